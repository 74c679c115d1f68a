package org.orrery.comms.ring;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.orrery.component.Migrate;
import org.orrery.packed.Bytes;

/**
 * Messages that wait, oldest first, in memory that is reserved at the start. One thread uses it at a time.
 *
 * <p>A component gives the field that holds it a {@link Migrate} method that calls {@link #takeOver}. A swap then costs the
 * same however many messages wait, since the memory changes hands and is not copied.
 */
public final class MessageRing {
    private static final int LENGTH_BYTES = Character.BYTES;

    private final int capacity;
    private final int slotBytes;

    /** A swap passes on a buffer in a field that is not final, where it would copy an array. */
    private ByteBuffer memory;

    private int head;
    private int size;

    /** Has room for so many messages, of at most {@code messageBytes} each. That is 65,535 at most. */
    public MessageRing(int capacity, int messageBytes) {
        if (messageBytes > Character.MAX_VALUE) {
            throw new IllegalArgumentException("a ring cannot hold messages of " + messageBytes + " bytes");
        }
        this.capacity = capacity;
        slotBytes = LENGTH_BYTES + messageBytes;
        memory = ByteBuffer.allocate(Math.multiplyExact(capacity, slotBytes));
    }

    public int size() {
        return size;
    }

    public boolean isFull() {
        return size == capacity;
    }

    /** Copies a message in, unless the ring is full or the message too long. */
    public boolean offer(Bytes message) {
        if (isFull() || message.length() > slotBytes - LENGTH_BYTES) {
            return false;
        }
        int at = offsetOf(size++);
        memory.putChar(at, (char) message.length());
        message.copyTo(memory.array(), at + LENGTH_BYTES);
        return true;
    }

    /** Points a window at the oldest message. There must be one. */
    public Bytes peek(Bytes window) {
        int at = offsetOf(Objects.checkIndex(0, size));
        return window.wrap(memory.array(), at + LENGTH_BYTES, memory.getChar(at));
    }

    /** Removes the oldest message. There must be one. */
    public void remove() {
        Objects.checkIndex(0, size);
        head = (head + 1) % capacity;
        size--;
    }

    public void clear() {
        size = 0;
    }

    /** Whether there is room for all the messages of another ring, in place of its own. */
    public boolean canHold(MessageRing other) {
        return other.size <= capacity && (other.slotBytes <= slotBytes || other.longest() <= slotBytes - LENGTH_BYTES);
    }

    /** The length of the longest message that waits. */
    public int longest() {
        int longest = 0;
        for (int place = 0; place < size; place++) {
            longest = Math.max(longest, memory.getChar(offsetOf(place)));
        }
        return longest;
    }

    /**
     * Takes the messages of another ring in place of its own. That one is not changed, but the two may share their memory
     * from now on, so only one of them may be used again.
     *
     * @throws IllegalArgumentException unless it {@linkplain #canHold can hold} them
     */
    public void takeOver(MessageRing before) {
        if (!canHold(before)) {
            throw new IllegalArgumentException(
                    "the ring has no room for " + before.size + " messages of up to " + before.longest() + " bytes");
        }
        size = before.size;
        if (before.capacity == capacity && before.slotBytes == slotBytes) {
            memory = before.memory;
            head = before.head;
            return;
        }
        for (int place = 0; place < size; place++) {
            int from = before.offsetOf(place);
            int length = LENGTH_BYTES + before.memory.getChar(from);
            System.arraycopy(before.memory.array(), from, memory.array(), offsetOf(place), length);
        }
    }

    private int offsetOf(int place) {
        return (head + place) % capacity * slotBytes;
    }
}
