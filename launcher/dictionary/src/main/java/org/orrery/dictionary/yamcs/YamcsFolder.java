package org.orrery.dictionary.yamcs;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.assembly.Plan;
import org.orrery.ccsds.TcFrame;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.dictionary.Configured;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.Resources;
import org.orrery.dictionary.xtce.Xtce;

/** The files from which {@code mvn} starts a Yamcs that dials an assembly's CCSDS link. */
public final class YamcsFolder {
    private static final Pattern BLANK = Pattern.compile("\\{\\{([\\w-]+)}}");

    private final Map<String, Object> values = new HashMap<>();

    private YamcsFolder() {}

    /** The text of each file, by its path within the folder. */
    public static Map<String, String> files(Plan plan) throws DictionaryException {
        return new YamcsFolder().filesOf(plan, GroundLink.of(plan));
    }

    /** The same for the CCSDS link whose {@code TcpLink} has this name, in place of the first. */
    public static Map<String, String> files(Plan plan, String link) throws DictionaryException {
        return new YamcsFolder().filesOf(plan, GroundLink.named(plan, link));
    }

    private Map<String, String> filesOf(Plan plan, GroundLink link) throws DictionaryException {
        String instance = Xtce.rootName(plan);
        values.put("instance", instance);
        values.put("root-container", Xtce.rootContainer(plan));
        values.put("yamcs-version", filled("yamcs-version.txt").strip());
        values.put("host", link.host());
        values.put("port", link.port());
        values.put("packet-bytes", TelemetryPacket.MAX_BYTES);
        values.put("frame-bytes", link.framer().number("frame-bytes"));
        values.put("tm-spacecraft", link.framer().number("spacecraft-id"));
        values.put("tm-channel", link.framer().number("virtual-channel"));
        values.put("tc-frame-bytes", TcFrame.MAX_BYTES);
        values.put("tc-spacecraft", link.deframer().number("spacecraft-id"));
        values.put("tc-channel", link.deframer().number("virtual-channel"));
        values.put("map-id", link.deframer().flag("segment-headers") ? 0 : -1);
        Encryption encryption = Encryption.of(plan, link.deframer());
        values.put("encryption", encryption.associations());
        values.put("encryption-spi", encryption.choice());
        values.put("preprocessor", filled("preprocessor.yaml"));
        values.put("links", filled(link.isFramed() ? "frame-links.yaml" : "packet-link.yaml"));

        Map<String, String> files = new TreeMap<>();
        Optional<Configured> cfdp = GroundLink.fedBy(plan, link.deframer(), "Cfdp");
        if (cfdp.isPresent()) {
            values.putAll(FileTransfer.values(cfdp.get()));
            files.put(FileTransfer.STREAMS, filled("cfdp.sql"));
        }
        values.put("cfdp-service", cfdp.isPresent() ? filled("cfdp-service.yaml") : "");
        values.put("cfdp-streams", cfdp.isPresent() ? "sqlFile: " + FileTransfer.STREAMS : "");
        files.put("pom.xml", filled("project.xml"));
        files.put("etc/yamcs.yaml", filled("server.yaml"));
        files.put("etc/yamcs." + instance + ".yaml", filled("instance.yaml"));
        files.put("etc/processor.yaml", filled("processor.yaml"));
        files.put("mdb/" + instance + ".xml", new Xtce().write(plan));
        if (link.isFramed()) {
            for (String source : List.of("TcpTmFrameLink.java", "TcpTcFrameLink.java")) {
                files.put("src/main/java/org/orrery/yamcs/" + source, filled(source));
            }
        }
        return files;
    }

    /** A value of several lines is indented as far as its blank is, and an empty one leaves no line. */
    private String filled(String template) {
        String text = Resources.text(YamcsFolder.class, template);
        return BLANK.matcher(text)
                .replaceAll(blank -> {
                    String margin = " ".repeat(blank.start() - text.lastIndexOf('\n', blank.start()) - 1);
                    Object value = requireNonNull(values.get(blank.group(1)), blank.group());
                    return Matcher.quoteReplacement(
                            value.toString().stripTrailing().replace("\n", "\n" + margin));
                })
                .replaceAll("(?m)^ +\n", "");
    }
}
