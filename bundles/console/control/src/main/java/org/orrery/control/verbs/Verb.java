package org.orrery.control.verbs;

import java.io.IOException;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;

/** One verb. Several threads may run it at once. */
@FunctionalInterface
interface Verb {
    /** Carries a request out, and gives its {@link ExitCode}. */
    int run(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException;
}
