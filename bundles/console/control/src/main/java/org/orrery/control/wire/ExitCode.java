package org.orrery.control.wire;

/** How a verb ends, and with it the {@code orrery} process. */
public final class ExitCode {
    public static final int DONE = 0;
    /** It was refused, or it failed. */
    public static final int FAILED = 1;

    public static final int USAGE = 2;
    public static final int NO_SYSTEM = 3;

    private ExitCode() {}
}
