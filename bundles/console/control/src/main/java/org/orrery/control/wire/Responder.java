package org.orrery.control.wire;

import java.io.IOException;

/** Carries requests out. While a system runs it is a service, for consoles in the same process. Any thread may call it. */
@FunctionalInterface
public interface Responder {
    /** Carries a request out, and gives its {@link ExitCode}. */
    int run(Request request, Terminal terminal) throws IOException, InterruptedException;
}
