package org.orrery.shell;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Responder;
import org.orrery.control.wire.Terminal;
import org.orrery.syntax.Grammar;
import org.orrery.syntax.Phrase;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Reads a verb as the command line does, and puts it to the system. Gogo calls it on the thread of a command. */
final class VerbCommands {
    private static final String OTHERS = """
              help      Show this, or with a name more on that command.
              exit      Close the shell, and leave the system running.

            Gogo's commands, such as lb, headers, scr:list and grep, are listed by felix:help.""";

    private final Responder responder;
    private final Prompt prompt;

    VerbCommands(Responder responder, Prompt prompt) {
        this.responder = responder;
        this.prompt = prompt;
    }

    static List<String> names() {
        return Grammar.PHRASES.stream().map(VerbCommands::nameOf).toList();
    }

    /** Gives Gogo nothing to print. The exit code goes to its process, where {@code &&} and {@code ||} find it. */
    @Nullable
    Object run(String name, CommandSession session, List<Object> words) throws IOException, InterruptedException {
        Process process = Process.Utils.current();
        CommandLine line = parser(name);
        try {
            if (line.parseArgs(words.stream().map(String::valueOf).toArray(String[]::new))
                    .isUsageHelpRequested()) {
                return usage(name);
            }
            Request request = line.<Phrase>getCommand().request(session.currentDir());
            if (request.isSet(Request.FOLLOW)) {
                prompt.say("Enter ends it.\n");
            } else if (request.verb().equals(Request.STOP)) {
                prompt.fallSilent();
            }
            process.error(responder.run(request, new Streams(process, request.isSet(Request.FOLLOW), prompt)));
        } catch (ParameterException e) {
            String hint = name.equals(Request.STOP) ? " To stop one bundle, use felix:stop." : "";
            new Streams(process, false, prompt).warn(Grammar.explain(e) + hint);
            process.error(ExitCode.USAGE);
        }
        return null;
    }

    Object help(CommandSession session, List<Object> words) throws Exception {
        if (words.isEmpty()) {
            return Grammar.PHRASES.stream()
                            .map(phrase -> "  %-9s %s\n"
                                    .formatted(
                                            nameOf(phrase),
                                            phrase.getAnnotation(Command.class).description()[0]))
                            .collect(joining())
                    + OTHERS;
        }
        String name = String.valueOf(words.get(0));
        return names().contains(name) ? usage(name) : ((Function) session.get("felix:help")).execute(session, words);
    }

    private static String usage(String name) {
        return parser(name).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static CommandLine parser(String name) {
        CommandLine line = new CommandLine(Grammar.PHRASES.get(names().indexOf(name)));
        line.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        return Grammar.configure(line);
    }

    private static String nameOf(Class<? extends Phrase> phrase) {
        return phrase.getAnnotation(Command.class).name();
    }

    /** A command's own streams, which may lead into a pipe. They get bytes, as Gogo would encode for the locale. */
    private record Streams(Process process, boolean endless, Prompt prompt) implements Terminal {
        @Override
        public void print(String text) {
            process.out().writeBytes(text.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public void warn(String line) {
            process.err().writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public boolean stillWanted() throws IOException {
            return prompt.isOpen()
                    && !(endless && (prompt.hasInput() || process.out().checkError()));
        }
    }
}
