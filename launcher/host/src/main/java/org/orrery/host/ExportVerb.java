package org.orrery.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.ExitCode;
import org.orrery.host.export.Export;
import org.orrery.host.export.Notation;
import org.orrery.host.export.Selection;
import org.orrery.model.Type;
import org.orrery.packed.SysTime;
import org.orrery.recording.TimeRange;
import org.orrery.value.Literals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = {
            "Print recorded events and telemetry, as CSV or JSON Lines.",
            "It needs no assembly, and the system may be running or not."
        },
        footer = {
            "",
            "Examples:",
            "  orrery export --name thermostat --from 2030-01-31T12:00:00Z > noon.csv",
            "  orrery export recorder-000007.rec --only events --json"
        })
final class ExportVerb implements Verb {
    enum Only {
        EVENTS,
        TLM
    }

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "FILE|DIR",
            description = "Recordings, folders of them, or state directories. Default: the state directory.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", description = "The earliest time, such as 2030-01-31T12:00:00Z.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The latest time.")
    @Nullable
    String to;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            split = ",",
            description = "An event, a channel or an instance. It may be repeated. Default: all.")
    List<String> names = new ArrayList<>();

    @Option(names = "--only", paramLabel = "events|tlm", description = "Leave out the other kind.")
    @Nullable
    Only only;

    @Option(names = "--json", description = "Print one object a line, as events --json and tlm --json do.")
    boolean json;

    @Option(names = "--bom", description = "Start the CSV with a byte-order mark, by which Excel knows it for UTF-8.")
    boolean bom;

    @Override
    public int run(Orrery program) throws Failure {
        return new Exporting().run(program);
    }

    /** A class apart, so that modelling the verbs for a client such as cmd does not open the format's jar. */
    private final class Exporting {
        int run(Orrery program) throws Failure {
            TimeRange range =
                    new TimeRange(time("--from", from, TimeRange.ALL.from()), time("--to", to, TimeRange.ALL.to()));
            if (range.isBackwards()) {
                throw misuse("--from is later than --to.");
            } else if (json && bom) {
                throw misuse("--bom is only for CSV.");
            }
            Selection selection = new Selection(range.asPrinted(), names, only != Only.TLM, only != Only.EVENTS);
            Export export = new Export(selection, json ? Notation.JSON : Notation.CSV, program.err());
            try {
                boolean whole = export.print(
                        paths.isEmpty() ? List.of(program.stateDirectory().path()) : paths, bom, program.out());
                return whole ? ExitCode.DONE : ExitCode.FAILED;
            } catch (IOException e) {
                throw new Failure(Failure.reason(e));
            }
        }

        private long time(String option, @Nullable String typed, long otherwise) {
            try {
                return typed == null
                        ? otherwise
                        : SysTime.fromInstant((Instant) Literals.parse(new Type.Timestamp(), typed));
            } catch (IllegalArgumentException e) {
                throw misuse(option + ": " + e.getMessage() + ".");
            }
        }
    }

    private ParameterException misuse(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}
