package org.orrery.fprime;

import java.util.List;
import java.util.Optional;
import org.orrery.model.Field;
import org.orrery.model.Type;

/** The types that F Prime lacks, and those that stand in for them. {@link ValueWriter} and {@link ValueReader} keep to this. */
public final class StandIns {
    private static final Type TIME = new Type.Struct(
            "Orrery.Time",
            List.of(
                    new Field("seconds", Type.Int.of(32, false), "Unix time.", Optional.empty()),
                    new Field("microseconds", Type.Int.of(32, false))));

    private StandIns() {}

    /** Hexadecimal text for bytes, a record for a time, and seconds for a span. Any other type stands for itself. */
    public static Type of(Type type) {
        if (type instanceof Type.Blob blob) {
            return new Type.Text(2 * blob.maxLength());
        } else if (type instanceof Type.Timestamp) {
            return TIME;
        }
        return type instanceof Type.Interval ? Type.Real.of(64) : type;
    }
}
