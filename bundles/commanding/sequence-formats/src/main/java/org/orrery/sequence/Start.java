package org.orrery.sequence;

/** A step's time tag. */
public sealed interface Start {

    Start AT_ONCE = new After(0);

    /** A delay after the step before. */
    record After(long nanos) implements Start {}

    /** A {@code Sys_Time}. */
    record At(long time) implements Start {}
}
