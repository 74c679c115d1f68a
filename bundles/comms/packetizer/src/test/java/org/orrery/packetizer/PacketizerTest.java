package org.orrery.packetizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.Backlog;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.comms.PlaybackSink;
import org.orrery.component.Refusal;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.records.DataProductRecord;
import org.orrery.records.DataProductRecord_Codec;
import org.orrery.records.EventRecord;
import org.orrery.records.EventRecord_Codec;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class PacketizerTest {
    private static final int POOL = 4;
    private static final int FOREIGN_ID = 0x700;
    private static final Bytes BODY = Bytes.ofHex("c0ffee");
    private static final Duration RETRY = Duration.ofMillis(20);

    private final BenchBuffers pool = new BenchBuffers(266, POOL);
    private final List<Bytes> events = new ArrayList<>();
    private final List<Bytes> values = new ArrayList<>();
    private final List<Long> hoard = new ArrayList<>();
    private Bench<Packetizer, Packetizer.Outputs> bench = builder().start();

    @AfterEach
    void everyBufferIsBackExactlyOnce() {
        assertThat(bench.takeIncidents()).isEmpty();
        refillPool();
        pool.assertNoneOutstanding();
    }

    @Test
    void sendsAnEventAndAValueAtOnceAsTheirRecords() {
        bench.input("events", EventSink.class).event(0x0102030405060708L, 0xfedc, BODY);
        bench.input("telemetry", TelemetrySink.class).write(9, 0xe001, BODY);

        assertThat(events).map(Bytes::toString).containsExactly("0102030405060708" + "fedc" + "03" + "c0ffee");
        assertThat(values)
                .map(DataProductRecord_Codec.INSTANCE::decode)
                .containsExactly(new DataProductRecord(9, 0xe001, BODY));
    }

    @Test
    void keepsItsBacklogInOrderAcrossSwapsAndRefusesOneThatIsTooSmall() {
        emptyPool(POOL);
        raise(0, 5);
        bench.swap();
        raise(5, 10);
        assertThatThrownBy(() -> bench.swap(next -> next.set("backlog", 9)))
                .hasMessageContaining("10 events are waiting");
        bench.swap(next -> next.set("backlog", 10).set("spare-buffers", 2));
        raise(10, 11);
        bench.swap();

        refillPool();
        bench.clock().elapse(RETRY);

        assertSent(10);
        assertThat(bench.events("Backlog_Overflowed")).hasSize(1);
        assertThat(bench.telemetry("Dropped", Long.class)).endsWith(1L);
    }

    @Test
    void cutsAnEventToFitThoughASwapHasTakenItOutOfTheDictionary() {
        int said =
                bench.dictionary().events().byName("talker.Said").orElseThrow().id();
        Bytes wordy = new Packer(100).string("x".repeat(90), 100).i8(7).packed();
        bench.input("events", EventSink.class).event(0, said, wordy);

        bench.swap(next -> next.withoutPeer("talker"));

        bench.input("events", EventSink.class).event(0, said, wordy);
        assertThat(events).hasSize(2).containsOnly(events.get(0));
    }

    @Test
    void playsBackToEveryLinkWithStringsCutAndWithoutABuffer() {
        int said =
                bench.dictionary().events().byName("talker.Said").orElseThrow().id();
        bench.swap(next -> next.size("linkPlayback", 2));
        emptyPool(POOL);

        bench.input("playback", PlaybackSink.class)
                .play(
                        true,
                        5,
                        said,
                        new Packer(100).string("x".repeat(90), 100).i8(7).packed());

        Bytes cut = new Packer(32).string("x".repeat(29), 100).i8(7).packed();
        assertThat(bench.calls("linkPlayback[0]"))
                .containsExactly(List.of(true, 5L, said, cut))
                .isEqualTo(bench.calls("linkPlayback[1]"));
    }

    @Test
    void holdsPlaybackBackForItsOwnEventsAndForTheBusiestLinkThatHasAPeer() {
        int[] links = {Backlog.NO_PEER, Backlog.NO_PEER};
        bench.swap(next -> next.size("linkBacklog", 3)
                .bind("linkBacklog[0]", Backlog.class, () -> links[0])
                .bind("linkBacklog[1]", Backlog.class, () -> links[1]));
        bench.unbind("linkBacklog[2]");
        Backlog backlog = bench.input("playbackBacklog", Backlog.class);
        assertThat(backlog.waiting()).isEqualTo(Backlog.NO_PEER);

        links[1] = 0;
        assertThat(backlog.waiting()).isZero();

        links[0] = 4;
        emptyPool(POOL);
        raise(0, 2);
        assertThat(backlog.waiting()).isEqualTo(6);
    }

    @Test
    void doesNothingWhileAllIsWell() {
        raise(0, 3);
        bench.clear();
        bench.clock().elapse(Duration.ofMinutes(1));

        bench.expectNothing();
    }

    @Test
    void cutsAnEventsStringToTheEventBufferAtACharacterBoundary() {
        int said =
                bench.dictionary().events().byName("talker.Said").orElseThrow().id();
        bench.input("events", EventSink.class)
                .event(
                        0,
                        said,
                        new Packer(100).string("é".repeat(40), 100).i8(7).packed());

        Bytes cut = new Packer(32).string("é".repeat(14), 100).i8(7).packed();
        assertThat(events).map(EventRecord_Codec.INSTANCE::decode).containsExactly(new EventRecord(0, said, cut));
    }

    @Test
    void carriesTheLargestRecordsThatAnAssemblyCanHave() {
        bench = builder().buffers(new Buffers(255, 255, 255)).start();
        bench.input("events", EventSink.class).event(0, FOREIGN_ID, Bytes.of(new byte[255]));
        bench.input("telemetry", TelemetrySink.class).write(0, FOREIGN_ID, Bytes.of(new byte[255]));

        assertThat(List.of(events.get(0).length(), values.get(0).length())).containsOnly(266);
    }

    @Test
    void dropsAndReportsWhatCannotBeMadeToFit() {
        int said =
                bench.dictionary().events().byName("talker.Said").orElseThrow().id();
        Bytes tooLong = Bytes.ofHex("ff".repeat(33));
        bench.clear();
        bench.input("events", EventSink.class).event(0, FOREIGN_ID, tooLong);
        bench.input("events", EventSink.class).event(0, said, tooLong);
        bench.input("telemetry", TelemetrySink.class).write(0, FOREIGN_ID, tooLong);

        bench.expect(out -> {
            out.tooLong(FOREIGN_ID, 33, 32);
            out.tooLong(said, 33, 32);
            out.tooLong(FOREIGN_ID, 33, 32);
        });
        bench.clock().elapse(RETRY);
        assertThat(bench.telemetry("Dropped", Long.class)).containsExactly(3L);
    }

    @Test
    void keepsFiveHundredEventsThroughASecondWithNoBufferAndThenSendsThemInOrder() {
        emptyPool(POOL);
        raise(0, 500);
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(events).isEmpty();
        assertThat(bench.telemetry("Backlog", Long.class)).endsWith(500L);

        refillPool();
        bench.clock().elapse(RETRY);
        assertThat(events).as("a few at a time").hasSize(16);
        raise(500, 501);
        bench.clock().elapse(Duration.ofSeconds(1));

        assertSent(501);
        assertThat(bench.telemetry("Backlog", Long.class)).endsWith(0L);
        assertThat(bench.telemetry("Dropped", Long.class)).containsOnly(0L);
    }

    @Test
    void drainsAFullBacklogUnderAStreamOfNewEventsWithoutDroppingAny() {
        bench = builder().set("backlog", 10).start();
        emptyPool(POOL);
        raise(0, 10);
        refillPool();
        raise(10, 20);

        assertSent(20);
    }

    @Test
    void dropsTheNewestWhenTheBacklogIsFullAndSaysSoOnceItHasDrained() {
        bench = builder().set("backlog", 10).start();
        emptyPool(POOL);
        raise(0, 25);
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(bench.events("Backlog_Overflowed")).isEmpty();
        assertThat(bench.telemetry("Dropped", Long.class)).endsWith(15L);

        refillPool();
        bench.clock().elapse(Duration.ofSeconds(1));
        assertSent(10);
        assertThat(bench.events("Backlog_Overflowed"))
                .map(event -> event.value().toString())
                .containsExactly("{Events=15}");
    }

    @Test
    void refusesAValueWhileThereIsNoBuffer() {
        emptyPool(POOL);
        assertValueRefused();
        bench.clock().elapse(RETRY);

        assertThat(bench.telemetry("Values_Deferred", Long.class)).endsWith(1L);
    }

    @Test
    void waitsUntilTheNextStageCouldHaveItsSpareBuffersToo() {
        bench = builder()
                .set("spare-buffers", 2)
                .bind("eventBuffers", BufferSink.class, handle -> {
                    pool.deallocate(pool.lend(BODY));
                    events.add(pool.consume(handle));
                })
                .start();
        emptyPool(POOL - 2);
        raise(0, 3);
        assertValueRefused();
        assertThat(events).isEmpty();

        pool.deallocate(hoard.remove(0));
        bench.clock().elapse(RETRY);
        assertSent(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eventBuffers telemetryBuffers", "allocate deallocate"})
    void losesNothingWhileANeighbourIsAway(String names) {
        List<String> outputs = List.of(names.split(" ", -1));
        outputs.forEach(bench::unbind);
        raise(0, 5);
        assertValueRefused();
        bench.clock().elapse(Duration.ofSeconds(1));
        pool.assertNoneOutstanding();

        outputs.forEach(bench::bind);
        bench.clock().elapse(RETRY);
        assertSent(5);
    }

    @Test
    void takesAnEventThatIsRaisedInTheMiddleOfASend() {
        bench = builder()
                .bind("allocate", BufferSource.class, size -> {
                    if (events.isEmpty()) {
                        raise(1, 2);
                        assertValueRefused();
                    }
                    return pool.allocate(size);
                })
                .start();
        raise(0, 1);

        assertSent(2);
    }

    @Test
    void allocatesNoHeapToSendHoldOrRefuse() {
        boolean[] empty = {false};
        int[] sent = {0};
        BufferSink receiver = handle -> {
            sent[0]++;
            pool.deallocate(handle);
        };
        bench = builder()
                .set("spare-buffers", 1)
                .bindUnrecorded("allocate", BufferSource.class, size -> empty[0] ? 0 : pool.allocate(size))
                .bindUnrecorded("deallocate", BufferSink.class, pool::deallocate)
                .bindUnrecorded("eventBuffers", BufferSink.class, receiver)
                .bindUnrecorded("telemetryBuffers", BufferSink.class, receiver)
                .start();
        EventSink eventsIn = bench.input("events", EventSink.class);
        TelemetrySink valuesIn = bench.input("telemetry", TelemetrySink.class);
        int said =
                bench.dictionary().events().byName("talker.Said").orElseThrow().id();
        Bytes wordy = new Packer(100).string("x".repeat(60), 100).i8(7).packed();

        int[] runs = {0};
        assertThat(Allocations.of(() -> {
                    runs[0]++;
                    empty[0] = true;
                    eventsIn.event(0, said, wordy);
                    try {
                        valuesIn.write(0, FOREIGN_ID, BODY);
                    } catch (Refusal expected) {
                        empty[0] = false;
                    }
                    eventsIn.event(0, FOREIGN_ID, BODY);
                    valuesIn.write(0, FOREIGN_ID, BODY);
                }))
                .isZero();
        assertThat(sent[0]).isEqualTo(3 * runs[0]);
    }

    private BenchBuilder<Packetizer, Packetizer.Outputs> builder() {
        return Bench.of(Packetizer.class, Packetizer.Outputs.class)
                .peer("talker", Talker.class)
                .pool(pool)
                .bind("allocate", BufferSource.class, pool::allocate)
                .bind("deallocate", BufferSink.class, pool::deallocate)
                .bind("eventBuffers", BufferSink.class, handle -> events.add(pool.consume(handle)))
                .bind("telemetryBuffers", BufferSink.class, handle -> values.add(pool.consume(handle)));
    }

    /** Raises events whose times number them. */
    private void raise(int from, int to) {
        for (int number = from; number < to; number++) {
            bench.input("events", EventSink.class).event(number, FOREIGN_ID, BODY);
        }
    }

    private void assertSent(int count) {
        assertThat(events)
                .map(EventRecord_Codec.INSTANCE::decode)
                .isEqualTo(IntStream.range(0, count)
                        .mapToObj(number -> new EventRecord(number, FOREIGN_ID, BODY))
                        .toList());
    }

    private void assertValueRefused() {
        assertThatThrownBy(() -> bench.input("telemetry", TelemetrySink.class).write(0, FOREIGN_ID, BODY))
                .isInstanceOf(Refusal.class);
    }

    private void emptyPool(int buffers) {
        LongStream.generate(() -> pool.allocate(1)).limit(buffers).forEach(hoard::add);
    }

    private void refillPool() {
        hoard.forEach(pool::deallocate);
        hoard.clear();
    }
}
