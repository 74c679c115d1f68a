package org.orrery.logger;

import org.orrery.component.Severity;

/** The least that the console shows. COMMAND ranks below the activities here: whoever sent a command knows of it. */
enum ConsoleLevel {
    NONE,
    FATAL,
    WARNING_HI,
    WARNING_LO,
    ACTIVITY_HI,
    ACTIVITY_LO,
    COMMAND,
    DIAGNOSTIC;

    boolean shows(Severity severity) {
        ConsoleLevel least = switch (severity) {
            case FATAL -> FATAL;
            case WARNING_HI -> WARNING_HI;
            case WARNING_LO -> WARNING_LO;
            case ACTIVITY_HI -> ACTIVITY_HI;
            case ACTIVITY_LO -> ACTIVITY_LO;
            case COMMAND -> COMMAND;
            case DIAGNOSTIC -> DIAGNOSTIC;
        };
        return compareTo(least) >= 0;
    }
}
