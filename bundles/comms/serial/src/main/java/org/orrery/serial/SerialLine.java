package org.orrery.serial;

import java.io.IOException;
import java.nio.channels.ByteChannel;
import org.orrery.component.Device;

/**
 * A serial port and its settings. A component's constructor opens its socket on one:
 *
 * <pre>{@code
 * socket = context.socket(SocketSpec.on(SerialLine.of("/dev/ttyUSB0", 9600), patience), this);
 * }</pre>
 *
 * @param name a path, which is followed afresh at each opening, or on Windows a name such as {@code COM3}
 * @param dataBits from 5 to 8
 * @param stopBits 1 or 2
 */
public record SerialLine(String name, int baud, int dataBits, Parity parity, int stopBits, Flow flow)
        implements Device {

    /** The check bit of each character. A character that fails the check is left out. */
    public enum Parity {
        NONE,
        EVEN,
        ODD,
        /** Always 1. */
        MARK,
        /** Always 0. */
        SPACE
    }

    /** How each end holds the other back. */
    public enum Flow {
        NONE,
        /** By the wires RTS and CTS. */
        RTS_CTS,
        /** By the bytes 0x11 and 0x13, which then cannot be data. */
        XON_XOFF
    }

    public SerialLine {
        if (name.isBlank()) {
            throw new IllegalArgumentException("the device has no name. Give one such as /dev/ttyUSB0 or COM3");
        }
        if (baud <= 0) {
            throw new IllegalArgumentException("a line cannot run at " + baud + " baud. Give a rate such as 9600");
        }
        if (dataBits < 5 || dataBits > 8) {
            throw new IllegalArgumentException("a line cannot have " + dataBits + " data bits. Give 5 to 8");
        }
        if (stopBits < 1 || stopBits > 2) {
            throw new IllegalArgumentException("a line cannot have " + stopBits + " stop bits. Give 1 or 2");
        }
    }

    /** With 8 data bits, no parity, 1 stop bit and no flow control. */
    public static SerialLine of(String name, int baud) {
        return new SerialLine(name, baud, 8, Parity.NONE, 1, Flow.NONE);
    }

    @Override
    public int bytesPerSecond() {
        return baud / (1 + dataBits + (parity == Parity.NONE ? 0 : 1) + stopBits);
    }

    @Override
    public ByteChannel open() throws IOException {
        return SerialChannel.open(this);
    }
}
