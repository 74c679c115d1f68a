package org.orrery.component;

/** Which thread runs a handler, and under what lock. */
public enum Kind {
    /** On the caller's thread, with no lock: several may run at once. */
    SYNC,
    /** On the caller's thread, holding the instance's lock. */
    GUARDED,
    /**
     * From the instance's queue, one at a time, holding the instance's lock. So async, guarded, alarm and life-cycle
     * handlers can all share plain fields.
     */
    ASYNC
}
