package org.orrery.arming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.connector.Interlock;
import org.orrery.model.IdBases;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;

class ArmingTest {
    private static final int SOURCE = 5;

    @Passive
    static final class Valve {
        @Command(kind = Kind.SYNC)
        void open() {}

        @Command(kind = Kind.SYNC)
        void purge() {}

        @Command(kind = Kind.SYNC)
        void close() {}
    }

    private final Bench<Arming, Arming.Outputs> bench = Bench.of(Arming.class, Arming.Outputs.class)
            .peer("valve", Valve.class)
            .set("commands", List.of("VALVE.open", "valve.Purge"))
            .start();

    private boolean permits(String command) {
        return bench.input("permits", Interlock.class)
                .permits(
                        SOURCE,
                        bench.dictionary()
                                .commands()
                                .byName(command)
                                .orElseThrow()
                                .id());
    }

    @Test
    void refusesACommandThatIsNotArmed() {
        bench.clear();

        assertThat(permits("valve.Open")).isFalse();
        bench.expect(out -> {
            out.armedCommands(0);
            out.refusals(1);
            out.commandRefused("valve.Open", SOURCE);
        });
    }

    @Test
    void anArmingIsForOneCommandOnce() {
        assertThat(bench.command("Arm", "valve.OPEN")).isEqualTo(SUCCESS);

        assertThat(permits("valve.Purge")).isFalse();
        assertThat(permits("valve.Open")).isTrue();
        assertThat(permits("valve.Open")).isFalse();
    }

    @Test
    void eachArmingExpiresInItsOwnTimeWhateverTheTimeIsSetTo() {
        bench.command("Arm", "valve.Open");
        bench.clock().elapse(Duration.ofSeconds(20));
        bench.command("Arm", "valve.Purge");
        bench.clock().setTime(SysTime.of(4 * 86_400, 0));
        bench.clear();
        bench.clock().elapse(Duration.ofSeconds(29));

        bench.expect(out -> {
            out.armedCommands(1);
            out.refusals(0);
            out.armingExpired("valve.Open");
        });
        assertThat(permits("valve.Open")).isFalse();
        assertThat(permits("valve.Purge")).isTrue();
    }

    @Test
    void theTimeLimitHoldsThoughItsThreadIsStalled() {
        bench.command("Arm", "valve.Open");
        bench.clock().advance(Duration.ofSeconds(30));

        assertThat(permits("valve.Open")).isFalse();
    }

    @Test
    void disarmingTakesBackEveryArmingAndLeavesItQuiet() {
        bench.command("Arm", "valve.Open");
        bench.command("Disarm");
        assertThat(permits("valve.Open")).isFalse();

        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();
    }

    @Test
    void armsOnlyWhatIsListed() {
        assertThat(bench.command("Arm", "valve.Close")).isEqualTo(FAILURE);
        assertThat(bench.command("Arm", "valve.Opn")).isEqualTo(FAILURE);

        assertThat(bench.events("Not_Armable").get(1).value().get("Suggestion")).isEqualTo(" Did you mean valve.Open?");
    }

    @Test
    void anArmingAndItsDeadlineSurviveASwapThatMovesTheIds() {
        bench.command("Arm", "valve.Open");
        bench.command("Arm", "valve.Purge");
        bench.clock().elapse(Duration.ofSeconds(29));
        bench.swap(it -> it.peer("valve", Valve.class, IdBases.of(0x7000)));

        assertThat(permits("valve.Open")).isTrue();
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(bench.events("Arming_Expired")).hasSize(1);
    }

    @Test
    void refusesATimeLimitOfZero() {
        assertThatThrownBy(Bench.of(Arming.class).set("time-limit", "0 s")::start)
                .hasMessageContaining("Raise time-limit");
    }
}
