package org.orrery.component;

/** How much an event matters, the gravest first. These are F Prime's seven. */
public enum Severity {
    FATAL,
    WARNING_HI,
    WARNING_LO,
    COMMAND,
    ACTIVITY_HI,
    ACTIVITY_LO,
    DIAGNOSTIC
}
