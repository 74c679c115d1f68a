package org.orrery.comqueue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The queues of all the ports, the Com ones first, and the order in which they are served. */
final class QueueTable {
    /** The position of no queue. */
    static final int NONE = -1;

    private final PortQueue[] queues;
    private final int comCount;
    /** Positions in the table: by priority, and among equals the least recently served first. */
    private final int[] order;

    QueueTable(List<ComQueue.ComEntry> coms, List<ComQueue.BufferEntry> buffers) {
        comCount = coms.size();
        queues = new PortQueue[comCount + buffers.size()];
        if (queues.length == 0) {
            throw new IllegalArgumentException("there is no queue. Give com-queues or buffer-queues an entry");
        }
        for (int i = 0; i < coms.size(); i++) {
            ComQueue.ComEntry entry = coms.get(i);
            checkPriority("com-queues", i, entry.priority());
            queues[i] = new PortQueue(ComQueue.QueueType.COM_QUEUE, i, entry.priority(), entry.depth(), entry.bytes());
        }
        for (int i = 0; i < buffers.size(); i++) {
            ComQueue.BufferEntry entry = buffers.get(i);
            checkPriority("buffer-queues", i, entry.priority());
            queues[comCount + i] =
                    new PortQueue(ComQueue.QueueType.BUFFER_QUEUE, i, entry.priority(), entry.depth(), Long.BYTES);
        }
        order = IntStream.range(0, queues.length)
                .boxed()
                .sorted(Comparator.comparingInt(position -> queues[position].priority))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    PortQueue com(int index) {
        return queues[index];
    }

    PortQueue buffer(int index) {
        return queues[comCount + index];
    }

    int size() {
        return queues.length;
    }

    /** How many wait in all the queues. */
    int messages() {
        int messages = 0;
        for (PortQueue queue : queues) {
            messages += queue.size();
        }
        return messages;
    }

    PortQueue at(int position) {
        return queues[position];
    }

    /**
     * Chooses the queue to serve, among the types that can be sent, and moves it behind its equals.
     *
     * @return its position, or {@link #NONE}
     */
    int takeTurn(boolean coms, boolean buffers) {
        for (int rank = 0; rank < order.length; rank++) {
            int position = order[rank];
            if (!queues[position].isEmpty() && (position < comCount ? coms : buffers)) {
                moveBehindEquals(rank);
                return position;
            }
        }
        return NONE;
    }

    /** Fills an array with the marks of one type's queues, and clears them. Its last element stands for all the rest too. */
    int[] takeHighWater(ComQueue.QueueType type, int[] marks) {
        Arrays.fill(marks, 0);
        for (PortQueue queue : queues) {
            if (queue.type == type) {
                int element = Math.min(queue.index, marks.length - 1);
                marks[element] = Math.max(marks[element], queue.takeHighWater());
            }
        }
        return marks;
    }

    /** Takes the messages, marks, throttles and turns of the table before, or none of them if a backlog has no room. */
    void takeOver(QueueTable before) {
        for (PortQueue queue : before.queues) {
            int position = positionOf(queue);
            queue.requireRoomIn(position == NONE ? null : queues[position]);
        }
        for (int served : before.order) {
            int position = positionOf(before.queues[served]);
            if (position != NONE) {
                queues[position].takeOver(before.queues[served]);
                moveBehindEquals(rankOf(position));
            }
        }
    }

    /** Where this table has the queue of the same port as one of another table, or {@link #NONE}. */
    private int positionOf(PortQueue other) {
        boolean com = other.type == ComQueue.QueueType.COM_QUEUE;
        int position = com ? other.index : comCount + other.index;
        return position < (com ? comCount : queues.length) ? position : NONE;
    }

    private int rankOf(int position) {
        int rank = 0;
        while (order[rank] != position) {
            rank++;
        }
        return rank;
    }

    private void moveBehindEquals(int from) {
        int served = order[from];
        int rank = from;
        while (rank + 1 < order.length && queues[order[rank + 1]].priority == queues[served].priority) {
            order[rank] = order[rank + 1];
            rank++;
        }
        order[rank] = served;
    }

    private void checkPriority(String setting, int index, int priority) {
        if (priority > queues.length) {
            throw new IllegalArgumentException(setting + "[" + index + "] has priority " + priority
                    + ". Give it one from 0 to " + queues.length + ", the number of queues");
        }
    }
}
