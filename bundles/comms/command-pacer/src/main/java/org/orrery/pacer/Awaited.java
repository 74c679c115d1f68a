package org.orrery.pacer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.comms.UplinkStage;
import org.orrery.connector.CommandSink;

/**
 * The commands that have been sent and have no final stage yet, oldest first. Its owner guards it.
 *
 * <p>A response names only a source and a command id. So there are several source ids, and such a pair is never used again
 * while its response is owed, however late that is.
 */
final class Awaited {
    /** How many commands with the same id can await their responses at once: one for each bit of a byte. */
    static final int SOURCES = Byte.SIZE;

    static final int NONE = -1;

    private static final int CAPACITY = 128;

    /** One command. Unless it {@code holds} the link, those behind it go on without waiting for it. */
    static final class Sent {
        int tag;
        int id;
        int sourceIndex;
        long atNanos;
        boolean holds;

        /** Whether its lane has stalled, and when. */
        boolean stalled;

        long stalledAtNanos;

        @Nullable
        UplinkStage outcome;
    }

    private final List<Sent> sent = new ArrayList<>(CAPACITY);

    /** Kept apart, so that a swap copies only those in use. They come here afterwards, so there is room for twice as many. */
    private final transient Deque<Sent> spare = new ArrayDeque<>(2 * CAPACITY);

    /** {@link CommandSink#NO_SOURCE} until the router has given one. */
    private final int[] sourceIds = new int[SOURCES];

    /** By command id, a bit for each source that is owed a response. */
    private final byte[] owed = new byte[1 << Short.SIZE];

    Awaited() {
        Stream.generate(Sent::new).limit(CAPACITY).forEach(spare::push);
    }

    int size() {
        return sent.size();
    }

    boolean isFull() {
        return sent.size() >= CAPACITY;
    }

    Sent get(int place) {
        return sent.get(place);
    }

    void setSourceId(int index, int source) {
        sourceIds[index] = source;
    }

    int sourceId(int index) {
        return sourceIds[index];
    }

    boolean hasSource() {
        for (int source : sourceIds) {
            if (source != CommandSink.NO_SOURCE) {
                return true;
            }
        }
        return false;
    }

    /** The index of a source that can send this command, or {@link #NONE}. */
    int freeSource(int id) {
        for (int index = 0; index < SOURCES; index++) {
            if (sourceIds[index] != CommandSink.NO_SOURCE && (owed[id] & 1 << index) == 0) {
                return index;
            }
        }
        return NONE;
    }

    /** With {@code stall}, an awaited command of a stalled lane, the new one shares its stall and does not hold the link. */
    void add(int tag, int id, int sourceIndex, long now, @Nullable Sent stall) {
        Sent fresh = spare.pop();
        sent.add(fresh);
        fresh.tag = tag;
        fresh.id = id;
        fresh.sourceIndex = sourceIndex;
        fresh.atNanos = now;
        fresh.holds = stall == null;
        fresh.stalled = stall != null;
        fresh.stalledAtNanos = stall == null ? 0 : stall.stalledAtNanos;
        fresh.outcome = null;
        owed[id] |= (byte) (1 << sourceIndex);
    }

    /** Frees a pair, and says whether its command was still awaited. */
    boolean answer(int sourceIndex, int id, UplinkStage outcome) {
        owed[id] &= (byte) ~(1 << sourceIndex);
        for (int place = 0; place < sent.size(); place++) {
            Sent command = sent.get(place);
            if (command.id == id && command.sourceIndex == sourceIndex && command.outcome == null) {
                command.outcome = outcome;
                return true;
            }
        }
        return false;
    }

    /** Gives a command its final stage. If it has no outcome, its pair stays taken. */
    void remove(int place, Step into) {
        Sent removed = sent.remove(place);
        into.tag = removed.tag;
        into.id = removed.id;
        into.stage = removed.outcome == null ? UplinkStage.NO_RESPONSE : removed.outcome;
        spare.push(removed);
    }
}
