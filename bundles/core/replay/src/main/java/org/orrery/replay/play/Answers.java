package org.orrery.replay.play;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;

/** What a version is told when it asks more than the recorded one did: the last answer, or for a clock the call's time. */
final class Answers {
    private record Held(Call.Use use, long nanos) {}

    private final Header header;
    private final Map<Site, Held> held = new HashMap<>();

    Answers(Header header) {
        this.header = header;
    }

    void holdFromTheStart(Site site, Bytes answer) {
        held.put(site, new Held(answering(site, answer), header.startNanos()));
    }

    void hold(Call call) {
        for (Call.Use use : call.uses) {
            if (use.site.kind() == Site.Kind.OUTPUT || use.site.kind() == Site.Kind.SERVICE) {
                held.put(use.site, new Held(use, call.nanos));
            }
        }
    }

    /** There is none for a connector that has never been used. */
    Optional<Call.Use> guess(Site site, Call call) {
        Optional<Held> last = Optional.ofNullable(held.get(site));
        Service service = site.service().orElse(null);
        if (service == null) {
            return last.map(Held::use);
        }
        return Optional.of(
                switch (service) {
                    case NANO_TIME ->
                        answering(
                                site,
                                Math.max(call.nanos, last.map(Answers::reading).orElse(call.nanos)));
                    case TIME, HOST_TIME ->
                        answering(
                                site,
                                last.map(then -> reading(then)
                                                + SysTime.fromNanos(Math.max(0, call.nanos - then.nanos())))
                                        .orElse(header.timeAt(call.nanos)));
                    case DISPATCH, POOL_LEND -> answering(site, 0);
                    default -> last.map(Held::use).orElse(answering(site, 0));
                });
    }

    private static long reading(Held clock) {
        return new Unpacker().reset(clock.use().answer).i64();
    }

    private static Call.Use answering(Site site, long answer) {
        return answering(site, new Packer(Long.BYTES).i64(answer).packed());
    }

    private static Call.Use answering(Site site, Bytes answer) {
        Call.Use use = new Call.Use(site, Bytes.of());
        use.answer = answer;
        return use;
    }
}
