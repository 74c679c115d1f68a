package org.orrery.launch;

import java.time.Instant;

/**
 * The latest value of a telemetry channel. A later release may add fields.
 *
 * @param channel its full name, such as {@code thermostat.Temperature}
 * @param value a {@code Long} (above its range a {@code BigInteger}), {@code Float}, {@code Double}, {@code Boolean},
 *     {@code String}, {@code byte[]}, {@code Instant} or {@code Duration}. An enum is the {@code String} of its literal, an
 *     array a {@code List}, and a record a {@code Map} from the names of its fields, unless it has only one
 * @param unit empty if it has none
 */
public record Reading(String channel, Instant time, Object value, String unit) {

    /**
     * The value of a numeric channel.
     *
     * @throws IllegalStateException if it is no number
     */
    public double number() {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalStateException(channel + " is " + value + ", which is not a number");
    }
}
