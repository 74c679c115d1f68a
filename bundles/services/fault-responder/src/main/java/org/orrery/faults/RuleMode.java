package org.orrery.faults;

/** Whether a rule would respond. */
enum RuleMode {
    /** It would. */
    WATCHING,
    /** It has, and waits to be cleared. */
    LATCHED,
    /** It waits to be enabled. */
    DISABLED
}
