package org.orrery.runtime.platform;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.orrery.component.SocketSpec;
import org.orrery.component.TextLog;
import org.orrery.runtime.file.Storage;
import org.orrery.runtime.socket.Conduit;
import org.orrery.runtime.socket.Transport;

/** All that the runtime takes from the machine. A stepped one runs the same components with no thread and no real clock. */
public interface Platform {
    long nanoTime();

    /** The machine's time of day, as a {@code Sys_Time}. */
    long hostTime();

    /** The CPU time of the calling thread. */
    long cpuNanos();

    /** Something to carry out a duty, once it is started. */
    Worker worker(String name, Duty duty);

    /** Whether workers run by themselves, so that waiting for one can end. */
    boolean isThreaded();

    /** How long a handler may keep others waiting before it is taken to be stuck. */
    long stallNanos();

    /** Waits for what workers bring about, and says whether it came about in time. */
    boolean await(BooleanSupplier condition, long timeoutNanos);

    /** Runs a task that may hang, and says whether it ended in time. It is left running if not. */
    boolean runWithin(String name, Runnable task, long timeoutNanos);

    /** See {@link org.orrery.component.Context#log}. */
    TextLog log(String fileName, long maxBytes);

    TextLog console();

    Storage storage();

    /** What carries a socket's bytes. If it is to listen and cannot, nothing is left open. */
    Transport transport(String name, SocketSpec spec, Conduit conduit) throws IOException;

    Memory memory();

    /** The figures of the heap and its collector. */
    interface Memory {
        long usedBytes();

        long maxBytes();

        long pauses();

        long pauseMillis();
    }
}
