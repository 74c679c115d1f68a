package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.connector.Incident;
import org.orrery.connector.Tick;
import org.orrery.connector.TimeSource;
import org.orrery.packed.SysTime;
import org.orrery.records.PackedU16;
import org.orrery.records.PackedU16_Codec;

class BenchTest {
    private final Bench<Alarmist, Alarmist.Outputs> bench = builder()
            .set("name", "tea")
            .size("pets", 3)
            .leaveOpen("pets[2]")
            .bind("reference", TimeSource.class, () -> 5)
            .start();
    private final Tick tick = bench.input("tick", Tick.class);

    @Test
    void holdsAsyncMessagesUntilTheTestDispatches() {
        tick.tick(0, 1);
        tick.tick(0, 0);
        bench.expectNothing();
        assertThat(bench.self().queue().usedBytes()).isEqualTo(34);
        bench.dispatch(1);
        bench.expect(out -> out.pets().get(1).pet(1));
        bench.drain();
        bench.expect(out -> out.pets().get(0).pet(0));
        assertThat(bench.calls("pets[1]")).containsExactly(List.of(1));
    }

    @Test
    void ringsAnAlarmOnTimeAndKeepsTypedHistories() {
        assertThat(bench.command("arm", 3)).isEqualTo(CommandStatus.SUCCESS);
        bench.clock().elapse(Duration.ofMinutes(1));
        long rungAt = SysTime.of(3, 0);
        assertThat(bench.events("Rang")).containsExactly(new Sample<>(rungAt, Map.of("Name", "tea")));
        assertThat(bench.telemetry("Rings", PackedU16_Codec.INSTANCE))
                .containsExactly(new Sample<>(rungAt, new PackedU16(1)));
        bench.expect((out, responses) -> {
            responses.respond(Bench.SOURCE, 0, 1, CommandStatus.SUCCESS);
            out.rang("tea");
            out.rings(1);
        });
    }

    @Test
    void movesNoDeadlineWhenTheTimeIsSet() {
        bench.command("arm", 2);
        bench.clock().setTime(SysTime.of(4 * 86_400, 0));
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(bench.events("Rang")).isEmpty();
    }

    @Test
    void showsWhereTheOutputsDiffer() {
        bench.command("arm", 0);
        bench.clock().elapse(Duration.ZERO);
        assertThatThrownBy(() -> bench.expect(out -> {
                    out.rang("tea");
                    out.rings(2);
                }))
                .isInstanceOf(AssertionError.class)
                .hasMessage("""
                        the outputs differ at number 2
                        expected:
                            Rang {Name: tea}
                          > Rings {Value: 2}
                        but were:
                            Rang {Name: tea} at 0.0 s
                          > Rings {Value: 1} at 0.0 s""");
    }

    @Test
    void failsOnAnOutputTooManyOrTooFew() {
        assertThatThrownBy(() -> bench.expect(out -> out.rings(1))).hasMessageContaining("but were: none");
        tick.tick(0, 0);
        bench.drain();
        assertThatThrownBy(bench::expectNothing).hasMessageContaining("expected: none");
    }

    @Test
    void refusesOnAnOutputWhenToldToAndIgnoresOneThatIsOpen() {
        bench.setRefusing("pets[0]", true);
        tick.tick(0, 0);
        tick.tick(0, 2);
        bench.drain();
        assertThat(bench.telemetry("offset", Long.class)).containsExactly(5L);
    }

    @Test
    void failsTheTestWhenAHandlerHasThrownUnlessThatIsTaken() {
        tick.tick(0, 7);
        bench.drain();
        assertThatThrownBy(bench::expectNothing)
                .hasMessageContaining("subject.tick threw")
                .hasMessageContaining("Alarmist.tick");
        assertThat(bench.takeIncidents()).extracting(Report::incident).containsExactly(Incident.HANDLER_FAILED);
        bench.expectNothing();
    }

    @Test
    void namesTheMistakeInASettingOrAName() {
        assertThatThrownBy(() -> builder().start()).hasMessage("name has no default, so give it a value");
        assertThatThrownBy(() -> builder().set("nmae", "x").start()).hasMessageContaining("Did you mean name?");
        assertThatThrownBy(() -> bench.input("tock", Tick.class)).hasMessageContaining("Did you mean tick?");
        assertThatThrownBy(() -> bench.calls("pets[3]")).hasMessageContaining("pets has 3 index(es)");
        assertThatThrownBy(() -> bench.send("arm", 10)).hasMessage("Periods: 10 is not a whole number from 0 to 9");
        assertThatThrownBy(() -> Bench.of(String.class)).hasMessageContaining("has no descriptor");
    }

    private static BenchBuilder<Alarmist, Alarmist.Outputs> builder() {
        return Bench.of(Alarmist.class, Alarmist.Outputs.class);
    }
}
