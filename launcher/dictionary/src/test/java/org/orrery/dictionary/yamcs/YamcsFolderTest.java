package org.orrery.dictionary.yamcs;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.Draft;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class YamcsFolderTest {
    private final Map<String, Object> link =
            new HashMap<>(Map.of("mode", "Listen", "host", "127.0.0.1", "port", 4321L));
    private final Map<String, Object> framer =
            new HashMap<>(Map.of("frames", false, "spacecraft-id", 7L, "virtual-channel", 2L, "frame-bytes", 200L));
    private final Map<String, Object> deframer = new HashMap<>(Map.of(
            "frames", false, "spacecraft-id", 7L, "virtual-channel", 3L, "segment-headers", false, "sdls", false));
    private List<Map<String, Object>> keys =
            List.of(Map.of("spi", 7L, "file", "new.key"), Map.of("spi", 2L, "file", "old.key"));
    private final Map<String, Object> cfdp = new HashMap<>();
    private String linkType = "TcpLink";

    @Test
    void needsNoCodeOfItsOwnForBarePackets() throws Exception {
        assertThat(files())
                .containsOnlyKeys(
                        "pom.xml", "etc/yamcs.yaml", "etc/yamcs.my_rig.yaml", "etc/processor.yaml", "mdb/my_rig.xml");
        assertThat(links()).singleElement().asString().contains("TcpTcTmDataLink", "host=127.0.0.1", "port=4321");
        assertThat(files().get("pom.xml")).containsPattern("<yamcs.version>5[.\\d]+<");
    }

    @Test
    void servesThisMachineAloneAndHoldsNoSecret() throws Exception {
        Map<?, ?> server = yaml("etc/yamcs.yaml");

        assertThat(server.get("services")).asString().contains("address=127.0.0.1");
        assertThat(server.get("secretKey")).isNull();
    }

    @Test
    void framesEachDirectionAsItsComponentIsSet() throws Exception {
        framer.put("frames", true);
        deframer.put("frames", true);

        assertThat(links().get(0)).asString().contains("port=4321", "spacecraftId=7", "frameLength=200", "vcId=2");
        assertThat(links().get(1))
                .asString()
                .contains("spacecraftId=7", "vcId=3", "mapId=-1")
                .doesNotContain("encryption");
        assertThat(files().get("etc/yamcs.my_rig.yaml")).doesNotContain(" \n");
    }

    @Test
    void namesTheFileOfEachKeyOutsideTheFolderAndStartsWithTheFirst() throws Exception {
        requireSdls();

        assertThat(links().get(1))
                .asString()
                .containsSubsequence(
                        "spi=7",
                        "keyFile=${env.ORRERY_KEYS:../keys}/new.key",
                        "spi=2",
                        "keyFile=${env.ORRERY_KEYS:../keys}/old.key",
                        "encryptionSpi=7");
        assertThat(links().get(0)).asString().doesNotContain("encryption");
    }

    @Test
    void refusesKeysThatYamcsCouldNotUse() {
        requireSdls();

        keys = List.of(Map.of("spi", 1L, "file", "${a}.key"));
        assertThatThrownBy(this::files).hasMessageContaining("Yamcs cannot name the key file of SPI 1");
        keys = List.of();
        assertThatThrownBy(this::files).hasMessageContaining("connect deframer.security to a CcsdsSdls that has keys");
    }

    @Test
    void givesYamcsTheEntitiesAndTimersOfFileTransferAndPdusThatFitAFrame() throws Exception {
        assertThat(files().get("etc/yamcs.my_rig.yaml")).doesNotContain("cfdp");
        cfdp.putAll(
                Map.of("entity-id", 42L, "ground-entity-id", 9L, "transfers", 3L, "pdu-bytes", 1246L, "retries", 6L));
        cfdp.putAll(Map.of("ack-timeout", ofSeconds(1), "nak-timeout", ofSeconds(4), "inactivity", ofSeconds(30)));

        assertThat(yaml("etc/yamcs.my_rig.yaml").get("services"))
                .asString()
                .containsSubsequence("name=ground, id=9", "name=my_rig, id=42", "Uploads=3", "maxPduSize=960")
                .contains("eofAckTimeout=1000", "finAckLimit=6", "nakTimeout=4000", "inactivityTimeout=30000");
        assertThat(yaml("etc/yamcs.my_rig.yaml").get("streamConfig")).asString().contains("sqlFile=etc/cfdp.sql");
        assertThat(files().get("etc/cfdp.sql")).contains("= 2053", "'1FFDC00000000000'");
    }

    @ParameterizedTest
    @CsvSource({"0.0.0.0, 127.0.0.1", "::, 127.0.0.1", "::1, ::1", "rig.example, rig.example"})
    void dialsTheHostOnWhichTheLinkListens(String host, String dialled) throws Exception {
        link.put("host", host);

        assertThat(((Map<?, ?>) links().get(0)).get("host")).isEqualTo(dialled);
    }

    @Test
    void saysWhatToChangeWhenYamcsCouldNotReachTheLink() {
        deframer.put("frames", true);
        assertThatThrownBy(this::files).hasMessageContaining("give the setting frames the same value in both");
        link.put("port", 0L);
        assertThatThrownBy(this::files).hasMessageContaining("--set link.port=PORT");
        link.put("mode", "Dial");
        assertThatThrownBy(this::files).hasMessageContaining("--set link.mode=Listen");
        linkType = "UdpLink";
        assertThatThrownBy(this::files).hasMessageContaining("Use a TcpLink");
        assertThatThrownBy(() -> YamcsFolder.files(new Draft().named("bare")))
                .hasMessageContaining("Add ccsds to its features");
    }

    @Test
    void refusesAHostThatWouldNotStayOneValueInTheFile() {
        link.put("host", "a\" b");

        assertThatThrownBy(this::files).hasMessageContaining("Give a host's name or address");
    }

    private void requireSdls() {
        framer.put("frames", true);
        deframer.putAll(Map.of("frames", true, "sdls", true));
    }

    private Map<String, String> files() throws DictionaryException {
        return YamcsFolder.files(new Draft()
                .configuring("other-link", "TcpLink", Map.of())
                .configuring("framer", "CcsdsFramer", framer)
                .configuring("link", linkType, link)
                .configuring("deframer", "CcsdsDeframer", deframer)
                .configuring("sdls", "CcsdsSdls", Map.of("keys", keys))
                .wiring("deframer", "sdls")
                .configuring("cfdp", "Cfdp", cfdp)
                .wiring(cfdp.isEmpty() ? "other-link" : "deframer", "cfdp")
                .wiring("framer", "link")
                .wiring("link", "deframer")
                .named("my rig"));
    }

    private List<?> links() throws DictionaryException {
        return (List<?>) yaml("etc/yamcs.my_rig.yaml").get("dataLinks");
    }

    private Map<?, ?> yaml(String file) throws DictionaryException {
        return (Map<?, ?>) new Load(LoadSettings.builder().build()).loadFromString(files().get(file));
    }
}
