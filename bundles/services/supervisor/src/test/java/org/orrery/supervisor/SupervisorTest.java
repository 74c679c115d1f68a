package org.orrery.supervisor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.connector.Pet;
import org.orrery.connector.Restarter;
import org.orrery.testkit.Bench;

class SupervisorTest {
    private static final Map<String, Object> RULE = Map.of("instance", "FUSE", "within", "10 s", "max-restarts", 2);

    @Passive
    static final class Fuse {
        @Input(type = Pet.class, kind = Kind.SYNC)
        void blow(int count) {
            throw new IllegalStateException("blown");
        }
    }

    private final List<String> asked = new ArrayList<>();
    private final Bench<Supervisor, Supervisor.Outputs> bench = Bench.of(Supervisor.class, Supervisor.Outputs.class)
            .peer("fuse", Fuse.class)
            .set("restart", List.of(RULE))
            .bind("restarter", Restarter.class, asked::add)
            .start();

    /** Has it throw so many times, and then lets so many seconds pass. */
    private void blow(int times, int seconds) {
        for (int i = 0; i < times; i++) {
            bench.input("fuse.blow", Pet.class).pet(i);
        }
        assertThat(bench.takeIncidents()).hasSize(times);
        bench.clock().elapse(Duration.ofSeconds(seconds));
    }

    @Test
    void restartsAtTheThirdFaultWithinTheWindow() {
        blow(2, 10);
        assertThat(asked).isEmpty();
        bench.clear();

        blow(1, 1);

        assertThat(asked).containsExactly("fuse");
        bench.expect(out -> {
            out.restartingByRule("fuse", 1, 2);
            out.restarts(1);
            out.givenUp(0);
        });
    }

    @Test
    void leavesAnInstanceThatThrowsOnlyNowAndThen() {
        for (int round = 0; round < 150; round++) {
            blow(1, 6);
        }

        assertThat(asked).isEmpty();
    }

    @Test
    void doesNotBlameTheNewObjectForTheLastFaultsOfTheOld() {
        blow(3, 1);
        blow(200, 60);

        assertThat(asked).hasSize(1);
    }

    @Test
    void givesUpOnceAtItsBoundThroughSwapsUntilItIsReset() {
        for (int round = 0; round < 12; round++) {
            blow(2, 1);
            bench.swap();
        }
        assertThat(asked).hasSize(2);
        assertThat(bench.events("Gave_Up")).hasSize(1);
        assertThat(bench.telemetry("Given_Up", Long.class)).endsWith(1L);

        bench.command("Reset_Restarts");
        blow(3, 1);
        assertThat(asked).hasSize(3);
    }

    @Test
    void restartsOnCommandWithoutUsingUpTheRule() {
        for (int round = 0; round < 3; round++) {
            assertThat(bench.command("Restart", "Fuse")).isEqualTo(SUCCESS);
        }
        blow(0, 1);
        blow(3, 1);

        assertThat(asked).containsExactly("fuse", "fuse", "fuse", "fuse");
    }

    @Test
    void aCommandFailsForAnUnknownInstanceOrWithoutALauncher() {
        assertThat(bench.command("Restart", "fuze")).isEqualTo(FAILURE);
        assertThat(bench.events("Unknown_Instance").get(0).value().get("Suggestion"))
                .isEqualTo(" Did you mean fuse?");

        bench.unbind("restarter");
        assertThat(bench.command("Restart", "fuse")).isEqualTo(FAILURE);
        assertThat(bench.events("Restart_Refused")).hasSize(1);
    }

    @Test
    void refusesAWindowOfNoLength() {
        var builder = Bench.of(Supervisor.class)
                .peer("fuse", Fuse.class)
                .set("restart", List.of(Map.of("instance", "fuse", "within", "0 s")));

        assertThatThrownBy(builder::start)
                .hasMessageContaining("the faults of fuse would be forgotten at once. Raise within above 0");
    }
}
