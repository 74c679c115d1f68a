package org.orrery.sequencer;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.packed.Bytes;
import org.orrery.value.Condition;

/** Reads the number that a condition is about, without allocating. */
final class Gauge implements TelemetrySink {

    private static final MathContext DIGITS = new MathContext(7);

    private @Nullable Condition wanted;
    private double number;

    static String print(double value) {
        if (Double.isInfinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return (value == Math.rint(value) ? exact : exact.round(DIGITS))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** NaN if the channel has never been written, or the store has gone. */
    double read(TelemetryReader store, Condition condition) {
        wanted = condition;
        try {
            return store.read(condition.id(), this) ? number : Double.NaN;
        } catch (ConnectorException gone) {
            return Double.NaN;
        }
    }

    @Override
    public void write(long time, int id, Bytes value) {
        number = requireNonNull(wanted).read(value);
    }
}
