package org.orrery.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.connector.TimeSource;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;

class SystemClockTest {
    private static final long START = SysTime.fromInstant(Instant.parse("2030-01-01T00:00:00Z"));
    private static final long LATER = SysTime.fromInstant(Instant.parse("2030-01-05T00:00:00Z"));

    private final Bench<SystemClock, SystemClock.Outputs> bench =
            Bench.of(SystemClock.class, SystemClock.Outputs.class).time(START).start();
    private final TimeSource time = bench.input("time", TimeSource.class);

    @Test
    void startsAtTheHostsTimeAndRunsOn() {
        assertThat(time.now()).isEqualTo(START);
        bench.clock().advance(Duration.ofMillis(1500));
        assertThat(time.now()).isEqualTo(START + 3 * SysTime.SECOND / 2);
        bench.expectNothing();
    }

    @Test
    void doesNotFollowAStepOfTheHostsClock() {
        bench.clock().setTime(LATER);
        assertThat(time.now()).isEqualTo(START);
    }

    @Test
    void runsOnFromTheTimeThatIsSet() {
        assertThat(bench.command("Set_Time", "2030-01-05T00:00:00Z")).isEqualTo(CommandStatus.SUCCESS);
        bench.expect(out -> out.timeSet(START, LATER));
        bench.clock().advance(Duration.ofSeconds(2));
        assertThat(time.now()).isEqualTo(LATER + 2 * SysTime.SECOND);
    }

    @Test
    void returnsToTheHostsTime() {
        bench.command("Set_Time", "2030-01-05T00:00:00Z");
        bench.clear();
        bench.clock().advance(Duration.ofSeconds(1));
        bench.command("Use_Host_Time");
        bench.expect(out -> out.timeSetFromHost(LATER + SysTime.SECOND, START + SysTime.SECOND));
        assertThat(time.now()).isEqualTo(START + SysTime.SECOND);
    }

    @Test
    void keepsTheTimeThatWasSetAcrossASwap() {
        bench.command("Set_Time", "2030-01-05T00:00:00Z");
        bench.clock().advance(Duration.ofSeconds(2));
        bench.swap();
        assertThat(time.now()).isEqualTo(LATER + 2 * SysTime.SECOND);
    }
}
