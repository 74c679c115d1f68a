package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.OnParameterChange;
import org.orrery.component.Passive;
import org.orrery.component.Unit;
import org.orrery.runtime.platform.SteppedPlatform;

/** What becomes of values when a swap changes their definitions. */
class ParameterSwapTest {
    @Passive
    static final class Loop {
        record Parameters(
                @Default("1") int gain,
                @Default("1") float limit,
                @Default("1") @Unit("degC") float target,
                @Default("1") int low,
                @Default("1") int high,
                @Default("1") int untouched) {}

        final Current<Parameters> parameters;

        Loop(Current<Parameters> parameters) {
            this.parameters = parameters;
        }
    }

    @Passive
    static final class Later {
        record Parameters(
                @Default("2") int untouched,
                @Default("2") float gain,
                @Default("2") int limit,
                @Default("2") @Unit("K") float target,
                @Default("2") int low,
                @Default("20") int high) {
            Parameters {
                if (high - low < 10) {
                    throw new IllegalArgumentException("they must be 10 apart");
                }
            }
        }

        final Current<Parameters> parameters;
        transient List<Parameters> told = new ArrayList<>();

        Later(Current<Parameters> parameters) {
            this.parameters = parameters;
        }

        @OnParameterChange
        void changed() {
            told.add(parameters.get());
        }
    }

    private final Rig rig = new Rig(new SteppedPlatform(), Loop.class).start();

    private Later later() {
        return (Later) rig.instance("loop").component().orElseThrow();
    }

    @BeforeEach
    void setAndSwap() throws Exception {
        rig.engine
                .parameters()
                .apply(Map.of(
                        "loop.gain", "7", "loop.limit", "2.5", "loop.target", "30", "loop.low", "5", "loop.high", "6"));
        rig.swap("loop", Later.class);
    }

    @Test
    void eachIsMigratedOrRefusedByItselfAndReported() {
        assertThat(later().told).containsExactly(new Later.Parameters(2, 7f, 2, 2f, 5, 20));
        assertThat(rig.incidents)
                .containsExactly(
                        "PARAMETER_MIGRATED loop.Gain #0 7 as i32 is now 7.0 as f32",
                        "PARAMETER_REFUSED loop.Limit #0 2.5 is not a whole number from -2147483648 to 2147483647",
                        "PARAMETER_REFUSED loop.Target #0 30.0 is followed by degC, and the unit is K",
                        "PARAMETER_REFUSED loop.High #0 with 6, they must be 10 apart");
    }

    @Test
    void theVersionBeforeGetsBackWhatWasRefused() throws Exception {
        rig.swap("loop", Loop.class);

        assertThat(rig.component(Loop.class).parameters.get()).isEqualTo(new Loop.Parameters(7, 2.5f, 30, 5, 6, 1));
    }

    @Test
    void aFurtherSwapChangesNothingAndSaysNothing() throws Exception {
        rig.incidents.clear();

        rig.renew("loop");

        assertThat(later().parameters.get()).isEqualTo(new Later.Parameters(2, 7f, 2, 2f, 5, 20));
        assertThat(later().told).isEmpty();
        assertThat(rig.incidents).isEmpty();
    }
}
