package org.orrery.itests.simulator;

import org.orrery.itests.subjects.Counting;
import org.orrery.runtime.Instance;

/** A swap's promise: whatever version the tally is at, and whatever failed on the way, it has counted each message once. */
final class StateAccount implements Account {
    private final Instance tally;
    private final Logbook logbook;
    private long handled;

    StateAccount(Instance tally, Logbook logbook) {
        this.tally = tally;
        this.logbook = logbook;
    }

    @Override
    public boolean watches(Site site) {
        return site.instance().equals(tally.name()) && !site.name().equals("tick");
    }

    @Override
    public void running(Site site, Object[] arguments) {
        handled++;
    }

    @Override
    public void stopped(String instance) {
        if (instance.equals(tally.name())) {
            handled = 0;
        }
    }

    @Override
    public void checkStep() {
        if (tally.component().orElse(null) instanceof Counting version && version.counted() != handled) {
            logbook.violated(
                    "state carried", "the tally has handled " + handled + " messages, and counts " + version.counted());
        }
    }
}
