package org.orrery.fprime;

import org.orrery.model.Buffers;
import org.orrery.packed.Packer;

/**
 * F Prime's packets. Between components they have the 32-bit descriptor of v3, whatever the framing: only the framer and the
 * deframer know that v4 has 16 bits.
 */
public final class Packets {
    /** The descriptor of a command: its opcode and its arguments follow. */
    public static final int COMMAND = 0;

    /** The descriptor of a channel's sample: its id, time and value follow. */
    public static final int TELEMETRY = 1;

    /** The descriptor of an event: its id, time and arguments follow. */
    public static final int EVENT = 2;

    /** The descriptor of a part of a file. */
    public static final int FILE = 3;

    public static final int DESCRIPTOR_BYTES = 4;

    private static final int TIME_BYTES = 11;
    private static final int WORKSTATION_TIME = 2;

    /** The longest event or telemetry packet. No value more than doubles when it is translated. */
    public static final int MAX_BYTES = DESCRIPTOR_BYTES + Integer.BYTES + TIME_BYTES + 2 * Buffers.MAX;

    private Packets() {}

    /**
     * Clears the packer and writes all of an event or telemetry packet that comes before the values.
     *
     * @param time a {@code Sys_Time}
     */
    public static Packer begin(Packer to, int descriptor, int id, long time) {
        to.clear().i32(descriptor).i32(id).i16(WORKSTATION_TIME).i8(0);
        return UnixTime.write(to, time);
    }
}
