package org.orrery.host;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.orrery.control.wire.ExitCode;
import org.orrery.replay.play.JsonReport;
import org.orrery.replay.play.Replay;
import org.orrery.replay.play.ReplayException;
import org.orrery.replay.play.TextReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Run a recording again, or judge a jar on it, and compare the outputs.",
            "It needs no running system. It runs the code in the recording, so replay only one that you trust.",
            "The exit code is 0 if the outputs are the same, and otherwise 1."
        },
        footer = {"", "Example:", "  orrery replay heat.tape --with target/thermostat.jar"})
final class ReplayVerb implements Verb {
    @Parameters(paramLabel = "RECORDING", description = "A file that orrery record has made.")
    Path recording = Path.of("");

    @Option(
            names = "--with",
            paramLabel = "JAR",
            description = "Another version of a recorded component, or a jar that that needs. It may be repeated.")
    List<Path> jars = new ArrayList<>();

    @Option(names = "--json", description = "Print one object a line, for each instance.")
    boolean json;

    @Override
    public int run(Orrery program) throws Failure {
        return new Replaying().run(program);
    }

    /** A class apart, so that modelling the verbs for a client such as cmd does not open the replayer's jar. */
    private final class Replaying {
        int run(Orrery program) throws Failure {
            PrintStream standard = System.out;
            Replay replay;
            // What a component prints by itself is no part of the report.
            System.setOut(program.err());
            try {
                replay = Replay.of(recording, jars);
            } catch (ReplayException e) {
                throw new Failure(e.getMessage() + ".");
            } finally {
                System.setOut(standard);
            }
            program.printWhole(json ? JsonReport.of(replay) : TextReport.of(replay), "the report");
            return replay.isSame() ? ExitCode.DONE : ExitCode.FAILED;
        }
    }
}
