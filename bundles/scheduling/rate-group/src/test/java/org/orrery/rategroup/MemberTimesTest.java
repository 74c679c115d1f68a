package org.orrery.rategroup;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.connector.CycleSink;
import org.orrery.connector.Tick;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;
import org.orrery.testkit.Bench;

class MemberTimesTest {

    private record Cycle(int count, Duration lateness, boolean slipped, List<Float> memberNanos) {}

    private final List<Cycle> cycles = new ArrayList<>();
    private final Bench<RateGroup, RateGroup.Outputs> bench = Bench.of(RateGroup.class, RateGroup.Outputs.class)
            .size("Tick_T_Send", 3)
            .bind("Tick_T_Send[0]", Tick.class, (time, count) -> take(2))
            .leaveOpen("Tick_T_Send[1]")
            .bind("Tick_T_Send[2]", Tick.class, (time, count) -> take(5))
            .bind("cycles", CycleSink.class, this::keep)
            .start();

    @Test
    void tellsHowLateEachCycleStartedAndWhatEachMemberTook() {
        Tick input = bench.input("Tick_T_Recv_Async", Tick.class);
        input.tick(bench.clock().time(), 7);
        input.tick(bench.clock().time(), 8);
        take(1);
        bench.dispatchAll();

        assertThat(cycles)
                .containsExactly(
                        new Cycle(7, Duration.ofSeconds(1), true, List.of(2e9f, 0f, 5e9f)),
                        new Cycle(8, Duration.ofSeconds(8), false, List.of(2e9f, 0f, 5e9f)));
    }

    @Test
    void timesAMemberThatAnApplyHasAdded() {
        bench.swap(next -> next.size("Tick_T_Send", 4));
        bench.input("Tick_T_Recv_Async", Tick.class).tick(bench.clock().time(), 0);
        bench.dispatchAll();

        assertThat(cycles.get(0).memberNanos()).containsExactly(2e9f, 0f, 5e9f, 0f);
    }

    private void take(int seconds) {
        bench.clock().advance(Duration.ofSeconds(seconds));
    }

    private void keep(String group, long time, int count, long latenessNanos, boolean slipped, Bytes memberNanos) {
        Unpacker times = new Unpacker().reset(memberNanos);
        cycles.add(new Cycle(
                count,
                Duration.ofNanos(latenessNanos),
                slipped,
                Stream.generate(times::f32)
                        .limit(memberNanos.length() / Float.BYTES)
                        .toList()));
    }
}
