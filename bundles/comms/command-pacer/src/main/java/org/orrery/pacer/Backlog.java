package org.orrery.pacer;

import org.orrery.comms.ring.MessageRing;
import org.orrery.component.Migrate;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/** The commands that wait for their turn, oldest first. Its owner guards it. */
final class Backlog {
    /** Each entry is an id, whether the arguments were too long to keep, a tag, and the arguments. */
    private static final int HEADER_BYTES = Short.BYTES + 1 + Integer.BYTES;

    private final transient Packer entry;
    private final transient Bytes window = new Bytes();
    private final transient Unpacker fields = new Unpacker();
    private final MessageRing ring;

    Backlog(int capacity, int maxLength) {
        entry = new Packer(HEADER_BYTES + maxLength);
        ring = new MessageRing(capacity, entry.capacity());
    }

    int size() {
        return ring.size();
    }

    /** Says whether there was room. A command that is too long keeps its place, but not its arguments. */
    boolean add(int tag, int id, Bytes arguments) {
        boolean tooLong = HEADER_BYTES + arguments.length() > entry.capacity();
        entry.clear().i16(id).bool(tooLong).i32(tag);
        if (!tooLong) {
            entry.raw(arguments);
        }
        return ring.offer(entry.packed());
    }

    int firstId() {
        return ring.peek(window).u16(0);
    }

    boolean isFirstTooLong() {
        return ring.peek(window).u8(Short.BYTES) != 0;
    }

    void removeFirst(Step into) {
        fields.reset(ring.peek(window));
        into.id = fields.u16();
        fields.u8();
        into.tag = fields.i32();
        into.setArguments(fields.raw(fields.remaining()));
        ring.remove();
    }

    void clear() {
        ring.clear();
    }

    @Migrate("ring")
    void takeOver(MessageRing before) {
        if (!ring.canHold(before)) {
            throw new IllegalStateException(before.size() + " commands are waiting. Set backlog to "
                    + (before.size() - CommandPacer.SLACK) + " or more, or wait until they have been sent");
        }
        ring.takeOver(before);
    }
}
