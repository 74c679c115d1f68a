package org.orrery.host;

import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import picocli.CommandLine.Command;

@Command(name = "stop", description = "Stop the system in order, and wait until it has gone.")
final class StopVerb implements Verb {
    @Override
    public int run(Orrery program) throws Failure, InterruptedException {
        Remote remote = new Remote(program);
        int exitCode = remote.call(Request.of(Request.STOP));
        if (exitCode == ExitCode.DONE) {
            remote.awaitEnd();
            program.out().println("Stopped.");
        }
        return exitCode;
    }
}
