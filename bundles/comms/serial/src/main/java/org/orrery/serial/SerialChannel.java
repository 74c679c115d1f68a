package org.orrery.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** An open port. A write returns when its bytes have left, so no backlog builds up in the operating system. */
final class SerialChannel implements ByteChannel {
    /** Closing ends a read at once. This bounds it for a driver where that is not so. */
    private static final int READ_MILLIS = 1000;

    /** Closing discards what is unsent, and an adapter may hold bytes that the system takes for sent. */
    private static final long LINGER_NANOS = 20_000_000;

    private final SerialPort port;
    private volatile boolean open = true;

    private SerialChannel(SerialPort port) {
        this.port = port;
    }

    /** One at a time, since the library keeps one error code for all ports that are not open. */
    static synchronized SerialChannel open(SerialLine line) throws IOException {
        SerialPort port = Library.portAt(pathOf(line));
        port.setComPortParameters(
                line.baud(),
                line.dataBits(),
                line.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
                code(line.parity()));
        port.setFlowControl(code(line.flow()));
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_MILLIS, 0);
        if (!port.openPort()) {
            throw Obstacle.of(port.getLastErrorCode()).at(line);
        }
        return new SerialChannel(port);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int count = port.readBytes(into.array(), into.remaining(), into.arrayOffset() + into.position());
        if (count < 0) {
            throw new IOException("the port cannot be read");
        }
        into.position(into.position() + count);
        return count;
    }

    @Override
    public int write(ByteBuffer from) throws IOException {
        int wanted = from.remaining();
        int count = port.writeBytes(from.array(), wanted, from.arrayOffset() + from.position());
        from.position(from.position() + Math.max(0, count));
        if (count < wanted) {
            throw new IOException("the port cannot be written");
        }
        return count;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        LockSupport.parkNanos(LINGER_NANOS);
        port.closePort();
    }

    private static String pathOf(SerialLine line) throws IOException {
        if (Library.IS_WINDOWS) {
            return "\\\\.\\" + line.name().substring(line.name().lastIndexOf('\\') + 1);
        }
        try {
            return Path.of(line.name()).toRealPath().toString();
        } catch (AccessDeniedException e) {
            throw Obstacle.FORBIDDEN.at(line);
        } catch (IOException | InvalidPathException e) {
            throw Obstacle.ABSENT.at(line);
        }
    }

    private static int code(SerialLine.Parity parity) {
        return switch (parity) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
            case MARK -> SerialPort.MARK_PARITY;
            case SPACE -> SerialPort.SPACE_PARITY;
        };
    }

    private static int code(SerialLine.Flow flow) {
        return switch (flow) {
            case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
            case RTS_CTS -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
            case XON_XOFF -> SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
        };
    }
}
