package org.orrery.runtime.platform;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.packed.SysTime;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.gate.StrandThread;
import org.orrery.runtime.gate.Waiting;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.DeviceTransport;
import org.orrery.runtime.socket.TcpTransport;
import org.orrery.runtime.socket.Transport;
import org.orrery.runtime.socket.UdpTransport;

/** The real machine. Closing it closes its logs. */
public final class LivePlatform implements Platform, AutoCloseable {
    private static final long POLL_NANOS = 100_000;
    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]{0,99}");

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Memory memory = new JvmMemory();
    private final Map<String, FileLog> logs = new ConcurrentHashMap<>();
    private final Path state;
    private final Storage storage;
    private final long stallNanos;
    private final ConsoleWriter consoleWriter;
    private final TextLog console;

    /** Logs are written in the directory {@code state}. */
    public LivePlatform(Path state, PrintStream console) {
        this(state, "data", console);
    }

    /** With the instances' own folders in {@code data}, which is a path in the state directory. */
    public LivePlatform(Path state, String data, PrintStream console) {
        this(state, data, console, Duration.ofSeconds(1));
    }

    /** With another {@link #stallNanos} than a second. */
    public LivePlatform(Path state, PrintStream console, Duration stall) {
        this(state, "data", console, stall);
    }

    private LivePlatform(Path state, String data, PrintStream console, Duration stall) {
        storage = new Storage(new LiveDisk(state), data);
        stallNanos = stall.toNanos();
        this.state = state;
        consoleWriter = new ConsoleWriter(console, threads);
        this.console = new BufferedLog(consoleWriter);
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public long hostTime() {
        // A board with no battery-backed clock boots in 1970, before GPS time began.
        Instant now = Instant.now();
        return now.isBefore(SysTime.toInstant(0)) ? 0 : SysTime.fromInstant(now);
    }

    @Override
    public long cpuNanos() {
        return Math.max(0, threads.getCurrentThreadCpuTime());
    }

    @Override
    public Worker worker(String name, Duty duty) {
        return new ThreadWorker(name, duty, threads);
    }

    @Override
    public long stallNanos() {
        return stallNanos;
    }

    @Override
    public boolean isThreaded() {
        return true;
    }

    @Override
    public boolean await(BooleanSupplier condition, long timeoutNanos) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start >= timeoutNanos) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    @Override
    public Waiting waiting() {
        return Waiting.REAL;
    }

    @Override
    public void spawn(String name, Runnable task) {
        new StrandThread(name, task).start();
    }

    @Override
    public boolean runWithin(String name, Runnable task, long timeoutNanos) {
        Thread thread = new StrandThread(name, task);
        thread.start();
        return ThreadWorker.join(thread, timeoutNanos);
    }

    @Override
    public TextLog log(String fileName, long maxBytes) {
        if (!FILE_NAME.matcher(fileName).matches()) {
            throw new IllegalArgumentException(
                    "\"" + fileName + "\" cannot name a log. Use letters, digits, dots and hyphens, and no folder");
        }
        return logs.computeIfAbsent(fileName, name -> new FileLog(state.resolve(name)))
                .lines(maxBytes);
    }

    @Override
    public TextLog console() {
        return console;
    }

    @Override
    public Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException {
        return switch (spec.protocol()) {
            case TCP -> new TcpTransport(name, spec, conduit);
            case UDP -> new UdpTransport(name, spec, conduit);
            case DEVICE -> new DeviceTransport(name, spec.device().orElseThrow(), conduit);
        };
    }

    @Override
    public Storage storage() {
        return storage;
    }

    @Override
    public Memory memory() {
        return memory;
    }

    @Override
    public void close() {
        for (FileLog log : logs.values()) {
            try {
                log.close();
            } catch (UncheckedIOException e) {
                console.append(String.valueOf(e.getMessage()));
                console.flush();
            }
        }
        consoleWriter.close(this);
    }
}
