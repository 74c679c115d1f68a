package org.orrery.runtime.platform;

import java.util.function.BooleanSupplier;

/** The work of an active instance, apart from whatever thread does it. */
public interface Duty {
    /** The {@link #idleNanos} of a duty that has nothing planned. */
    long INDEFINITELY = Long.MAX_VALUE;

    /** One that never has anything planned. */
    static Duty polled(BooleanSupplier step) {
        return new Duty() {
            @Override
            public boolean step() {
                return step.getAsBoolean();
            }

            @Override
            public long idleNanos() {
                return INDEFINITELY;
            }
        };
    }

    /** Does a little of the work that is due, and says whether there was any. It never throws. */
    boolean step();

    /** How long until work is due unless the worker is woken: 0 or less if some is due now. */
    long idleNanos();
}
