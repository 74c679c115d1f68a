package org.orrery.repeater;

import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.component.BufferSpace;
import org.orrery.component.ConnectorException;
import org.orrery.component.Context;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.OnDrop;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.packed.Bytes;
import org.orrery.packed.U32;

/** Sends a copy of each buffer to each connected receiver, which then owns its copy. The original is given back. */
@Passive
public final class BufferRepeater {

    interface Outputs {
        /** The receivers, served by ascending index. */
        @Output
        Outlets<BufferSink> portOut();

        /** Takes back the original. */
        @Output
        BufferSink deallocate();

        /** Lends the buffers for the copies. */
        @Output
        Outlet<BufferSource> allocate();

        /** A receiver missed a buffer, since there was no memory for its copy. */
        @Event(
                name = "AllocationSoftFailure",
                severity = Severity.WARNING_HI,
                format = "Port {} missed a buffer: {} bytes could not be allocated")
        void allocationSoftFailure(int port, @U32 int size);

        /** A receiver missed a buffer, since there was no memory for its copy, and the assembly holds that to be fatal. */
        @Event(
                name = "AllocationHardFailure",
                severity = Severity.FATAL,
                format = "Port {} missed a buffer: {} bytes could not be allocated")
        void allocationHardFailure(int port, @U32 int size);
    }

    /** What is raised when a copy cannot be allocated. */
    enum Response {
        NO_RESPONSE_ON_OUT_OF_MEMORY,
        WARNING_ON_OUT_OF_MEMORY,
        FATAL_ON_OUT_OF_MEMORY
    }

    /**
     * The one decision.
     *
     * @param allocationFailureResponse what is raised for each port that misses its copy: nothing,
     *     AllocationSoftFailure or AllocationHardFailure. They are not throttled, so a repeater that carries events
     *     should raise none
     */
    record Settings(Response allocationFailureResponse) {}

    /** Guards {@link #window}, since several threads may be repeating at once. */
    private final transient Object copying = new Object();

    private final transient Bytes window = new Bytes();
    private final Outputs out;
    private final Settings settings;
    private final transient BufferSpace buffers;

    BufferRepeater(Outputs out, Settings settings, Context context) {
        this.out = out;
        this.settings = settings;
        buffers = context.buffers();
    }

    /** The buffers to repeat. A failure on one port does not affect the others. */
    @Input(type = BufferSink.class, kind = Kind.SYNC)
    void portIn(long original) {
        try {
            int size = buffers.size(original);
            for (int port = 0; port < out.portOut().size(); port++) {
                if (out.portOut().isConnected(port)) {
                    repeat(original, size, port);
                }
            }
        } finally {
            out.deallocate().buffer(original);
        }
    }

    @OnDrop("portOut")
    void copyRefused(int port, long copy) {
        buffers.release(copy);
    }

    @OnDrop("deallocate")
    void returnRefused(long handle) {
        buffers.release(handle);
    }

    private void repeat(long original, int size, int port) {
        long copy = allocate(size);
        if (copy != BufferSpace.NONE) {
            fill(copy, original, size);
            out.portOut().get(port).buffer(copy);
        } else if (settings.allocationFailureResponse() == Response.WARNING_ON_OUT_OF_MEMORY) {
            out.allocationSoftFailure(port, size);
        } else if (settings.allocationFailureResponse() == Response.FATAL_ON_OUT_OF_MEMORY) {
            out.allocationHardFailure(port, size);
        }
    }

    /** A buffer of at least this size, or none. */
    private long allocate(int size) {
        long handle;
        try {
            handle = out.allocate().isConnected() ? out.allocate().get().allocate(size) : BufferSpace.NONE;
        } catch (ConnectorException managerHasGone) {
            return BufferSpace.NONE;
        }
        if (handle != BufferSpace.NONE && buffers.size(handle) < size) {
            out.deallocate().buffer(handle);
            return BufferSpace.NONE;
        }
        return handle;
    }

    private void fill(long copy, long original, int size) {
        try {
            buffers.truncate(copy, size);
            synchronized (copying) {
                buffers.write(copy, 0, buffers.read(original, window));
            }
        } catch (IllegalArgumentException senderTookTheOriginalBack) {
            out.deallocate().buffer(copy);
            throw senderTookTheOriginalBack;
        }
    }
}
