package org.orrery.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.packed.Packer;
import org.orrery.replay.play.JsonReport;
import org.orrery.replay.play.Replay;
import org.orrery.replay.play.ReplayException;
import org.orrery.replay.play.TextReport;
import org.orrery.replay.play.Verdict;
import org.orrery.runtime.platform.SteppedPlatform;

/** Another version is judged on a recording. */
class CandidateTest {
    private static final String REGULATOR = """
            @Passive
            public final class Unit {
                @Connector public interface Sensor { float read(); }
                @Connector public interface Valve { void open(@U8 int percent); }

                interface Outputs {
                    @Output Sensor sensor();
                    @Output Valve valve();
                    @Telemetry void total(double total);
                    @Event(severity = Severity.WARNING_HI, format = "Lost") void lost();
                }
                record Settings(@Default("1") int scale) {}
                record Parameters(@Default("0") float offset, @Default("2") float gain) {}

                private final Outputs out;
                private final Settings settings;
                private final Current<Parameters> parameters;
                private final Context context;
                private double total;
                private float goal = 10;

                Unit(Outputs out, Settings settings, Current<Parameters> parameters, Context context) {
                    this.out = out;
                    this.settings = settings;
                    this.parameters = parameters;
                    this.context = context;
                }

                @Input(type = Tick.class, kind = Kind.GUARDED)
                void tick(long time, int count) {
                    try {
                        float value = out.sensor().read() + parameters.get().offset();
                        total += value * settings.scale();
                        out.valve().open((int) ((goal - value) * parameters.get().gain()));
                        out.total(total);
                    } catch (ConnectorException e) {
                        out.lost();
                    }
                }

                @Command(kind = Kind.GUARDED)
                void aim(@Range(min = 0, max = 500) float goal) {
                    this.goal = goal;
                }
            }
            """;

    @TempDir
    Path folder;

    private Live live;
    private int readings;

    /** Three ticks go before the recording. In it, the sensor reads 3 to 6, fails once, and reads 8 and 9. */
    @BeforeEach
    void record() throws Exception {
        live = new Live(folder, REGULATOR, new SteppedPlatform(), Map.of("scale", 1L));
        live.bind("sensor", "Sensor", none -> {
            if (readings++ == 7) {
                throw new IllegalStateException("no reading");
            }
            return readings - 1f;
        });
        live.tick(0, 3);
        live.record(() -> {
            live.tick(3, 5);
            live.command(0, new Packer(4).f32(400).packed());
            live.stepped().advance(2_000_000_000);
            live.tick(5, 10);
        });
    }

    @AfterEach
    void stop() throws IOException {
        live.close();
    }

    @Test
    void theRecordedVersionGivesTheSameOutputsFromTheStateThatItHad() throws Exception {
        Verdict verdict = live.replay();

        assertThat(verdict.isSame()).isTrue();
        assertThat(verdict.calls()).isEqualTo(9);
        assertThat(Live.counts(verdict))
                .containsExactly(
                        "channel Total 6 6 0",
                        "event Lost 1 1 0",
                        "get sensor 7 7 0",
                        "send valve 6 6 0",
                        "status Aim 1 1 0");
    }

    @Test
    void aRewriteThatBehavesAlikeIsTheSameOnceItsMigrationHasRun() throws Exception {
        String rewritten = REGULATOR
                .replace(
                        "private double total;",
                        "private double twice; @Migrate(\"total\") void total(double total) { twice = 2 * total; }")
                .replace("total += value", "twice += 2 * value")
                .replace("out.total(total)", "out.total(twice / 2)");

        assertThat(live.judge(rewritten).isSame()).isTrue();
    }

    @Test
    void showsWhereTheOutputsFirstDifferAndByHowMuch() throws Exception {
        Path jar = Jars.build(folder, REGULATOR.replace("this.goal = goal;", "this.goal = goal + 1.5f;"));
        Replay replay = Replay.of(live.tape, List.of(jar));

        assertThat(replay.isSame()).isFalse();
        assertThat(TextReport.of(replay))
                .contains("The first difference is in call 5, at ", ", 2.000 s in:")
                .contains("Count: 5)\n              sensor gave 5.0\n    output    send valve\n")
                .contains("    recorded  (Percent: 790)\n    replayed  (Percent: 793)\n")
                .containsPattern("valve +send +6 +6 +4 +3\n")
                .endsWith("The outputs of unit differ.\n");
        assertThat(JsonReport.of(replay))
                .contains("\"same\":false", "\"first\":{\"call\":5,", "\"differing\":4,\"largestDifference\":3.0")
                .hasLineCount(1);
    }

    @Test
    void countsOutputsThatAreMissingOrExtraAndHoldsTheLastAnswer() throws Exception {
        Verdict verdict = live.judge(REGULATOR.replace("out.total(total);", "out.sensor().read();"));

        assertThat(Live.counts(verdict))
                .contains("channel Total 6 0 6", "get sensor 7 13 6", "send valve 6 6 0", "event Lost 1 1 0");
        assertThat(verdict.notes()).singleElement().asString().contains("sensor where the recording has no answer");
    }

    @Test
    void anotherOrderIsADifference() throws Exception {
        Verdict verdict = live.judge(
                REGULATOR.replace("out.total(total);", "").replace("out.valve()", "out.total(total); out.valve()"));

        assertThat(verdict.first().orElseThrow().replayed()).isEqualTo("(Percent: 14), but later in the call");
    }

    @Test
    void aThrowIsADifferenceAndNamesItsLine() throws Exception {
        Verdict verdict =
                live.judge(REGULATOR.replace("out.total(total);", "out.total(total); goal += 0 / (count - 4);"));

        assertThat(verdict.first().orElseThrow().replayed())
                .matches("throws ArithmeticException: / by zero \\(Unit.java:\\d+\\)");
        assertThat(Live.counts(verdict)).contains("throw tick 0 1 1", "send valve 6 6 0");
    }

    @Test
    void aCommandOutsideANewRangeIsRefused() throws Exception {
        Verdict.Difference first =
                live.judge(REGULATOR.replace("max = 500", "max = 50")).first().orElseThrow();

        assertThat(List.of(first.input(), first.recorded(), first.replayed()))
                .containsExactly("Aim(Goal: 400.0)", "Success", "Validation_Error");
    }

    @Test
    void parametersGoByNameAndNewDefaultsCountAsInASwap() throws Exception {
        String reordered = REGULATOR.replace(
                "@Default(\"0\") float offset, @Default(\"2\") float gain",
                "@Default(\"2\") float gain, @Default(\"7\") int spare, @Default(\"0\") float offset");
        assertThat(live.judge(reordered).isSame()).isTrue();

        Verdict verdict = live.judge(REGULATOR.replace("\"2\"", "\"4\"").replace("\"1\"", "\"3\""));
        assertThat(Live.counts(verdict)).contains("send valve 6 6 6", "channel Total 6 6 6");
        assertThat(verdict.notes()).containsExactly("The setting scale had its default, so it has the candidate's: 3");
    }

    @Test
    void aClockThatWasNeverReadFollowsTheCalls() throws Exception {
        Verdict verdict = live.judge(
                REGULATOR
                        .replace("private double total;", "private double total; private long last;")
                        .replace(
                                "out.total(total);",
                                "long now = context.nanoTime(); out.total(total + (count == 5 ? now - last : 0)); last = now;"));

        assertThat(verdict.outputs().get(0).largestGap()).hasValue(2e9);
    }

    @Test
    void stopsWhereASwapWouldBeRefusedOrFilesAreUsed() throws Exception {
        assertThat(live.judge(REGULATOR.replace("private double total;", "private int total;"))
                        .obstacle()
                        .orElseThrow())
                .contains("a swap would be refused", "Unit.total");
        assertThat(live.judge(REGULATOR.replace("this.goal = goal;", "context.files();"))
                        .obstacle())
                .contains("in call 4, Aim(Goal: 400.0), it uses files, which are not recorded");
    }

    @Test
    void refusesAJarThatHasNoPartInTheRecording() {
        assertThatThrownBy(() -> live.judge("@Passive public final class Other {}"))
                .isInstanceOf(ReplayException.class)
                .hasMessageEndingWith("has none of the components that were recorded: sample.Unit");
        assertThatThrownBy(() -> Replay.of(live.tape, List.of(live.tape)))
                .hasMessageEndingWith("cannot be read: it is not a jar");
    }
}
