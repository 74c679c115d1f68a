package org.orrery.host;

import org.orrery.control.wire.ExitCode;

/** A verb of the command line, with the options and arguments that were parsed into its fields. */
interface Verb {
    /** Carries it out, and gives its {@link ExitCode}. */
    int run(Orrery program) throws Failure, InterruptedException;
}
