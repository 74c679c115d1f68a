package org.orrery.divider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.connector.Tick;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

class TickDividerTest {
    private static BenchBuilder<TickDivider, TickDivider.Outputs> divider(long... divisors) {
        return Bench.of(TickDivider.class, TickDivider.Outputs.class)
                .set("divisors", Arrays.stream(divisors).boxed().toList())
                .size("ticks", divisors.length);
    }

    private static void tick(Bench<?, ?> bench, int first, int howMany) {
        for (int i = 0; i < howMany; i++) {
            bench.input("tick", Tick.class).tick(0, first + i);
        }
    }

    private static List<Object> counts(Bench<?, ?> bench, int output) {
        return bench.calls("ticks[" + output + "]").stream()
                .map(call -> call.get(1))
                .toList();
    }

    @Test
    void firesEveryOutputOnTheFirstTickInOrderAndPassesItUnchanged() {
        var bench = divider(5, 0, 1).start();
        bench.input("tick", Tick.class).tick(77, 3);
        bench.expect(out -> {
            out.ticks().get(0).tick(77, 3);
            out.ticks().get(2).tick(77, 3);
        });
    }

    @Test
    void dividesItsOwnCountEvenWhereTheTicksCountWraps() {
        var bench = divider(3, 5).start();
        tick(bench, -4, 11);
        assertThat(counts(bench, 0)).containsExactly(-4, -1, 2, 5);
        assertThat(counts(bench, 1)).containsExactly(-4, 1, 6);
    }

    @Test
    void canDivideTheTicksOwnCountAsAnUnsignedNumber() {
        var bench = divider(10).set("count-mode", "tick-count").start();
        tick(bench, 7, 15);
        tick(bench, (int) 4_000_000_000L - 1, 5);
        assertThat(counts(bench, 0)).containsExactly(10, 20, (int) 4_000_000_000L);
    }

    @Test
    void takesDivisorsWhoseProductFitsNoInteger() {
        var bench = divider(4_294_967_295L, 4_294_967_291L, 1L << 31, 1L << 31, 1L << 31, 7)
                .start();
        tick(bench, 0, 15);
        assertThat(counts(bench, 0)).containsExactly(0);
        assertThat(counts(bench, 4)).containsExactly(0);
        assertThat(counts(bench, 5)).containsExactly(0, 7, 14);
    }

    @Test
    void reportsARefusalAndServesTheRest() {
        var bench = divider(1, 1).start();
        bench.setRefusing("ticks[0]", true);
        bench.input("tick", Tick.class).tick(9, 4);
        bench.expect(out -> {
            out.ticks().get(0).tick(9, 4);
            out.componentHasFullQueue(9, 4, 1);
            out.ticks().get(1).tick(9, 4);
        });
    }

    @Test
    void aBurstOfRefusalsDoesNotFloodTheLog() {
        var bench = divider(1).start();
        bench.setRefusing("ticks[0]", true);
        tick(bench, 0, 1000);
        assertThat(bench.events("Component_Has_Full_Queue")).hasSize(10);
        assertThat(bench.self().refusedSends()).isEqualTo(1000);
    }

    @Test
    void refusesAnOutputWithoutADivisor() {
        assertThatThrownBy(() -> divider(1, 2).size("ticks", 3).start())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("ticks[2] has no divisor");
    }

    @Test
    void aTickAllocatesNothing() {
        Tick tick = divider(1, 1000)
                .leaveOpen("ticks[0]")
                .leaveOpen("ticks[1]")
                .start()
                .input("tick", Tick.class);
        assertThat(Allocations.of(() -> tick.tick(0, 0))).isZero();
    }

    @Test
    void keepsItsPhaseWhenItIsGivenOtherDivisors() {
        var bench = divider(3).start();
        tick(bench, 0, 5);
        bench.swap(next -> next.set("divisors", List.of(3L, 4L)).size("ticks", 2));
        tick(bench, 5, 5);
        assertThat(counts(bench, 0)).containsExactly(0, 3, 6, 9);
        assertThat(counts(bench, 1)).containsExactly(8);
    }
}
