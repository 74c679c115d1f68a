package org.orrery.host;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.ExitCode;
import org.orrery.syntax.Grammar;
import org.orrery.syntax.Phrase;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The program's entry: it finds the verb, runs it, and turns whatever goes wrong into a message and an exit code. */
@Command(
        name = "orrery",
        description = "Runs flight-style control software, and talks to it while it runs.",
        synopsisSubcommandLabel = "VERB",
        commandListHeading = "%nVerbs:%n",
        footer = {
            "",
            "Start with: orrery run, or orrery new DIR. More on a verb: orrery VERB --help.",
            "Exit codes: 0 done; 1 refused or failed; 2 wrong usage; 3 no running system."
        })
public final class Orrery implements IVersionProvider {
    /** Each is a {@link Verb}, or a {@link Phrase} that is put to the running system. */
    private static final List<Class<?>> VERBS = verbs();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The state directory of the system. Default: ORRERY_STATE, or else .orrery.")
    @Nullable
    Path state;

    private final Map<String, String> environment;
    private final PrintStream out;
    private final PrintStream err;

    Orrery(Map<String, String> environment, PrintStream out, PrintStream err) {
        this.environment = environment;
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        // Converters for java.sql and java.time take picocli longer to load than a command takes to run.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
        // A thread that a component left behind must not keep the process alive after a fault of our own.
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
            fault.printStackTrace(System.err);
            System.exit(ExitCode.FAILED);
        });
        System.exit(new Orrery(System.getenv(), System.out, System.err).execute(arguments));
    }

    int execute(String... arguments) {
        CommandLine line = commandLine(arguments);
        try {
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return ExitCode.DONE;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(line.getErr());
                return ExitCode.USAGE;
            }
            Object verb = parsed.subcommand().commandSpec().userObject();
            return verb instanceof Phrase phrase
                    ? new Remote(this).put(phrase.request(Path.of("").toAbsolutePath()))
                    : ((Verb) verb).run(this);
        } catch (ParameterException e) {
            err.println(Grammar.explain(e));
            return ExitCode.USAGE;
        } catch (Failure e) {
            err.println(e.getMessage());
            return e.exitCode();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return ExitCode.FAILED;
        } finally {
            out.flush();
        }
    }

    @Override
    public String[] getVersion() {
        String built = Orrery.class.getPackage().getImplementationVersion();
        return new String[] {
            "Orrery " + Objects.requireNonNullElse(built, "(not packaged)") + " on Java " + Runtime.version()
        };
    }

    PrintStream out() {
        return out;
    }

    /** Prints a document, which is of no use if a full disk or a closed pipe cuts it short. */
    void printWhole(String document, String what) throws Failure {
        out.print(document);
        if (out.checkError()) {
            throw new Failure("Standard output did not take all of " + what + ".");
        }
    }

    PrintStream err() {
        return err;
    }

    StateDirectory stateDirectory() {
        return new StateDirectory(
                namedState().orElseGet(() -> Installation.ofThisProgram().defaultState(environment)));
    }

    /** The state directory, if the user has named one. */
    Optional<Path> namedState() {
        String inherited = environment.getOrDefault("ORRERY_STATE", "");
        return state != null || inherited.isEmpty() ? Optional.ofNullable(state) : Optional.of(Path.of(inherited));
    }

    /** What the user types before a verb to reach the same system. The script tells by which name it was called. */
    String prefix() {
        return quoted(name()) + (state == null ? "" : " --state " + quoted(state.toString())) + " ";
    }

    /** What the user can type for this program after changing to another folder. */
    static String nameFromAnywhere() {
        Path name = Path.of(name());
        return quoted((name.getParent() == null ? name : name.toAbsolutePath().normalize()).toString());
    }

    private static String name() {
        return System.getProperty("orrery.program", "orrery");
    }

    /** The model of the verbs that a line may need: of all, for an empty one. */
    CommandLine commandLine(String... arguments) {
        CommandLine line = new CommandLine(this);
        line.getCommandSpec().versionProvider(this);
        for (Class<?> verb : verbsFor(arguments)) {
            line.addSubcommand(verb);
        }
        return Grammar.configure(line)
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8));
    }

    private static List<Class<?>> verbs() {
        List<Class<?>> verbs = new ArrayList<>(
                List.of(RunVerb.class, SimVerb.class, CheckVerb.class, GraphVerb.class, DictVerb.class));
        verbs.addAll(Grammar.PHRASES);
        verbs.addAll(List.of(ReplayVerb.class, ExportVerb.class, DocVerb.class, SchemaVerb.class, PackVerb.class));
        verbs.addAll(List.of(NewVerb.class, AddVerb.class, VendorVerb.class, CompletionVerb.class));
        return List.copyOf(verbs);
    }

    /** Modelling a verb takes time, so where the line starts with one, the others are left out. */
    private static List<Class<?>> verbsFor(String[] arguments) {
        for (Class<?> verb : VERBS) {
            if (arguments.length > 0 && verb.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(verb);
            }
        }
        return VERBS;
    }

    static String quoted(String word) {
        if (File.separatorChar == '\\') {
            return word.matches("[\\w.:\\\\/+-]+") ? word : '"' + word + '"';
        }
        return word.matches("[\\w./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }
}
