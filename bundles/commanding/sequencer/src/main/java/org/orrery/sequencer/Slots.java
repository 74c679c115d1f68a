package org.orrery.sequencer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.orrery.sequence.Problem;
import org.orrery.sequence.Sequence;
import org.orrery.sequence.Step;

/** The table of sequences. It tells the ground of every change in them, but for a change of line, which {@link #publish} does. */
final class Slots {

    /** More would flood the log and the links. */
    private static final int MAX_BAD_LINES = 100;

    private static final long UNPUBLISHED = -1;

    private final transient Reports out;
    private final Slot[] slots = new Slot[Sequencer.SLOTS];
    final Exchange exchange = new Exchange();

    /** By slot, its activity and lines as they were last written. */
    private final long[] published = new long[Sequencer.SLOTS];

    private boolean countsChanged = true;
    private long started;
    private int completed;
    private int failed;
    private int cancelled;
    private int late;

    Slots(Reports out) {
        this.out = out;
        Arrays.setAll(slots, index -> new Slot());
        Arrays.fill(published, UNPUBLISHED);
    }

    Slot get(int index) {
        return slots[index];
    }

    /** The slot of the sequence with that path. */
    OptionalInt find(String path) {
        return inUse().filter(index -> slots[index].path.equals(path)).findFirst();
    }

    IntStream inUse() {
        return IntStream.range(0, slots.length).filter(index -> !slots[index].isFree());
    }

    /** A free slot, or failing that, for a safing sequence, that of the latest other sequence to start. */
    Optional<Integer> vacancy(boolean forSafing) {
        return IntStream.range(0, slots.length)
                .boxed()
                .filter(index -> slots[index].isFree())
                .findFirst()
                .or(() -> inUse().boxed()
                        .filter(index -> forSafing && !slots[index].isSafing)
                        .max(Comparator.comparingLong(index -> slots[index].serial)));
    }

    void start(int index, String path, Sequence sequence, long nanoTime) {
        slots[index].load(path, sequence, nanoTime);
        slots[index].serial = ++started;
        published[index] = UNPUBLISHED;
        countsChanged = true;
        out.sequenceStarted(path, index + 1);
    }

    void pause(int index, long nanoTime) {
        Slot slot = slots[index];
        slot.mode = Slot.Mode.PAUSED;
        slot.timeline.stop(nanoTime);
        out.sequencePaused(slot.path, slot.line());
    }

    void complete(int index) {
        String path = slots[index].path;
        completed++;
        free(index);
        out.sequenceCompleted(path);
    }

    void fail(int index, String reason) {
        Slot slot = slots[index];
        int line = slot.line();
        String placed = placed(slot, reason);
        failed++;
        free(index);
        out.sequenceFailed(slot.path, line, placed);
    }

    void cancel(int index, String reason) {
        int line = slots[index].line();
        cancelled++;
        free(index);
        out.sequenceCancelled(slots[index].path, line, reason);
    }

    /** Adds where a sequence is to a reason, if that is in a file that it has called. */
    static String placed(Slot slot, String reason) {
        Step step = slot.step();
        return slot.calledLine() == 0 ? reason : "in " + step.file() + ":" + step.line() + ", " + reason;
    }

    /** Raises an event for each problem, and gives their sum in words. */
    String report(List<Problem> problems) {
        problems.stream().limit(MAX_BAD_LINES).forEach(it -> out.badLine(it.file(), it.line(), it.text()));
        return problems.size()
                + (problems.size() == 1 ? " error" : " errors")
                + (problems.size() > MAX_BAD_LINES ? ", of which the first " + MAX_BAD_LINES + " are reported" : "");
    }

    /** Writes the channels that have changed. */
    void publish() {
        int running = 0;
        for (int index = 0; index < slots.length; index++) {
            Slot slot = slots[index];
            running += slot.isFree() ? 0 : 1;
            // After a swap a slot's channel stands until its steps have been read again.
            if (!slot.needsRereading()) {
                publish(index, slot.activity(), slot.label, slot.line(), slot.calledLine());
            }
        }
        int lateNow = exchange.late();
        if (countsChanged || lateNow != late) {
            countsChanged = false;
            late = lateNow;
            out.completed(completed);
            out.failed(failed);
            out.cancelled(cancelled);
            out.lateResponses(late);
            out.running(running);
        }
    }

    /** The channels are written before the event of the end, so that whoever awaits that finds them settled. */
    private void free(int index) {
        slots[index].free();
        exchange.abandon(index);
        countsChanged = true;
        publish();
    }

    private void publish(int index, Activity activity, String label, int line, int calledLine) {
        long state = (long) activity.ordinal() << 32 | (long) line << 16 | calledLine;
        if (published[index] == state) {
            return;
        }
        published[index] = state;
        switch (index + 1) {
            case 1 -> out.slot1(activity, label, line, calledLine);
            case 2 -> out.slot2(activity, label, line, calledLine);
            case 3 -> out.slot3(activity, label, line, calledLine);
            case 4 -> out.slot4(activity, label, line, calledLine);
            case 5 -> out.slot5(activity, label, line, calledLine);
            case 6 -> out.slot6(activity, label, line, calledLine);
            case 7 -> out.slot7(activity, label, line, calledLine);
            default -> out.slot8(activity, label, line, calledLine);
        }
    }
}
