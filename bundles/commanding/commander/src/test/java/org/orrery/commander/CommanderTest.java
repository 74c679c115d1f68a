package org.orrery.commander;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.commander.Commander.SOURCES;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.component.Refusal;
import org.orrery.connector.CommandDesk;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.connector.SourceIds;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

class CommanderTest {
    private static final int FIRST_SOURCE = 11;
    private static final int BACKLOG = 4;
    private static final int HEAT = 0x100;
    private static final int RECOVER = 0x101;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private record Sent(int source, int id, String arguments) {}

    private final List<Sent> sent = new ArrayList<>();
    private Consumer<Sent> router = sent::add;

    private final Bench<Commander, Commander.Outputs> bench = Bench.of(Commander.class, Commander.Outputs.class)
            .set("backlog", BACKLOG)
            .bind(
                    "commands",
                    CommandSink.class,
                    (source, id, arguments) -> router.accept(new Sent(source, id, arguments.toString())))
            .start();

    @Test
    void sendsACopyOfTheArgumentsUnderASourceIdThatTheRouterGave() {
        register();
        byte[] arguments = {1, 2};

        desk().submit(HEAT, Bytes.of(arguments), PATIENCE);
        arguments[0] = 9;
        pass(Duration.ZERO);

        assertThat(sent).containsExactly(new Sent(FIRST_SOURCE, HEAT, "0102"));
        assertThat(bench.telemetry("Dispatched", Long.class)).containsExactly(1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SUCCESS", "FAILURE", "ID_ERROR", "VALIDATION_ERROR", "LENGTH_ERROR", "DROPPED"})
    void bringsTheStatusOfTheResponse(CommandStatus status) {
        register();
        var outcome = submit(HEAT);
        assertThat(outcome).isNotDone();

        respond(sent.get(0), status);

        assertThat(outcome).isCompletedWithValueMatching(it -> it.name().equals(status.name()));
    }

    @Test
    void doesNotTakeAResponseFromBeforeItsRestartForThatOfANewCommand() {
        register();
        submit(HEAT);
        bench.restart();
        register();
        var outcome = submit(HEAT);

        respond(sent.get(0), CommandStatus.SUCCESS);
        assertThat(outcome).isNotDone();
        respond(sent.get(1), CommandStatus.FAILURE);

        assertThat(outcome).isCompletedWithValue(CommandOutcome.FAILURE);
    }

    @Test
    void holdsACommandUntilItHasASourceId() {
        submit(HEAT);
        assertThat(sent).isEmpty();

        register();

        assertThat(sent).extracting(Sent::source).containsExactly(FIRST_SOURCE);
    }

    @Test
    void tellsCommandsWithOneIdApartWhenTheyAreAnsweredOutOfOrder() {
        register();
        var first = submit(HEAT);
        var second = submit(HEAT);

        respond(sent.get(1), CommandStatus.FAILURE);
        respond(sent.get(0), CommandStatus.SUCCESS);

        assertThat(first).isCompletedWithValue(CommandOutcome.SUCCESS);
        assertThat(second).isCompletedWithValue(CommandOutcome.FAILURE);
    }

    @Test
    void timesOutVisiblyAtTheDeadlineAndNotBefore() {
        register();
        var outcome = submit(HEAT);
        bench.clear();

        pass(PATIENCE.minusNanos(1));
        assertThat(outcome).isNotDone();
        pass(Duration.ofNanos(1));

        assertThat(outcome).isCompletedWithValue(CommandOutcome.NO_RESPONSE);
        bench.expect(out -> {
            out.commandTimedOut(HEAT);
            out.timeouts(1);
            out.lateResponses(0);
            out.notSent(0);
            out.overdue(1);
        });
    }

    @Test
    void neverTakesALateResponseForThatOfANewerCommand() {
        register();
        submit(HEAT);
        pass(PATIENCE);
        var newer = submit(HEAT);
        bench.clear();

        respond(sent.get(0), CommandStatus.SUCCESS);

        assertThat(newer).isNotDone();
        bench.expect(out -> {
            out.lateResponse(HEAT, CommandStatus.SUCCESS);
            out.timeouts(1);
            out.lateResponses(1);
            out.notSent(0);
            out.overdue(0);
        });
        respond(sent.get(1), CommandStatus.FAILURE);
        assertThat(newer).isCompletedWithValue(CommandOutcome.FAILURE);
    }

    @Test
    void sendsARecoveryCommandWhileOthersFillEverySourceAndTheBacklog() {
        register();
        List<CompletableFuture<CommandOutcome>> stuck = submit(HEAT, SOURCES + BACKLOG);
        assertThat(submit(HEAT)).isCompletedWithValue(CommandOutcome.DROPPED);

        var recovery = submit(RECOVER);
        respond(sent.get(SOURCES), CommandStatus.SUCCESS);

        assertThat(recovery).isCompletedWithValue(CommandOutcome.SUCCESS);
        pass(PATIENCE);
        assertThat(stuck.subList(0, SOURCES)).allMatch(it -> it.getNow(null) == CommandOutcome.NO_RESPONSE);
        assertThat(stuck.subList(SOURCES, stuck.size())).allMatch(it -> it.getNow(null) == CommandOutcome.DROPPED);
        assertThat(bench.events("commandNotSent")).hasSize(BACKLOG + 1);
        assertThat(bench.telemetry("notSent", Long.class)).endsWith(BACKLOG + 1L);
    }

    @Test
    void usesAPairAgainOnlyOnceItsLateResponseHasCome() {
        register();
        submit(HEAT, SOURCES);
        pass(PATIENCE);
        submit(HEAT);
        assertThat(sent).hasSize(SOURCES);

        respond(sent.get(3), CommandStatus.SUCCESS);

        assertThat(sent).hasSize(SOURCES + 1).endsWith(sent.get(3));
    }

    @Test
    void sendsTheBacklogInOrder() {
        register();
        for (int i = 0; i < SOURCES + BACKLOG; i++) {
            desk().submit(HEAT, Bytes.of((byte) i), PATIENCE);
        }
        pass(Duration.ZERO);

        List.copyOf(sent).forEach(command -> respond(command, CommandStatus.SUCCESS));

        assertThat(sent).extracting(Sent::arguments).hasSize(SOURCES + BACKLOG).isSorted();
    }

    @Test
    void takesOneOutcomeFromARouterThatBothAnswersAndRefusesWithinTheSend() {
        register();
        router = command -> {
            router = sent::add;
            deliver(command, CommandStatus.DROPPED);
            throw new Refusal();
        };
        var outcomes = Stream.generate(
                        () -> desk().submit(HEAT, Bytes.of(), PATIENCE).toCompletableFuture())
                .limit(SOURCES + 1)
                .toList();

        pass(Duration.ZERO);

        assertThat(outcomes.get(0)).isCompletedWithValue(CommandOutcome.DROPPED);
        assertThat(outcomes.subList(1, outcomes.size())).noneMatch(CompletableFuture::isDone);
        assertThat(sent).hasSize(SOURCES);
    }

    @Test
    void answersDroppedWhileTheRouterIsGoneAndOwesNothingAfterwards() {
        register();
        bench.unbind("commands");
        assertThat(submit(HEAT, 2 * SOURCES)).allMatch(it -> it.getNow(null) == CommandOutcome.DROPPED);

        bench.bind("commands");
        submit(HEAT, SOURCES);

        assertThat(sent).hasSize(SOURCES);
    }

    @Test
    void takesAResponseFromAnotherThreadWhileASendIsUnderWay() {
        register();
        router = command -> CompletableFuture.runAsync(() -> deliver(command, CommandStatus.SUCCESS))
                .orTimeout(30, TimeUnit.SECONDS)
                .join();

        assertThat(submit(HEAT)).isCompletedWithValue(CommandOutcome.SUCCESS);
    }

    @Test
    void refusesWhatNoRouterShouldSee() {
        register();

        assertThat(submit(CommandSink.REGISTER_COMMANDS)).isCompletedWithValue(CommandOutcome.ID_ERROR);
        assertThat(submit(0x10000)).isCompletedWithValue(CommandOutcome.ID_ERROR);
        assertThat(desk().submit(HEAT, Bytes.of(new byte[97]), PATIENCE).toCompletableFuture())
                .isCompletedWithValue(CommandOutcome.LENGTH_ERROR);
        assertThat(sent).isEmpty();
    }

    @Test
    void takesAnyPatience() {
        register();
        var endless = desk().submit(HEAT, Bytes.of(), Duration.ofSeconds(Long.MAX_VALUE))
                .toCompletableFuture();
        var none = desk().submit(HEAT, Bytes.of(), Duration.ofSeconds(Long.MIN_VALUE))
                .toCompletableFuture();

        pass(Duration.ofDays(365));

        assertThat(endless).isNotDone();
        assertThat(none).isCompletedWithValue(CommandOutcome.NO_RESPONSE);
    }

    @Test
    void givesEverySubmissionItsOutcomeAtTearDown() {
        register();
        List<CompletableFuture<CommandOutcome>> outcomes = submit(HEAT, SOURCES + 1);
        var neverSent = desk().submit(RECOVER, Bytes.of(), PATIENCE).toCompletableFuture();
        deliver(sent.get(0), CommandStatus.SUCCESS);

        bench.stop();

        assertThat(outcomes.get(0)).isCompletedWithValue(CommandOutcome.SUCCESS);
        assertThat(outcomes.subList(1, SOURCES)).allMatch(it -> it.getNow(null) == CommandOutcome.NO_RESPONSE);
        assertThat(outcomes.get(SOURCES)).isCompletedWithValue(CommandOutcome.DROPPED);
        assertThat(neverSent).isCompletedWithValue(CommandOutcome.DROPPED);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void neverHasTwoCommandsOutUnderOnePairAndGivesEachItsOwnStatus(long seed) {
        register();
        Random random = new Random(seed);
        List<CompletableFuture<CommandOutcome>> outcomes = new ArrayList<>();
        Map<Integer, CommandOutcome> answers = new HashMap<>();
        for (int step = 0; step < 2_000; step++) {
            if (sent.isEmpty() || random.nextBoolean()) {
                Bytes number = Bytes.ofHex("%04x".formatted(outcomes.size()));
                outcomes.add(desk().submit(HEAT + random.nextInt(2), number, PATIENCE)
                        .toCompletableFuture());
            } else {
                Sent command = sent.remove(random.nextInt(sent.size()));
                CommandStatus status = random.nextBoolean() ? CommandStatus.SUCCESS : CommandStatus.FAILURE;
                int number = Integer.parseInt(command.arguments(), 16);
                answers.put(number, outcomes.get(number).getNow(CommandOutcome.valueOf(status.name())));
                deliver(command, status);
            }
            pass(Duration.ofMillis(random.nextInt(400)));
            assertThat(sent)
                    .extracting(command -> List.of(command.source(), command.id()))
                    .doesNotHaveDuplicates();
        }
        pass(PATIENCE);

        assertThat(outcomes).allMatch(CompletableFuture::isDone);
        assertThat(answers.values())
                .containsOnly(CommandOutcome.SUCCESS, CommandOutcome.FAILURE, CommandOutcome.NO_RESPONSE);
        answers.forEach((number, outcome) -> assertThat(outcomes.get(number)).isCompletedWithValue(outcome));
    }

    @Test
    void bringsTheOutcomesOfWhatWasSentWaitingOrUnsentAtASwap() {
        register();
        var outcomes = new ArrayList<>(submit(HEAT, SOURCES));
        outcomes.add(desk().submit(HEAT, Bytes.ofHex("0a0b"), PATIENCE).toCompletableFuture());
        outcomes.add(desk().submit(RECOVER, Bytes.ofHex("0c"), PATIENCE).toCompletableFuture());

        bench.swap(next -> next.set("backlog", 0));

        assertThat(submit(HEAT)).isCompletedWithValue(CommandOutcome.DROPPED);
        assertThat(outcomes).noneMatch(CompletableFuture::isDone);
        for (int i = 0; i < outcomes.size(); i++) {
            respond(sent.get(i), CommandStatus.SUCCESS);
        }
        assertThat(sent)
                .hasSize(SOURCES + 2)
                .endsWith(new Sent(FIRST_SOURCE, RECOVER, "0c"), new Sent(FIRST_SOURCE, HEAT, "0a0b"));
        assertThat(outcomes).allMatch(outcome -> outcome.getNow(null) == CommandOutcome.SUCCESS);
    }

    @Test
    void keepsItsDeadlinesAndTheResponsesThatItIsOwedAcrossASwap() {
        register();
        var outcome = submit(HEAT);
        pass(PATIENCE.minusNanos(1));
        bench.swap();
        pass(Duration.ofNanos(1));
        assertThat(outcome).isCompletedWithValue(CommandOutcome.NO_RESPONSE);

        bench.swap();
        var next = submit(HEAT);
        respond(sent.get(0), CommandStatus.SUCCESS);
        assertThat(next).isNotDone();
        assertThat(bench.events("Late_Response")).hasSize(1);
    }

    private void register() {
        IntStream.range(0, SOURCES)
                .forEach(index -> respond(new Sent(FIRST_SOURCE + index, 0, ""), CommandStatus.REGISTER_SOURCE));
    }

    private CommandDesk desk() {
        return bench.input("submit", CommandDesk.class);
    }

    private CompletableFuture<CommandOutcome> submit(int id) {
        CompletableFuture<CommandOutcome> outcome =
                desk().submit(id, Bytes.of(), PATIENCE).toCompletableFuture();
        pass(Duration.ZERO);
        return outcome;
    }

    private List<CompletableFuture<CommandOutcome>> submit(int id, int times) {
        return Stream.generate(() -> submit(id)).limit(times).toList();
    }

    private void respond(Sent command, CommandStatus status) {
        deliver(command, status);
        pass(Duration.ZERO);
    }

    private void deliver(Sent command, CommandStatus status) {
        bench.input("responses[" + (SourceIds.unmarked(command.source()) - FIRST_SOURCE) + "]", ResponseSink.class)
                .respond(command.source(), 0, command.id(), status);
    }

    private void pass(Duration time) {
        bench.clock().elapse(time);
    }
}
