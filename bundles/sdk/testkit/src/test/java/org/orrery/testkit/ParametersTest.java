package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.Active;
import org.orrery.component.CommandStatus;
import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnParameterChange;
import org.orrery.component.Passive;
import org.orrery.component.Telemetry;
import org.orrery.connector.Tick;
import org.orrery.packed.Length;
import org.orrery.packed.Range;
import org.orrery.packed.Span;
import org.orrery.packed.SysTime;

class ParametersTest {
    @Active
    static final class Window {
        interface Outputs {
            @Telemetry
            void width(int width);
        }

        record Parameters(
                @Default("1") @Range(min = 0, max = 99) int low,
                @Default("5") int high,
                @Default("[1, 2]") @Length(2) float[] gains,
                @Default("250 ms") @Span long delay) {
            Parameters {
                if (low >= high) {
                    throw new IllegalArgumentException("Low must be below High");
                }
            }
        }

        private final Outputs out;
        final Current<Parameters> parameters;
        int changes;

        Window(Outputs out, Current<Parameters> parameters) {
            this.out = out;
            this.parameters = parameters;
        }

        @Input(type = Tick.class, kind = Kind.ASYNC)
        void tick(long time, int count) {
            out.width(parameters.get().high() - parameters.get().low());
        }

        @OnParameterChange
        void count() {
            changes++;
        }
    }

    @Passive
    static final class Hasty {
        record Parameters(@Default("1") int size) {}

        final int size;

        Hasty(Current<Parameters> parameters) {
            size = parameters.get().size();
        }
    }

    @Passive
    static final class Fussy {
        record Parameters(@Default("1") int size) {
            Parameters {
                if (size % 2 != 0) {
                    throw new IllegalArgumentException("Size must be even");
                }
            }
        }

        final Current<Parameters> parameters;

        Fussy(Current<Parameters> parameters) {
            this.parameters = parameters;
        }
    }

    private final Bench<Window, Window.Outputs> bench =
            Bench.of(Window.class, Window.Outputs.class).start();

    private void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    @Test
    void runsOnItsDefaultsAndPublishesThem() {
        tick();
        bench.drain();

        bench.expect(out -> out.width(4));
        assertThat(bench.telemetry("High", Long.class)).containsExactly(5L);
        assertThat(bench.component().changes).isZero();
    }

    @Test
    void takesValuesOfAnyPackedType() {
        bench.setParameters(Map.of("gains", new float[] {3, 4}, "delay", Duration.ofSeconds(2)));

        assertThat(bench.component().parameters.get().gains()).containsExactly(3, 4);
        assertThat(bench.component().parameters.get().delay()).isEqualTo(2 * SysTime.SECOND);
    }

    @Test
    void judgesValuesTogetherAndTellsOfEachChangeOnce() {
        assertThatThrownBy(() -> bench.setParameter("low", 7)).hasMessage("subject: Low must be below High");
        assertThatThrownBy(() -> bench.setParameter("hihg", 7)).hasMessageContaining("Did you mean subject.High?");

        bench.setParameters(Map.of("low", 7, "high", "9"));
        bench.setParameter("low", 7);

        assertThat(bench.component().changes).isEqualTo(1);
        assertThat(bench.telemetry("Low", Long.class)).startsWith(1L, 7L);
    }

    @Test
    void aTickThatIsWaitingStillSeesTheOldValues() {
        tick();
        bench.setParameter("high", 11);
        tick();
        bench.drain();

        assertThat(bench.telemetry("Width", Long.class)).containsExactly(4L, 10L);
    }

    @Test
    void keepsValuesThroughASwapAndARestartOfItsBundle() {
        bench.setParameter("high", 11);

        bench.swap();
        assertThat(bench.component().parameters.get().high()).isEqualTo(11);
        assertThat(bench.component().changes).isEqualTo(1);

        bench.restart();
        assertThat(bench.component().parameters.get().high()).isEqualTo(11);
    }

    @Test
    void refusesValuesWhileItIsStopped() {
        bench.stop();

        assertThatThrownBy(() -> bench.setParameter("high", 11)).hasMessageContaining("subject: it is stopped");
    }

    @Test
    void readingThemAllocatesNothing() {
        Current<Window.Parameters> parameters = bench.component().parameters;

        assertThat(Allocations.of(
                        () -> bench.component().changes += parameters.get().low()))
                .isZero();
    }

    @Test
    void aSetCommandWithNoStoreFailsAndNamesTheFeature() {
        assertThat(bench.command("High_Prm_Set", 9)).isEqualTo(CommandStatus.FAILURE);
        assertThat(bench.takeIncidents())
                .singleElement()
                .extracting(Report::detail)
                .asString()
                .contains("Add the feature parameters");
    }

    @Test
    void refusesAConstructorThatReadsThemAndDefaultsThatDoNotPass() {
        assertThatThrownBy(() -> Bench.of(Hasty.class).start()).hasMessageContaining("Read them in @SetUp");
        assertThatThrownBy(() -> Bench.of(Fussy.class).start())
                .hasMessage("it refuses the defaults of its own parameters: Size must be even");
    }
}
