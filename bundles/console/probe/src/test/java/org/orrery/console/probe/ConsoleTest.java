package org.orrery.console.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.console.connector.Profile.Cause.EARLIER_CYCLE;
import static org.orrery.console.connector.Profile.Cause.LATE_START;
import static org.orrery.console.connector.Profile.Cause.MEMBER;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CycleSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.console.connector.Profile;
import org.orrery.console.connector.Profile.Blame;
import org.orrery.console.connector.Profile.Spread;
import org.orrery.console.connector.Profiles;
import org.orrery.console.connector.SampleHistory;
import org.orrery.console.connector.Timetable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** A group of two members, with a period of 100 ms. */
class ConsoleTest {

    private static final long MS = 1_000_000;

    private final Bench<Console, Console.Outputs> bench = builder().start();
    private final long origin = bench.clock().nanoTime();
    private int ticks;

    @BeforeEach
    void tellThePeriod() {
        follow("first", "second");
    }

    @Test
    void givesTheMeanAndTheLongestOfEachPartAndTheWorstCycle() {
        cycle(1, 10, 2);
        cycle(5, 30, 4);
        cycle(3, 20, 9);

        Profile profile = profile();
        assertThat(profile.cycles()).isEqualTo(3);
        assertThat(profile.slips()).isZero();
        assertThat(profile.lateness()).isEqualTo(new Spread(3 * MS, 5 * MS));
        assertThat(profile.duration()).isEqualTo(new Spread(25 * MS, 34 * MS));
        assertThat(profile.members()).containsExactly(new Spread(20 * MS, 30 * MS), new Spread(5 * MS, 9 * MS));
        assertThat(profile.worst().tick()).isEqualTo(1);
        assertThat(profile.worst().memberNanos()).containsExactly(30 * MS, 4 * MS);
    }

    @Test
    void blamesTheMemberThatWasSlowerThanUsualAndNotTheOneThatIsAlwaysSlow() {
        usualCycles();
        cycle(0, 60, 48);

        assertThat(blames()).containsExactly(new Blame(MEMBER, 1, 48 * MS));
    }

    @Test
    void tracesABacklogToTheMemberThatCausedIt() {
        usualCycles();
        cycle(0, 60, 128);
        cycle(88, 60, 1);
        cycle(49, 60, 1);

        assertThat(blames())
                .containsExactly(
                        new Blame(MEMBER, 1, 128 * MS),
                        new Blame(EARLIER_CYCLE, 1, 128 * MS),
                        new Blame(EARLIER_CYCLE, 1, 128 * MS));
    }

    @Test
    void blamesAMemberThatNeverFitsItsPeriodEveryTime() {
        for (int late = 0; late < 500; late += 29) {
            cycle(late, 1, 128);
        }

        assertThat(blames()).containsOnly(new Blame(MEMBER, 1, 128 * MS));
    }

    @Test
    void blamesNoMemberWhenTheGroupGotNoProcessor() {
        usualCycles();
        cycle(120, 61, 1);
        cycle(82, 60, 2);

        assertThat(blames()).hasSize(2).containsOnly(new Blame(LATE_START, 0, 120 * MS));
    }

    @Test
    void blamesNoMemberWhenTheTickerWasHeldUp() {
        usualCycles();
        int stallEnds = ticks * 100 + 7000;
        // The group's queue takes only some of the burst, and a member is a little slow in each.
        for (int index = 0; index < 10; index++) {
            end(stallEnds + index, index * 61, index != 4, 60, 2);
            ticks += index;
        }

        assertThat(blames()).hasSize(9).map(Blame::cause).containsOnly(LATE_START);
        assertThat(profile().lateness().maxNanos()).isBetween(6999 * MS, 7000 * MS);
    }

    @Test
    void takesNeitherDroppedTicksNorANewPhaseForLateness() {
        usualCycles();
        ticks += 30;
        cycle(0, 60, 1);
        assertThat(profile().lateness().maxNanos()).isZero();

        IntStream.range(0, 3).forEach(index -> end(ticks * 100 + 5000, 0, false, 60, 1));
        assertThat(profile().recent())
                .last()
                .extracting(Profile.Cycle::latenessNanos)
                .isEqualTo(0L);
    }

    @Test
    void keepsOnlyTheLatestCyclesAndSlips() {
        IntStream.range(0, 150).forEach(index -> cycle(0, 100, 0));

        assertThat(profile().slips()).isEqualTo(150);
        assertThat(profile().recent())
                .hasSize(100)
                .map(Profile.Cycle::tick)
                .startsWith(50L)
                .endsWith(149L);
        assertThat(profile().slipped())
                .hasSize(20)
                .map(Profile.Cycle::tick)
                .startsWith(130L)
                .endsWith(149L);
    }

    @Test
    void startsAfreshOnCommandOrWithOtherMembers() {
        usualCycles();
        assertThat(bench.command("Reset_Schedule")).isEqualTo(CommandStatus.SUCCESS);
        assertThat(bench.input("profiles", Profiles.class).of("fast")).isEmpty();

        usualCycles();
        cycle(0, 1, 1, 1);
        assertThat(profile().cycles()).isEqualTo(1);

        follow("first", "second");
        assertThat(profile().cycles()).isEqualTo(1);
        follow("second", "first");
        assertThat(bench.input("profiles", Profiles.class).of("fast")).isEmpty();
    }

    @Test
    void keepsItsSamplesAndFiguresThroughASwap() {
        usualCycles();
        bench.input("samples", TelemetrySink.class).write(5, 6, Bytes.ofHex("0708"));
        Profile before = profile();

        bench.swap(next -> next.set("history", 2000));

        List<String> samples = new ArrayList<>();
        bench.input("history", SampleHistory.class)
                .read(0, 9, (time, id, value) -> samples.add(time + " " + id + " " + value));
        assertThat(samples).containsExactly("5 6 0708");
        assertThat(profile()).isEqualTo(before);
    }

    @Test
    void allocatesNothingForASampleOrACycle() {
        TelemetrySink samples = bench.input("samples", TelemetrySink.class);
        CycleSink cycles = bench.input("cycles", CycleSink.class);
        Bytes value = Bytes.ofHex("4000000040000000");

        assertThat(Allocations.of(() -> {
                    samples.write(1, 2, value);
                    cycles.cycle("fast", 1, 2, 3, true, value);
                }))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", "127.example"})
    void leavesLoopbackOnlyWithTlsOrAnOptOut(String host) {
        assertThatThrownBy(() -> builder().set("host", host).start())
                .hasMessageContainingAll(host, "tls", "plain-text");
        assertThat(builder().set("host", host).set("tls", true).start().self().isRunning())
                .isTrue();
        assertThat(builder()
                        .set("host", host)
                        .set("plain-text", true)
                        .start()
                        .self()
                        .isRunning())
                .isTrue();
    }

    private static BenchBuilder<Console, Console.Outputs> builder() {
        return Bench.of(Console.class, Console.Outputs.class).set("history", 1000);
    }

    private void follow(String... members) {
        bench.input("timetable", Timetable.class)
                .follow(Map.of("fast", new Timetable.Group(100 * MS, List.of(members))));
    }

    private void usualCycles() {
        IntStream.range(0, 10).forEach(index -> cycle(0, 60, 1));
    }

    private void cycle(int lateMillis, int... memberMillis) {
        end(ticks * 100, lateMillis, lateMillis + IntStream.of(memberMillis).sum() >= 100, memberMillis);
    }

    private void end(int tickMillis, int lateMillis, boolean slipped, int... memberMillis) {
        long end =
                origin + (tickMillis + lateMillis + IntStream.of(memberMillis).sum()) * MS;
        bench.clock().advance(Duration.ofNanos(end - bench.clock().nanoTime()));
        Packer times = new Packer(memberMillis.length * Float.BYTES);
        IntStream.of(memberMillis).forEach(millis -> times.f32(millis * MS));
        bench.input("cycles", CycleSink.class).cycle("fast", 0, ticks++, lateMillis * MS, slipped, times.packed());
    }

    private Profile profile() {
        return bench.input("profiles", Profiles.class).of("fast").orElseThrow();
    }

    private List<Blame> blames() {
        return profile().slipped().stream().map(Profile.Cycle::blame).toList();
    }
}
