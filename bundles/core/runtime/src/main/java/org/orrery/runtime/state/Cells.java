package org.orrery.runtime.state;

import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.orrery.glue.Treatment;

/** Copies what holds only numbers or text: arrays of primitives or other values, and the types of {@link Treatment#CELL}. */
final class Cells {
    private static final int ANY = -1;

    private Cells() {}

    /** The length of something that cannot grow, or else the same number for all. */
    static int length(Object cell) {
        if (cell.getClass().isArray()) {
            return Array.getLength(cell);
        } else if (cell instanceof AtomicIntegerArray ints) {
            return ints.length();
        } else if (cell instanceof AtomicLongArray longs) {
            return longs.length();
        } else if (cell instanceof AtomicReferenceArray<?> references) {
            return references.length();
        }
        return cell instanceof Buffer buffer ? buffer.capacity() : ANY;
    }

    @SuppressWarnings({"UnnecessaryStringBuilder", "JdkObsolete"}) // The kind is the component's choice.
    static Object blank(Object cell) {
        if (cell.getClass().isArray()) {
            return Array.newInstance(cell.getClass().getComponentType(), length(cell));
        } else if (cell instanceof AtomicInteger) {
            return new AtomicInteger();
        } else if (cell instanceof AtomicLong) {
            return new AtomicLong();
        } else if (cell instanceof AtomicBoolean) {
            return new AtomicBoolean();
        } else if (cell instanceof AtomicIntegerArray) {
            return new AtomicIntegerArray(length(cell));
        } else if (cell instanceof AtomicLongArray) {
            return new AtomicLongArray(length(cell));
        } else if (cell instanceof BitSet bits) {
            return new BitSet(bits.size());
        } else if (cell instanceof StringBuilder text) {
            return new StringBuilder(text.capacity());
        } else if (cell instanceof StringBuffer text) {
            return new StringBuffer(text.capacity());
        }
        return cell instanceof LongAdder ? new LongAdder() : new DoubleAdder();
    }

    /** The two are of one class and length. */
    static void copy(Object from, Object to) {
        if (from.getClass().isArray()) {
            System.arraycopy(from, 0, to, 0, Array.getLength(from));
        } else if (to instanceof AtomicInteger number) {
            number.set(((AtomicInteger) from).get());
        } else if (to instanceof AtomicLong number) {
            number.set(((AtomicLong) from).get());
        } else if (to instanceof AtomicBoolean flag) {
            flag.set(((AtomicBoolean) from).get());
        } else if (to instanceof AtomicIntegerArray ints) {
            copyInts((AtomicIntegerArray) from, ints);
        } else if (to instanceof AtomicLongArray longs) {
            copyLongs((AtomicLongArray) from, longs);
        } else if (to instanceof BitSet bits) {
            bits.clear();
            bits.or((BitSet) from);
        } else if (to instanceof StringBuilder text) {
            text.setLength(0);
            text.append((CharSequence) from);
        } else if (to instanceof StringBuffer text) {
            text.setLength(0);
            text.append((CharSequence) from);
        } else if (to instanceof LongAdder sum) {
            sum.reset();
            sum.add(((LongAdder) from).sum());
        } else if (to instanceof DoubleAdder sum) {
            sum.reset();
            sum.add(((DoubleAdder) from).sum());
        } else {
            copyBuffer((ByteBuffer) from, (ByteBuffer) to);
        }
    }

    private static void copyInts(AtomicIntegerArray from, AtomicIntegerArray to) {
        for (int i = 0; i < from.length(); i++) {
            to.setPlain(i, from.getPlain(i));
        }
    }

    private static void copyLongs(AtomicLongArray from, AtomicLongArray to) {
        for (int i = 0; i < from.length(); i++) {
            to.setPlain(i, from.getPlain(i));
        }
    }

    private static void copyBuffer(ByteBuffer from, ByteBuffer to) {
        if (!to.isReadOnly()) {
            to.clear().put(from.duplicate().clear());
        }
        to.limit(from.limit()).position(from.position()).order(from.order());
    }
}
