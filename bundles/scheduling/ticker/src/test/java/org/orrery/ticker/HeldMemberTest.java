package org.orrery.ticker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.CommandStatus;
import org.orrery.component.Input;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.connector.Tick;
import org.orrery.packed.U32;
import org.orrery.testkit.Bench;

/** A ticker keeps ticking at 10 Hz while its receiver, whose queue is 15 deep, is held for five seconds. */
class HeldMemberTest {
    private static final int TICKS = 51;
    private static final int COMMANDS = 7;

    /** Takes ticks under either policy, into the queue that its commands use. */
    @Active(queueDepth = 15)
    static final class Member {
        final List<Integer> counts = new ArrayList<>();

        @Input(type = Tick.class, kind = Kind.ASYNC, merge = true)
        void merged(long time, int count) {
            counts.add(count);
        }

        @Input(type = Tick.class, kind = Kind.ASYNC)
        void replayed(long time, int count) {
            counts.add(count);
        }

        @Command(kind = Kind.ASYNC)
        void work(long first, @U32 int second) {}
    }

    private final Bench<Member, Object> member =
            Bench.of(Member.class).queueSize(15 * 22).start();

    @Test
    void mergedTicksLeaveTheNewestAndAreCounted() {
        InstanceView ticker = holdThenCommand("merged");
        assertThat(member.component().counts).containsExactly(TICKS - 1);
        assertThat(member.self().queue().merged()).isEqualTo(TICKS - 1);
        assertThat(ticker.refusedSends()).isZero();
    }

    @Test
    void replayedTicksFillHalfTheQueueAndTheRestAreCounted() {
        InstanceView ticker = holdThenCommand("replayed");
        assertThat(member.component().counts).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(member.self().queue().refused()).isEqualTo(TICKS - 9);
        assertThat(ticker.refusedSends()).isEqualTo(TICKS - 9);
    }

    private InstanceView holdThenCommand(String input) {
        var ticker = Bench.of(Ticker.class, Ticker.Outputs.class)
                .set("rate", "10 Hz")
                .bind("tick", Tick.class, member.input(input, Tick.class))
                .start();
        ticker.clock().elapse(Duration.ofSeconds(5));
        IntStream.range(0, COMMANDS).forEach(i -> member.send("Work", 0, i));
        member.drain();
        assertThat(member.calls("responses"))
                .map(response -> response.get(3))
                .isEqualTo(Collections.nCopies(COMMANDS, CommandStatus.SUCCESS));
        return ticker.self();
    }
}
