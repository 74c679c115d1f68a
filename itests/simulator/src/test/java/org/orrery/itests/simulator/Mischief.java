package org.orrery.itests.simulator;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import org.orrery.comms.BufferSource;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.runtime.sim.SimPlatform;

/** Makes handlers give way, take their time or throw. Each rate is one call in so many, or none at 0. */
final class Mischief {
    private static final long MILLISECOND = 1_000_000;

    private final SimPlatform platform;
    private final Logbook logbook;
    private final SplittableRandom draw;
    private final Set<Thread> spared = new HashSet<>();
    private Rates rates = Rates.NONE;
    private String suspect = "";

    /** How often a handler lets others run first, is slow, is stuck for over a second, and throws. */
    record Rates(int yields, int slow, int stuck, int throwing) {
        static final Rates NONE = new Rates(0, 0, 0, 0);
    }

    /** What a handler is made to throw. */
    static final class Injected extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Injected() {
            super("injected", null, false, false);
        }
    }

    Mischief(SimPlatform platform, Logbook logbook, SplittableRandom draw) {
        this.platform = platform;
        this.logbook = logbook;
        this.draw = draw;
    }

    void setRates(Rates rates) {
        this.rates = rates;
    }

    /** Has the next handler of an instance stuck, so that a swap or a stop meets it there. */
    void stick(String instance) {
        suspect = instance;
    }

    /** Nothing throws on this thread meanwhile. A fault within a report goes to the console, where no account sees it. */
    void sparing(Runnable task) {
        spared.add(Thread.currentThread());
        try {
            task.run();
        } finally {
            spared.remove(Thread.currentThread());
        }
    }

    void strike(Site site) {
        if (rates == Rates.NONE || !logbook.isPowered()) {
            return;
        }
        if (site.instance().equals(suspect) || happens(rates.stuck())) {
            suspect = site.instance().equals(suspect) ? "" : suspect;
            delay(site, 900 + draw.nextInt(1500));
        } else if (happens(rates.slow())) {
            delay(site, 1 + draw.nextInt(120));
        } else if (happens(rates.yields())) {
            platform.spend(0);
        }
        if (happens(rates.throwing()) && mayThrow(site) && !spared.contains(Thread.currentThread())) {
            logbook.note(site + " throws");
            throw new Injected();
        }
    }

    private void delay(Site site, int millis) {
        logbook.note(site + " takes " + millis + " ms");
        logbook.count(Occurrence.HANDLER_SLOW);
        platform.spend(millis * MILLISECOND);
    }

    private boolean happens(int oneIn) {
        return oneIn > 0 && draw.nextInt(oneIn) == 0;
    }

    /**
     * A throw costs its message. So it is not made where that message is itself a command on its way, a response, a buffer or
     * a link's status: losing those would break rules 5 and 6 by the injection's own doing.
     */
    private static boolean mayThrow(Site site) {
        return site.type().equals(Site.COMMAND)
                || site.takes(Tick.class)
                || site.takes(TimeSource.class)
                || site.takes(BufferSource.class)
                || site.takes(TelemetrySink.class)
                || site.takes(EventSink.class)
                || site.instance().equals("plant");
    }
}
