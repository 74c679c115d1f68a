package org.orrery.control.verbs;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.orrery.connector.CommandOutcome;
import org.orrery.control.operations.Commands;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.wire.ExitCode;
import org.orrery.control.wire.Request;
import org.orrery.control.wire.Terminal;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/** Sends a command and prints its outcome, or lists the commands. */
final class CmdVerb implements Verb {
    private static final String DEFAULT_TIMEOUT = "10 s";
    private static final long LOOK_MILLIS = 50;

    private final Commands commands;

    CmdVerb(Commands commands) {
        this.commands = commands;
    }

    @Override
    public int run(Request request, Terminal terminal) throws RefusedException, IOException, InterruptedException {
        List<String> words = request.arguments();
        if (words.isEmpty()) {
            terminal.print(list());
            return ExitCode.DONE;
        }
        String timeout = request.options().getOrDefault(Request.TIMEOUT, DEFAULT_TIMEOUT);
        Duration patience = (Duration) Literals.parse(new Type.Interval(), timeout);
        Future<CommandOutcome> pending = commands.send(
                        words.get(0), words.subList(1, words.size()), patience, request.isSet(Request.URGENT))
                .toCompletableFuture();
        CommandOutcome outcome = await(pending, patience.plus(Commands.GRACE), terminal);
        terminal.print(Names.ground(outcome.name()) + "\n");
        if (outcome == CommandOutcome.SUCCESS) {
            return ExitCode.DONE;
        }
        terminal.warn(Commands.explain(outcome));
        return ExitCode.FAILED;
    }

    private static CommandOutcome await(Future<CommandOutcome> pending, Duration limit, Terminal terminal)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (true) {
            try {
                return pending.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (!terminal.stillWanted() || System.nanoTime() - start > limit.toNanos()) {
                    return CommandOutcome.NO_RESPONSE;
                }
            } catch (ExecutionException e) {
                throw new IllegalStateException("the command desk failed", e);
            }
        }
    }

    private String list() {
        Table table = new Table("COMMAND", "ID", "DESCRIPTION");
        for (Entry<CommandDefinition> command : commands.all()) {
            String firstSentence = command.definition().description().split("(?<=\\.)\\s|\\n", 2)[0];
            table.add(Commands.synopsis(command), "0x%04x".formatted(command.id()), firstSentence);
        }
        return table.toString();
    }
}
