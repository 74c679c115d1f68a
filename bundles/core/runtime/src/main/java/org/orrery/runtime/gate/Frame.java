package org.orrery.runtime.gate;

import org.orrery.component.Admission;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.value.ArgumentCheck;

/** The scratch space of one thread at one depth of calls. */
public final class Frame {
    private final Packer value = new Packer(Buffers.MAX);
    private final Unpacker unpacker = new Unpacker();
    private final ArgumentCheck check = new ArgumentCheck();
    private Packer message = new Packer(0);
    private Admission admission = Admission.ORDINARY;

    /** An empty packer for an event's parameters or a channel's value, which may then be packed into a message. */
    public Packer value() {
        return value.clear();
    }

    /** An empty packer for a message. */
    public Packer message(int size) {
        if (message.capacity() < size) {
            message = new Packer(size);
        }
        return message.clear();
    }

    public Unpacker unpacker(Bytes bytes) {
        return unpacker.reset(bytes);
    }

    public ArgumentCheck check() {
        return check;
    }

    public void admit(Admission decided) {
        admission = decided;
    }

    /** What the hook that ran at this depth decided. */
    public Admission takeAdmission() {
        Admission decided = admission;
        admission = Admission.ORDINARY;
        return decided;
    }
}
