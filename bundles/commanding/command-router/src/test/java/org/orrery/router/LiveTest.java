package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.DROPPED;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.ID_ERROR;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.RESET;
import static org.orrery.router.Rig.TARGETS;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.connector.CommandSink;
import org.orrery.runtime.platform.LivePlatform;

/** The router on its own thread, among others. */
@Timeout(60)
class LiveTest {

    private static final int FIRST_ID = 0x1000;
    private static final int MANY = 900;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Station station;

    @BeforeEach
    void wire(@TempDir Path state) {
        station = new Station(new LivePlatform(state, System.out));
    }

    @AfterEach
    void stop() {
        station.close();
        threads.shutdownNow();
    }

    @Test
    void answersOnceForAHandlerThatReturnsEarlyAndOnceForOneThatThrows() {
        start();

        station.async.command(2, Station.RETURNS_EARLY, NONE);
        station.async.command(2, Station.THROWS, NONE);
        station.settle();

        assertThat(Stream.of(SUCCESS, FAILURE, DROPPED).map(station::answers)).containsExactly(1, 1, 0);
    }

    @Test
    void answersDroppedWhileATargetIsStoppedAndRoutesAgainWhenItReturns() {
        start();
        assertThat(station.careless.detach(Station.PATIENCE_NANOS)).isEmpty();
        station.async.command(2, Station.RETURNS_EARLY, NONE);
        station.settle();
        assertThat(Stream.of(SUCCESS, DROPPED).map(station::answers)).containsExactly(0, 1);

        station.careless.attachLate(
                new Careless_Glue(),
                () -> station.router.output(TARGETS, 1).bind(station.careless.inlet("commands", 0)));
        station.async.command(2, Station.RETURNS_EARLY, NONE);
        station.settle();

        assertThat(Stream.of(SUCCESS, DROPPED).map(station::answers)).containsExactly(1, 1);
        assertThat(station.raised("Registration_Id_Conflict")).isZero();
    }

    @RepeatedTest(5)
    void losesNoRegistrationOfAHandWrittenTargetThatAnswersOnTheSpot() {
        bindThirdTarget(this::registerMany);

        start();

        assertEveryCommandHasARoute();
    }

    @RepeatedTest(5)
    void losesNoRegistrationWhenAnotherThreadFillsTheQueueWithThemDuringSetUp() throws Exception {
        CompletableFuture<Future<?>> flood = new CompletableFuture<>();
        bindThirdTarget(() -> {
            CompletableFuture<Thread> sender = new CompletableFuture<>();
            flood.complete(threads.submit(() -> {
                sender.complete(Thread.currentThread());
                registerMany();
            }));
            while (sender.join().getState() != Thread.State.TIMED_WAITING
                    && !flood.join().isDone()) {
                Thread.yield();
            }
        });

        station.engine.setUp();
        flood.get().get();
        station.settle();

        assertEveryCommandHasARoute();
    }

    @Test
    void answersAndCountsEveryCommandFromManyThreads() throws Exception {
        start();
        int each = 5_000;
        int[] ids = {NOOP, Station.RETURNS_EARLY, 99};
        List<Future<?>> senders = Stream.of(station.async, station.async, station.sync, station.sync)
                .<Future<?>>map(input -> threads.submit(() ->
                        IntStream.range(0, each).forEach(i -> input.command(2, ids[i % ids.length], NONE))))
                .toList();
        for (Future<?> sender : senders) {
            sender.get();
        }
        station.settle();

        int total = senders.size() * each;
        int failures = station.answers(DROPPED) + station.answers(ID_ERROR);
        assertThat(station.answers(SUCCESS) + failures).isEqualTo(total);
        assertThat(station.latest("Command_Success_Count")).isEqualTo(station.answers(SUCCESS));
        assertThat(station.latest("Command_Failure_Count")).isEqualTo(failures);
        assertThat(station.latest("Command_Receive_Count"))
                .isEqualTo(total - station.raised("Incoming_Command_Dropped"));
        assertThat(station.router.faults()).isZero();
    }

    private void start() {
        station.engine.setUp();
        station.settle();
    }

    private void bindThirdTarget(Runnable whenAsked) {
        station.router.output(TARGETS, 2).bind((CommandSink) (source, id, arguments) -> {
            if (id == CommandSink.REGISTER_COMMANDS) {
                whenAsked.run();
            }
        });
    }

    /** Ten times what the queue holds, with sends that do not ask to wait. */
    private void registerMany() {
        IntStream.range(FIRST_ID, FIRST_ID + MANY).forEach(id -> station.responses.respond(0, 3, id, REGISTER));
    }

    private void assertEveryCommandHasARoute() {
        assertThat(station.raised("Command_Response_Dropped")).isZero();
        IntStream.concat(IntStream.range(FIRST_ID, FIRST_ID + MANY), IntStream.of(NOOP, RESET, Station.RETURNS_EARLY))
                .forEach(id -> station.sync.command(0, id, NONE));
        assertThat(station.raised("Command_Id_Not_Registered")).isZero();
    }
}
