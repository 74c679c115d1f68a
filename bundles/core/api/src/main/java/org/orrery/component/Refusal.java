package org.orrery.component;

/**
 * Thrown by a sync or guarded handler, or a hand-written connector service, to refuse a message as a full queue would. It is
 * not a fault.
 */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** It has no stack trace, so one instance can be kept and thrown again. */
    public Refusal() {
        super("the receiver refused the message", null, false, false);
    }
}
