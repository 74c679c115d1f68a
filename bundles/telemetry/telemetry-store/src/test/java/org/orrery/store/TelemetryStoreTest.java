package org.orrery.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Passive;
import org.orrery.component.Refusal;
import org.orrery.component.Telemetry;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.connector.Tick;
import org.orrery.model.IdBases;
import org.orrery.packed.Bytes;
import org.orrery.packed.U8;
import org.orrery.runtime.Instance;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class TelemetryStoreTest {
    private static final int FIRST = 0x1000;
    private static final int SECOND = 0x1001;
    private static final int THIRD = 0x1002;

    /** Puts three channels in the dictionary. */
    @Passive
    static final class Gauges {
        interface Outputs {
            @Telemetry
            void first(@U8 int value);

            @Telemetry
            void second(@U8 int value);

            @Telemetry
            void third(@U8 int value);
        }
    }

    /** The same instance at another version: one channel has gone, and one has another type. */
    @Passive
    static final class LaterGauges {
        interface Outputs {
            /** Now with a description. */
            @Telemetry
            void first(@U8 int value);

            @Telemetry
            void second(float value);
        }
    }

    private TelemetrySink downlink = (time, id, value) -> {};
    private final Bench<TelemetryStore, TelemetryStore.Outputs> bench = Bench.of(
                    TelemetryStore.class, TelemetryStore.Outputs.class)
            .set("extra-channels", 2)
            .size("copies", 0)
            .peer("gauges", Gauges.class)
            .bind("downlink", TelemetrySink.class, (time, id, value) -> downlink.write(time, id, value))
            .start();

    private void write(long time, int id, String hex) {
        bench.input("telemetry", TelemetrySink.class).write(time, id, Bytes.ofHex(hex));
    }

    private void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    private String read(int channel) {
        StringBuilder seen = new StringBuilder();
        boolean found = bench.input("reader", TelemetryReader.class)
                .read(
                        channel,
                        (time, id, value) -> seen.append(value).append(" at ").append(time));
        return found ? seen.toString() : "nothing";
    }

    @Test
    void givesTheNewestValueBeforeAndAfterItIsSent() {
        write(1, FIRST, "0a0a");
        write(2, FIRST, "0b");
        assertThat(read(FIRST)).isEqualTo("0b at 2");
        tick();
        assertThat(read(FIRST)).isEqualTo("0b at 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {FIRST, 7, -1, 0x10000})
    void hasNothingForAChannelThatWasNeverWritten(int id) {
        assertThat(read(id)).isEqualTo("nothing");
    }

    @Test
    void sendsOnlyWhatWasWrittenSinceTheLastTick() {
        write(1, SECOND, "01");
        write(2, FIRST, "02");
        write(3, SECOND, "03");
        tick();
        tick();
        write(4, FIRST, "02");
        tick();
        bench.expect(out -> {
            out.downlink().get().write(2, FIRST, Bytes.ofHex("02"));
            out.downlink().get().write(3, SECOND, Bytes.ofHex("03"));
            out.downlink().get().write(4, FIRST, Bytes.ofHex("02"));
        });
    }

    @Test
    void copiesEveryValueAtOnceThoughAnotherReceiverRefusesIt() {
        bench.swap(next -> next.size("copies", 2));
        bench.setRefusing("copies[0]", true);

        write(1, FIRST, "01");
        write(2, FIRST, "02");

        assertThat(bench.calls("copies[1]")).map(call -> call.get(2).toString()).containsExactly("01", "02");
        assertThat(read(FIRST)).isEqualTo("02 at 2");
        assertThat(bench.self().refusedSends()).isEqualTo(2);
        assertThat(bench.takeIncidents()).isEmpty();
    }

    @Test
    void aValueStaysFreshWhileTheDownlinkRefusesItOrIsAway() {
        write(1, FIRST, "01");
        bench.setRefusing("downlink", true);
        tick();
        bench.setRefusing("downlink", false);
        bench.unbind("downlink");
        tick();
        bench.bind("downlink");
        bench.clear();
        tick();
        tick();
        bench.expect(out -> out.downlink().get().write(1, FIRST, Bytes.ofHex("01")));
    }

    @Test
    void aDownlinkThatTakesOneValueATickStarvesNoChannel() {
        List<Integer> taken = new ArrayList<>();
        for (int round = 0; round < 6; round++) {
            int room = round + 1;
            downlink = (time, id, value) -> {
                if (taken.size() == room) {
                    throw new Refusal();
                }
                taken.add(id);
            };
            IntStream.of(FIRST, SECOND, THIRD).forEach(id -> write(0, id, "00"));
            tick();
        }
        assertThat(taken).containsExactly(FIRST, SECOND, THIRD, FIRST, SECOND, THIRD);
    }

    @Test
    void anotherThreadCanWriteWhileAValueIsBeingSentAndNeitherValueIsHarmed() {
        List<String> sent = new ArrayList<>();
        downlink = (time, id, value) -> {
            if (sent.isEmpty()) {
                CompletableFuture.runAsync(() -> write(2, FIRST, "02"))
                        .orTimeout(30, TimeUnit.SECONDS)
                        .join();
            }
            sent.add(value.toString());
        };
        write(1, FIRST, "01");
        tick();
        tick();
        assertThat(sent).containsExactly("01", "02");
    }

    @Test
    void keepsAFewStrangersAndWarnsOfTheRestAtALimitedRate() {
        IntStream.range(0, 100).forEach(id -> write(1, id, "ff"));
        write(1, THIRD, "03");
        assertThat(List.of(read(0), read(1), read(2), read(THIRD)))
                .containsExactly("ff at 1", "ff at 1", "nothing", "03 at 1");
        bench.expect(out -> IntStream.of(2, 3, 4).forEach(id -> out.storeFull(id, 2)));
    }

    @Test
    void aValueThatIsTooLongIsReportedAndLeavesTheLastOne() {
        write(1, FIRST, "01".repeat(32));
        write(2, FIRST, "02".repeat(33));
        bench.expect(out -> out.valueTooLong(FIRST, 33, 32));
        assertThat(read(FIRST)).isEqualTo("01".repeat(32) + " at 1");
    }

    @Test
    void aTickAllocatesNothing() {
        TelemetrySink telemetry = bench.input("telemetry", TelemetrySink.class);
        Tick tick = bench.input("tick", Tick.class);
        Bytes one = Bytes.ofHex("01");
        // In place of the bench's recorder, which allocates.
        ((Instance) bench.self()).output("downlink", 0).bind(downlink);
        assertThat(Allocations.of(() -> {
                    telemetry.write(0, FIRST, one);
                    tick.tick(0, 0);
                }))
                .isZero();
    }

    @Test
    void keepsValuesAndFreshnessWhenChannelsComeBeforeAndAfterThem() {
        write(1, FIRST, "01");
        write(2, 7, "02");
        tick();
        write(3, THIRD, "03");
        write(4, 8, "04");
        bench.clear();

        bench.swap(next -> next.peer("low", Gauges.class, IdBases.of(0x800))
                .peer("high", Gauges.class)
                .set("extra-channels", 3));

        write(5, 0x801, "05");
        write(6, 9, "06");
        assertThat(Stream.of(FIRST, SECOND, THIRD, 7, 0x800).map(this::read))
                .containsExactly("01 at 1", "nothing", "03 at 3", "02 at 2", "nothing");
        tick();
        assertThat(bench.calls("downlink")).map(call -> call.get(1)).containsExactly(0x801, THIRD, 8, 9);
    }

    @Test
    void forgetsTheValueOfAChannelThatHasGoneOrHasAnotherType() {
        Stream.of(FIRST, SECOND, THIRD).forEach(id -> write(1, id, "01"));
        bench.swap(next -> next.peer("gauges", LaterGauges.class));
        assertThat(Stream.of(FIRST, SECOND, THIRD).map(this::read)).containsExactly("01 at 1", "nothing", "nothing");
        tick();
        assertThat(bench.calls("downlink")).hasSize(1);
    }

    @Test
    void movesAValueWithItsChannelsId() {
        write(1, SECOND, "01");
        bench.swap(next -> next.peer("gauges", Gauges.class, IdBases.of(SECOND)));
        assertThat(Stream.of(SECOND, THIRD).map(this::read)).containsExactly("nothing", "01 at 1");
    }

    @Test
    void onlyLendsItsExtraSlotsToChannelsThatHaveGone() {
        bench.swap(next -> next.withoutPeer("gauges"));
        Stream.of(FIRST, SECOND, THIRD).forEach(id -> write(1, id, "01"));
        bench.swap();
        assertThat(read(FIRST)).isEqualTo("01 at 1");

        write(2, 7, "02");
        write(3, 8, "03");
        write(4, FIRST, "04");
        bench.expectNothing();
        assertThat(Stream.of(7, 8, FIRST).map(this::read)).containsExactly("02 at 2", "03 at 3", "nothing");
        write(5, 9, "05");
        bench.expect(out -> out.storeFull(9, 2));
    }

    @Test
    void refusesFewerExtraSlotsThanAreInUse() {
        write(1, 7, "01");
        write(2, 8, "02");
        assertThatThrownBy(() -> bench.swap(next -> next.set("extra-channels", 1)))
                .hasMessageContaining("Raise extra-channels from 1");
        assertThat(read(8)).isEqualTo("02 at 2");
    }

    @Test
    void startsTheRoundAfterASwapWithTheChannelThatWasRefused() {
        write(1, THIRD, "01");
        bench.setRefusing("downlink", true);
        tick();
        bench.setRefusing("downlink", false);
        bench.clear();
        bench.swap(next -> next.peer("low", Gauges.class, IdBases.of(0x800)));
        write(2, FIRST, "02");
        tick();
        assertThat(bench.calls("downlink")).map(call -> call.get(1)).containsExactly(THIRD, FIRST);
    }
}
