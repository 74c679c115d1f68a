package org.orrery.http.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.orrery.connector.CommandOutcome;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.notation.Text;
import org.orrery.control.operations.Commands;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.http.server.Rejection;
import org.orrery.http.server.Status;
import org.orrery.model.CommandDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.value.Leaf;
import org.orrery.value.Literals;
import org.orrery.value.TypedCommand;

/** Checks and sends commands. */
final class CommandRoutes {

    /** Commands that await their responses leave so many threads to the rest, and to an urgent one. */
    private static final int MAX_WAITING = 16;

    private final Commands commands;
    private final Probe probe;
    private final Semaphore waiting = new Semaphore(MAX_WAITING);

    CommandRoutes(SystemAccess access, Probe probe) {
        commands = new Commands(access);
        this.probe = probe;
    }

    void send(Call call) throws Rejection, RefusedException, IOException, InterruptedException {
        CommandRequest request = CommandRequest.of(call);
        int permits = request.urgent() ? 0 : 1;
        if (!waiting.tryAcquire(permits)) {
            throw new Rejection(
                    Status.NOT_NOW,
                    MAX_WAITING
                            + " commands await their responses, so this one was not sent. Wait, or make it urgent.");
        }
        long time = probe.now();
        long start = System.nanoTime();
        CommandOutcome outcome;
        try {
            outcome = outcomeOf(request);
        } finally {
            waiting.release(permits);
        }
        call.answer(new JsonObject()
                .with("time", Text.time(time))
                .with("status", Names.ground(outcome.name()))
                .with("roundTripNanos", System.nanoTime() - start)
                .with(
                        "advice",
                        Optional.of(outcome)
                                .filter(it -> it != CommandOutcome.SUCCESS)
                                .map(Commands::explain)));
    }

    void check(Call call) throws Rejection, IOException {
        call.answer(new JsonObject().with("problems", problemsOf(CommandRequest.of(call))));
    }

    private CommandOutcome outcomeOf(CommandRequest request) throws RefusedException, InterruptedException {
        try {
            return commands.send(request.name(), request.arguments(), request.timeout(), request.urgent())
                    .toCompletableFuture()
                    .get(request.timeout().plus(Commands.GRACE).toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException deskIsStuck) {
            return CommandOutcome.NO_RESPONSE;
        } catch (ExecutionException e) {
            throw new IllegalStateException("the command desk failed", e);
        }
    }

    private List<JsonObject> problemsOf(CommandRequest request) {
        List<String> words = request.arguments();
        List<JsonObject> problems = new ArrayList<>();
        try {
            Entry<CommandDefinition> command = commands.named(request.name());
            List<Leaf> leaves = Leaf.of(command.definition().type());
            for (int index = 0; index < Math.min(words.size(), leaves.size()); index++) {
                try {
                    Literals.parse(leaves.get(index).type(), words.get(index));
                } catch (IllegalArgumentException e) {
                    problems.add(problem(e).with("argument", index));
                }
            }
            if (words.size() != leaves.size()) {
                TypedCommand.of(command, words);
            }
        } catch (RefusedException | IllegalArgumentException e) {
            problems.add(problem(e));
        }
        return problems;
    }

    private static JsonObject problem(Exception cause) {
        return new JsonObject().with("message", String.valueOf(cause.getMessage()));
    }
}
