package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import org.orrery.control.wire.ExitCode;
import org.orrery.scaffold.ScaffoldException;

/** A verb that writes into a user's project. */
abstract class ProjectVerb implements Verb {
    /** Does it, and gives what to tell the user. */
    abstract String write(Orrery program, Installation installation, Path here)
            throws Failure, IOException, ScaffoldException;

    @Override
    public final int run(Orrery program) throws Failure {
        try {
            program.out()
                    .println(write(
                            program, Installation.ofThisProgram(), Path.of("").toAbsolutePath()));
            return ExitCode.DONE;
        } catch (ScaffoldException e) {
            throw new Failure(Failure.reason(e));
        } catch (IOException e) {
            throw new Failure("Cannot write the project: " + Failure.reason(e) + ". Mend that, and try again.");
        }
    }
}
