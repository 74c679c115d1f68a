package org.orrery.component;

import java.util.List;
import org.orrery.file.Folder;
import org.orrery.packed.SysTime;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterKeeper;
import org.osgi.annotation.versioning.ProviderType;

/**
 * An instance's only way to clocks, its queue, files and the rest of the system. A component that keeps to it can be
 * tested and simulated on a stepped clock. Any thread may call it, and nothing allocates unless it says so.
 */
@ProviderType
public interface Context {

    /** This instance, with the figures of its queue. */
    InstanceView self();

    SystemView system();

    /** System time, from the time connector. While that is not bound, it is the host's time. See {@link SysTime}. */
    long time();

    /** The host's own idea of the time, for a component that serves the time connector. This may allocate. */
    long hostTime();

    /** The monotonic clock, in nanoseconds from no origin in particular. Setting the time does not move it. */
    long nanoTime();

    /** The CPU time that the calling thread has used. A reading costs about a microsecond. */
    long cpuNanos();

    /** Has the {@link OnAlarm} handler run once, when {@link #nanoTime} reaches a deadline. It replaces any earlier one. */
    void setAlarm(long deadlineNanos);

    void cancelAlarm();

    /**
     * For a queued component: runs the handlers of up to {@code limit} of the messages that are waiting now, on this thread.
     * It does nothing while another dispatch of this instance is under way.
     *
     * @return how many ran
     */
    int dispatch(int limit);

    /** Runs the handlers of all the messages that are waiting now, and of none that arrive meanwhile. */
    default int dispatchAll() {
        return dispatch(Integer.MAX_VALUE);
    }

    /** Whether a single output is bound, given its name in an assembly: {@code "telemetry"}, for one. */
    boolean isConnected(String output);

    /** The size of an arrayed input, given its name in an assembly. */
    int inputSize(String input);

    /** The bytes of pooled buffers, whoever lent them. */
    BufferSpace buffers();

    /**
     * Reserves this instance's one pool, for a component that lends buffers. The pool outlives the component: one that is
     * restarted asks for the same bins and finds the same pool, with its loans intact. This allocates.
     *
     * @param bins in ascending size
     */
    BufferPool reservePool(List<BufferPool.Bin> bins);

    /** The global id of this instance's command with local id 0. */
    int commandIdBase();

    /** Lets a throttled event, given its name on the ground, be sent again. */
    void clearThrottle(String event);

    /** The folder {@code files} of the state directory, which every instance shares and the ground can reach. */
    Folder files();

    /** A folder of the state directory for this instance alone, which the ground cannot reach. It outlives a restart. */
    Folder data();

    /**
     * A text file in the state directory. Asking again for the same name gives the same file, and
     * the limit is that of the latest to write to it. This allocates.
     *
     * @param maxBytes at this size the file is renamed with the suffix {@code .1}, replacing the one before
     */
    TextLog log(String fileName, long maxBytes);

    /**
     * Opens the instance's one socket. Only a constructor may call this.
     *
     * <p>The socket is the instance's, and is closed when the system stops. The next component object that asks for the same protocol and addresses, or an equal {@link Device}, gets it as it is: with its connection, its counts, the bytes that were not taken and whether it is receiving.
     *
     * @throws java.io.UncheckedIOException if it cannot listen. The message names the address and the cause
     */
    Socket socket(SocketSpec spec, SocketHandler handler);

    /**
     * Makes this instance the one that runs the set and save commands of every parameter. Only the constructor of an active
     * component may call this, if it has commands, no parameters, and no command or input that is not async.
     */
    ParameterBank keepParameters(ParameterKeeper keeper);

    /** The process's standard output. */
    TextLog console();
}
