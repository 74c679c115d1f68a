package org.orrery.faults;

import java.util.BitSet;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.CommandSink;
import org.orrery.connector.SourceIds;
import org.orrery.faults.Progress.Phase;
import org.orrery.value.TypedCommand;

/**
 * Sends the commands of each response in turn, and matches the answers to them.
 *
 * <p>An answer names only a source and a command id. So there are several source ids, and such a pair is not used again
 * while its answer is owed, however late that is.
 */
final class Dispatcher {
    static final int SOURCES = 8;

    private static final int NONE = -1;

    /** How long a command waits for a pair, and a response for its next attempt. */
    private static final long PAUSE_NANOS = 1_000_000_000;

    private final transient FaultResponder.Outputs out;
    private final transient Context context;
    private final transient FaultRule[] rules;
    private final int[] sourceIds = new int[SOURCES];

    /** By pair, which is {@code id * SOURCES + index}. */
    private final BitSet owed = new BitSet(SOURCES << Short.SIZE);

    private transient boolean refused;

    Dispatcher(FaultResponder.Outputs out, Context context, FaultRule[] rules) {
        this.out = out;
        this.context = context;
        this.rules = rules;
    }

    void begin(FaultRule rule) {
        rule.standing().response.attempt = 0;
        beginAttempt(rule);
        advance(rule);
    }

    /** Goes on until the response has ended, or has to wait for an answer or its deadline. */
    void advance(FaultRule rule) {
        Progress response = rule.standing().response;
        boolean moved = true;
        while (moved) {
            boolean late = context.nanoTime() - response.deadline >= 0;
            if (response.phase == Phase.DUE) {
                moved = send(rule, late);
            } else if (response.phase == Phase.RESTING && late) {
                beginAttempt(rule);
            } else if (response.phase == Phase.AWAITED
                    && late
                    && context.self().queue().waiting() == 0) {
                // After a stall, the answer may be among the messages that are waiting.
                endStep(rule, CommandOutcome.NO_RESPONSE);
            } else {
                moved = false;
            }
        }
    }

    void hear(int index, int source, int id, CommandStatus status) {
        if (status == CommandStatus.REGISTER_SOURCE) {
            sourceIds[index] = SourceIds.marked(source, context.self());
        } else if (status != CommandStatus.REGISTER && SourceIds.predatesRestart(source, context.self())) {
            out.lateAnswer(id, status);
        } else if (status != CommandStatus.REGISTER) {
            int pair = id * SOURCES + index;
            owed.clear(pair);
            for (FaultRule rule : rules) {
                Progress response = rule.standing().response;
                if (response.phase == Phase.AWAITED && response.pair == pair) {
                    endStep(rule, CommandOutcome.valueOf(status.name()));
                    return;
                }
            }
            out.lateAnswer(id, status);
        }
    }

    /** The command that is being sent has found no router, so no answer will come. */
    void refused() {
        refused = true;
    }

    /** In the end a command that finds no pair goes without one: better that it runs unconfirmed than not at all. */
    private boolean send(FaultRule rule, boolean late) {
        Progress response = rule.standing().response;
        TypedCommand command = rule.commands().get(response.step);
        int pair = freePair(command.command().id());
        if (pair == NONE && !late) {
            return false;
        }
        refused = false;
        out.router()
                .command(
                        pair == NONE ? CommandSink.NO_SOURCE : sourceIds[pair % SOURCES],
                        command.command().id(),
                        command.arguments());
        if (refused || pair == NONE) {
            endStep(rule, refused ? CommandOutcome.DROPPED : CommandOutcome.NO_RESPONSE);
            return true;
        }
        owed.set(pair);
        response.pair = pair;
        enter(response, Phase.AWAITED, rule.settings().timeout().toNanos());
        return false;
    }

    private int freePair(int id) {
        for (int index = 0; index < SOURCES; index++) {
            if (sourceIds[index] != CommandSink.NO_SOURCE && !owed.get(id * SOURCES + index)) {
                return id * SOURCES + index;
            }
        }
        return NONE;
    }

    private void beginAttempt(FaultRule rule) {
        Progress response = rule.standing().response;
        response.attempt++;
        response.step = 0;
        response.attemptFailed = false;
        enter(response, rule.commands().isEmpty() ? Phase.IDLE : Phase.DUE, PAUSE_NANOS);
    }

    private void endStep(FaultRule rule, CommandOutcome outcome) {
        Progress response = rule.standing().response;
        String name = rule.standing().name;
        if (outcome != CommandOutcome.SUCCESS) {
            response.attemptFailed = true;
            out.commandFailed(name, rule.settings().send().get(response.step), outcome);
        }
        if (++response.step < rule.commands().size()) {
            enter(response, Phase.DUE, PAUSE_NANOS);
        } else if (!response.attemptFailed) {
            response.phase = Phase.IDLE;
            out.responseDone(name);
        } else if (response.attempt <= rule.settings().retries()) {
            enter(response, Phase.RESTING, PAUSE_NANOS);
        } else {
            response.phase = Phase.IDLE;
            response.failures++;
            out.responseFailed(name, response.attempt);
        }
    }

    private void enter(Progress response, Phase phase, long forNanos) {
        response.phase = phase;
        response.deadline = context.nanoTime() + forNanos;
    }
}
