package org.orrery.demo.thermometer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.orrery.packed.Bytes;

/** What the thermometer speaks. To {@code T?} it answers in degrees Celsius, as in {@code +021.50}. CR and LF end each line. */
final class Protocol {
    /** A sign, a digit for each 0, and the rest as it stands. With so fixed a form, a piece of a line cannot pass for one. */
    private static final String ANSWER = "+000.00\r\n";

    private Protocol() {}

    static Bytes question() {
        return Bytes.of("T?\r\n".getBytes(US_ASCII));
    }

    /** The length of the first line, or 0 if its end has not come. */
    static int lineLength(Bytes bytes) {
        for (int i = 0; i < bytes.length(); i++) {
            if (bytes.u8(i) == '\n') {
                return i + 1;
            }
        }
        return 0;
    }

    /** The temperature in the first so many bytes, or NaN if they are not an answer. It allocates nothing. */
    static float celsius(Bytes bytes, int length) {
        int sign = bytes.u8(0);
        if (length != ANSWER.length() || (sign != '+' && sign != '-')) {
            return Float.NaN;
        }
        int hundredths = 0;
        for (int i = 1; i < length; i++) {
            int got = bytes.u8(i);
            if (ANSWER.charAt(i) == '0' && got >= '0' && got <= '9') {
                hundredths = 10 * hundredths + got - '0';
            } else if (got != ANSWER.charAt(i)) {
                return Float.NaN;
            }
        }
        return (sign == '-' ? -hundredths : hundredths) / 100f;
    }
}
