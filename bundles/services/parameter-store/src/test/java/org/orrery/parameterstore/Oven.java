package org.orrery.parameterstore;

import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.Passive;
import org.orrery.component.Unit;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Range;
import org.orrery.packed.Span;

/** An owner, in two versions. */
@Passive
final class Oven {
    enum Mode {
        BAKE,
        FAN_GRILL
    }

    record Parameters(
            @Default("100") @Unit("degC") @Range(min = 0, max = 300)
            int low,

            @Default("200") @Unit("degC") @Range(min = 0, max = 300)
            int high,

            @Default("Bake") Mode mode,
            @Default("oven") @MaxLength(24) String label,
            @Default("[1, 0.5]") @Length(2) float[] gains,
            @Default("2 s") @Span long delay) {
        Parameters {
            if (low >= high) {
                throw new IllegalArgumentException("Low must be below High");
            }
        }
    }

    Oven(Current<Parameters> parameters) {}

    /** Low is a float, High has a narrower range, Mode is a number, and the others have gone. */
    @Passive
    static final class Later {
        record Parameters(
                @Default("90") @Unit("degC") float low,

                @Default("210") @Unit("degC") @Range(min = 0, max = 220)
                int high,

                @Default("0") int mode) {}

        Later(Current<Parameters> parameters) {}
    }
}
