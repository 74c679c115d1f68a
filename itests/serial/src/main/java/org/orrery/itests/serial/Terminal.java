package org.orrery.itests.serial;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/** A pseudo-terminal, whose far end the test holds. To make one is to plug a device in, and to close it is to pull it out. */
public final class Terminal implements Closeable {
    /** The constants here are those of Linux. */
    public static final boolean IS_AVAILABLE = Platform.isLinux() && Files.isWritable(Path.of("/dev/ptmx"));

    private static final int READ_WRITE_NO_CONTROL_NO_WAIT = 0x2 | 0x100 | 0x800;
    private static final int TERMIOS_BYTES = 256;
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final Path link;
    private final int master;
    private boolean closed;

    /** The port appears as a symbolic link, as a real one does under /dev/serial. */
    public Terminal(Path link) throws IOException {
        this.link = link;
        master = require("posix_openpt", READ_WRITE_NO_CONTROL_NO_WAIT);
        require("grantpt", master);
        require("unlockpt", master);
        // Until the port is set up, it would echo.
        Memory modes = modes();
        function("cfmakeraw").invokeVoid(new Object[] {modes});
        require("tcsetattr", master, 0, modes);
        byte[] name = new byte[64];
        require("ptsname_r", master, name, new NativeLong(name.length));
        Files.createSymbolicLink(link, Path.of(Native.toString(name)));
    }

    /** What the port sends. A read fails after a minute with nothing. */
    public InputStream in() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
            }

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                try (Memory buffer = new Memory(length)) {
                    int count = persist(() -> call("read", master, buffer, new NativeLong(length)));
                    buffer.read(0, into, at, count);
                    return count;
                }
            }
        };
    }

    /** What the port receives. A write fails after a minute with no room. */
    public OutputStream out() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] from, int at, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    int rest = length - done;
                    try (Memory buffer = new Memory(rest)) {
                        buffer.write(0, from, at + done, rest);
                        done += persist(() -> call("write", master, buffer, new NativeLong(rest)));
                    }
                }
            }
        };
    }

    /** The port's {@code c_iflag}. */
    public int inputModes() throws IOException {
        return modes().getInt(0);
    }

    /** The port's {@code c_cflag}. */
    public int controlModes() throws IOException {
        return modes().getInt(2L * Integer.BYTES);
    }

    /** The link goes first, since the next terminal that anybody makes takes this one's number. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            Files.delete(link);
            require("close", master);
        }
    }

    private Memory modes() throws IOException {
        Memory modes = new Memory(TERMIOS_BYTES);
        require("tcgetattr", master, modes);
        return modes;
    }

    /** A transfer fails while it would have to wait, and while nobody has the port open. */
    private static int persist(IntSupplier transfer) throws IOException {
        long start = System.nanoTime();
        int count;
        while ((count = transfer.getAsInt()) <= 0) {
            if (System.nanoTime() - start > PATIENCE_NANOS
                    || Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("gave up waiting for the port");
            }
            LockSupport.parkNanos(200_000);
        }
        return count;
    }

    private static int require(String name, Object... arguments) throws IOException {
        int result = call(name, arguments);
        if (result < 0) {
            throw new IOException(name + " failed with error " + Native.getLastError());
        }
        return result;
    }

    private static int call(String name, Object... arguments) {
        return function(name).invokeInt(arguments);
    }

    private static Function function(String name) {
        return Function.getFunction(Platform.C_LIBRARY_NAME, name);
    }
}
