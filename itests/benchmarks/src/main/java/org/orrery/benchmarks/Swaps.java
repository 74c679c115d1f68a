package org.orrery.benchmarks;

import static org.orrery.itests.workshop.Specimens.ASKER;
import static org.orrery.itests.workshop.Specimens.FILTER;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;

/** Measures the pause of a swap under a 1 kHz rate group, beside a bare timer and a plain {@code Bundle.update}. */
final class Swaps {
    private static final int WARM_UP = 300;
    private static final int SWAPS = 1_000;
    private static final int UPDATES = 200;
    private static final int SWAPS_A_TRIAL = 10;
    private static final Path NEXT = Path.of("target", "next.jar");

    private final BoundSystem system;
    private int editions;

    private Swaps(BoundSystem system) {
        this.system = system;
    }

    static void measure() throws Exception {
        String bundles = "bundles=['" + FILTER.jar() + "', '" + ASKER.jar() + "']";
        try (BoundSystem system = new BoundSystem("swaps.yaml", bundles)) {
            new Swaps(system).run();
        }
    }

    private void run() throws Exception {
        Samples.printHeading();
        Samples first = new Samples();
        first.add(swap());
        first.print("Pause, the first in a JVM");
        for (int round = 1; round < WARM_UP; round++) {
            swap();
        }

        Samples pauses = new Samples();
        BareTimer timer = new BareTimer();
        for (int round = 0; round < SWAPS; round++) {
            pauses.add(swap());
        }
        Samples lateness = timer.end();
        pauses.print("Pause");
        lateness.print("Lateness of a bare timer");

        // The onlooker takes a whole core, so it has rounds of its own.
        MethodHandle ask = system.asker("asker");
        try (Onlooker onlooker = new Onlooker(ask)) {
            Samples seen = new Samples();
            for (int round = 0; round < SWAPS; round++) {
                swap();
                seen.add(onlooker.nextOutage());
            }
            seen.print("Pause, as a caller sees it");
            plainUpdates(onlooker).print("Outage of Bundle.update");
        }
    }

    /** Swaps in a jar that has not run before, and gives the pause in nanoseconds. */
    private long swap() throws UpdateException {
        long pause = system.updates()
                .make(Update.swap(FILTER.edition(++editions, NEXT)))
                .pause()
                .toNanos();
        if (editions % SWAPS_A_TRIAL == 0) {
            system.updates().confirm();
        }
        return pause;
    }

    private Samples plainUpdates(Onlooker onlooker) throws IOException, BundleException, InterruptedException {
        Bundle bundle = system.bundle(FILTER.symbolicName());
        Samples outages = new Samples();
        for (int round = -UPDATES; round < UPDATES; round++) {
            bundle.update(Files.newInputStream(FILTER.edition(++editions, NEXT)));
            long outage = onlooker.nextOutage();
            if (round >= 0) {
                outages.add(outage);
            }
        }
        return outages;
    }
}
