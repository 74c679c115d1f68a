package org.orrery.sequencer;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;

/**
 * Matches each response with the slot that awaits it. Any thread may call it.
 *
 * <p>A response names only a source and a command id. So the sequencer has several source ids, and does not use such a pair
 * again while its response is owed, however late that is.
 */
final class Exchange {

    /** Twice the slots, so that all of them can send one command while as many responses to it are overdue. */
    static final int SOURCES = 2 * Sequencer.SLOTS;

    private static final int NONE = -1;

    /** By the index of the response input; {@link CommandSink#NO_SOURCE} until the router has given one. */
    private final int[] sourceIds = new int[SOURCES];

    /** By pair, which is {@code id * SOURCES + index}. */
    private final BitSet owed = new BitSet();

    /** By slot, the pair that it awaits, and the response once it has come. */
    private final int[] awaited = new int[Sequencer.SLOTS];

    private final @Nullable CommandStatus[] answers = new CommandStatus[Sequencer.SLOTS];
    private int late;
    private boolean hasNews;

    Exchange() {
        Arrays.fill(awaited, NONE);
    }

    synchronized void register(int index, int source) {
        sourceIds[index] = source;
        hasNews = true;
    }

    /** The source id under which a slot may send a command now, or {@link CommandSink#NO_SOURCE} if none is free. */
    synchronized int open(int slot, int id) {
        for (int index = 0; index < SOURCES; index++) {
            int pair = id * SOURCES + index;
            if (sourceIds[index] != CommandSink.NO_SOURCE && !owed.get(pair)) {
                owed.set(pair);
                awaited[slot] = pair;
                return sourceIds[index];
            }
        }
        return CommandSink.NO_SOURCE;
    }

    /** Takes a response, and gives false if it is late. */
    synchronized boolean answer(int index, int id, CommandStatus status) {
        hasNews = true;
        boolean inTime = settle(id * SOURCES + index, status);
        late += inTime ? 0 : 1;
        return inTime;
    }

    /** The router has refused a command. If its queue was full it has answered by now, and if it has gone it never will. */
    synchronized void refused(int source, int id) {
        for (int index = 0; index < SOURCES; index++) {
            if (sourceIds[index] == source) {
                settle(id * SOURCES + index, CommandStatus.DROPPED);
            }
        }
    }

    synchronized @Nullable CommandStatus take(int slot) {
        CommandStatus answer = answers[slot];
        answers[slot] = null;
        return answer;
    }

    /** A slot stops waiting. The response is still owed. */
    synchronized void abandon(int slot) {
        awaited[slot] = NONE;
        answers[slot] = null;
    }

    synchronized int late() {
        return late;
    }

    /** Whether anything has come since the last call. */
    synchronized boolean takeNews() {
        boolean had = hasNews;
        hasNews = false;
        return had;
    }

    private boolean settle(int pair, CommandStatus status) {
        owed.clear(pair);
        for (int slot = 0; slot < awaited.length; slot++) {
            if (awaited[slot] == pair) {
                awaited[slot] = NONE;
                answers[slot] = status;
                return true;
            }
        }
        return false;
    }
}
