package org.orrery.dictionary.yamcs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.Configured;
import org.orrery.dictionary.DictionaryException;
import org.orrery.model.Names;

/** What a ground system must know of an assembly's CCSDS link: where to dial, and how each direction is framed. */
record GroundLink(String host, int port, Configured framer, Configured deframer) {
    private static final String LOOPBACK = "127.0.0.1";

    /** The link of the first CCSDS framer. */
    static GroundLink of(Plan plan) throws DictionaryException {
        Configured framer = Configured.ofType(plan, "CcsdsFramer").stream()
                .findFirst()
                .orElseThrow(() -> new DictionaryException(
                        plan.name() + " has no CCSDS link for Yamcs to dial. Add ccsds to its features."));
        return of(plan, framer);
    }

    /** The CCSDS link whose TcpLink has this name. */
    static GroundLink named(Plan plan, String name) throws DictionaryException {
        List<String> known = new ArrayList<>();
        for (Configured framer : Configured.ofType(plan, "CcsdsFramer")) {
            Optional<String> link = fedBy(plan, framer, "TcpLink").map(Configured::name);
            if (link.isPresent() && Names.match(link.get(), name)) {
                return of(plan, framer);
            }
            link.ifPresent(known::add);
        }
        throw new DictionaryException(name + " is not a CCSDS link over TCP. "
                + (known.isEmpty() ? "Add ccsds to the features." : "Use " + String.join(" or ", known) + "."));
    }

    private static GroundLink of(Plan plan, Configured framer) throws DictionaryException {
        Configured link = fedBy(plan, framer, "TcpLink")
                .orElseThrow(
                        () -> new DictionaryException(
                                framer.name() + " does not send to a TcpLink, and Yamcs's UDP"
                                        + " links listen on every interface. Use a TcpLink, or give --format xtce to a Yamcs of your own."));
        Configured deframer = fedBy(plan, link, "CcsdsDeframer")
                .orElseThrow(() -> new DictionaryException(link.name() + " takes no CCSDS commands. Connect "
                        + link.name() + ".deframer to a CcsdsDeframer."));
        if (!Names.match(link.text("mode"), "Listen")) {
            throw new DictionaryException(link.name() + " does not listen, and Yamcs only dials. Add --set "
                    + link.name() + ".mode=Listen, here and to orrery run.");
        }
        if (link.number("port") == 0) {
            throw new DictionaryException(
                    link.name() + " takes any free port, so Yamcs cannot know which to dial. Add --set " + link.name()
                            + ".port=PORT.");
        }
        if (framer.flag("frames") != deframer.flag("frames")) {
            throw new DictionaryException("Only one of " + framer.name() + " and " + deframer.name()
                    + " uses frames. For Yamcs, give the setting frames the same value in both.");
        }
        return new GroundLink(dialled(link), link.number("port"), framer, deframer);
    }

    boolean isFramed() {
        return framer.flag("frames");
    }

    private static String dialled(Configured link) throws DictionaryException {
        String host = link.text("host");
        if (!host.matches("[\\w.:%\\[\\]-]+")) {
            throw new DictionaryException(link.name() + ".host is \"" + host
                    + "\". Give a host's name or address, such as " + LOOPBACK + ".");
        }
        // An address of zeros stands for every interface, and cannot be dialled.
        return host.matches("[0.:\\[\\]]+") ? LOOPBACK : host;
    }

    static Optional<Configured> fedBy(Plan plan, Configured source, String type) {
        return Configured.ofType(plan, type).stream()
                .filter(target -> plan.connections().stream()
                        .anyMatch(wire -> wire.from().instance().equals(source.name())
                                && wire.to().instance().equals(target.name())))
                .findFirst();
    }
}
