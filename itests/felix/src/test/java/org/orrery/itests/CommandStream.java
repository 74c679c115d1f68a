package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.Probe;

/** Has a counter add 0, 1, 2 and so on, with several commands under way at all times. */
final class CommandStream implements AutoCloseable {
    private static final int UNDER_WAY = 4;

    private final Operator operator;
    private final Queue<Integer> handled;
    private final Future<List<CommandOutcome>> outcomes;
    private volatile boolean ending;

    CommandStream(Operator operator, String instance) {
        this.operator = operator;
        handled = Probe.record(instance + ".add", Integer.class);
        outcomes = WithUpdates.meanwhile(() -> send(instance + ".Add"));
        operator.await("the first command", () -> !handled.isEmpty());
    }

    /**
     * Ends the stream, and shows that each command ran once, in order, and was answered once.
     *
     * @return the sum of the amounts
     */
    long assertAllAnswered() throws Exception {
        close();
        List<CommandOutcome> answers = WithUpdates.resultOf(outcomes);
        assertThat(Set.copyOf(answers)).containsExactly(CommandOutcome.SUCCESS);
        int expected = 0;
        for (int amount : handled) {
            assertThat(amount).as("the next command").isEqualTo(expected++);
        }
        assertThat(expected).as("commands that ran").isEqualTo(answers.size());
        // The commander counts a second response as late. Two round trips give it the time to publish that.
        operator.order("router.Noop");
        operator.order("router.Noop");
        assertThat(operator.number("commander.Late_Responses")).isZero();
        return (long) expected * (expected - 1) / 2;
    }

    @Override
    public void close() {
        ending = true;
    }

    private List<CommandOutcome> send(String command) {
        List<CommandOutcome> answers = new ArrayList<>();
        Deque<CompletableFuture<CommandOutcome>> underWay = new ArrayDeque<>();
        for (int amount = 0; !ending; amount++) {
            underWay.add(operator.submit(command, Integer.toString(amount)));
            if (underWay.size() == UNDER_WAY) {
                answers.add(underWay.remove().join());
            }
            // Leaves the updates some of the processor.
            LockSupport.parkNanos(500_000);
        }
        underWay.forEach(last -> answers.add(last.join()));
        return answers;
    }
}
