package org.orrery.pacer;

import org.orrery.comms.UplinkStage;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

/** What the pacer is to do next: report a stage, and if that is {@code DISPATCHED}, send the command. It is used again. */
final class Step {
    int tag;
    int id;
    int source;
    UplinkStage stage = UplinkStage.DROPPED;

    private final byte[] bytes = new byte[Buffers.MAX];
    private final Bytes arguments = new Bytes();

    Bytes arguments() {
        return arguments;
    }

    void setArguments(Bytes from) {
        from.copyTo(bytes, 0);
        arguments.wrap(bytes, 0, from.length());
    }
}
