package org.orrery.replay.record;

import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import org.orrery.packed.Packer;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;

/** One {@link Service} whose arguments and answer are numbers, and the real thing that does it. */
final class Errand {
    private final Service service;
    private final Probe probe;
    private final LongBinaryOperator real;

    Errand(Track track, Site site, LongBinaryOperator real) {
        service = site.service().orElseThrow();
        probe = track.probe(site);
        this.real = real;
    }

    static Errand reading(Track track, Site site, LongSupplier real) {
        return new Errand(track, site, (first, second) -> real.getAsLong());
    }

    /** One that has no answer. */
    static Errand action(Track track, Site site, Runnable real) {
        return new Errand(track, site, (first, second) -> {
            real.run();
            return 0;
        });
    }

    static long bit(boolean truth) {
        return truth ? 1 : 0;
    }

    long ask() {
        return ask(0, 0);
    }

    long ask(long first, long second) {
        Packer arguments = probe.begin();
        if (arguments == null) {
            return real.applyAsLong(first, second);
        }
        probe.called(service.pack(first, second, arguments));
        long answer;
        try {
            answer = real.applyAsLong(first, second);
        } catch (RuntimeException | Error fault) {
            probe.threw(fault);
            throw fault;
        }
        probe.returned(probe.result().i64(answer));
        return answer;
    }
}
