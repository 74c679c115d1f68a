package org.orrery.sequencer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.orrery.sequence.Action;
import org.orrery.sequence.Sequence;

/** Where a sequence is: the index of its step, the calls that led there, and the passes that its loops have left. */
final class Cursor {

    private int at;
    private final int[] calls = new int[Sequence.MAX_FILES];
    private int depth;

    /** By the index of a repeat. No file calls itself, so no loop is entered twice at once. */
    private int[] passesLeft = new int[0];

    void reset(Sequence sequence) {
        at = 0;
        depth = 0;
        passesLeft = new int[sequence.steps().size()];
    }

    int at() {
        return at;
    }

    /** The index of the step in the outermost file. */
    int outermost() {
        return depth == 0 ? at : calls[0];
    }

    /** The step that it is at, and those to which its calls return. */
    int[] pending() {
        return IntStream.concat(IntStream.of(at), Arrays.stream(calls, 0, depth).map(call -> call + 1))
                .toArray();
    }

    /**
     * Leaves a step that is done for the next line to run.
     *
     * @param offset 1, unless the step branches
     * @return false at the end of the sequence
     */
    boolean advance(Sequence sequence, int offset) {
        Action done = sequence.steps().get(at).action();
        if (done instanceof Action.Repeat repeat) {
            passesLeft[at] = repeat.times();
        }
        if (done instanceof Action.Call call) {
            calls[depth++] = at;
            at = sequence.entryOf(call.file());
        } else {
            at += offset;
        }
        while (true) {
            Action next = sequence.steps().get(at).action();
            if (next instanceof Action.Jump jump) {
                at += jump.offset();
            } else if (next instanceof Action.Again again) {
                at += --passesLeft[at + again.offset()] > 0 ? again.offset() + 1 : 1;
            } else if (!(next instanceof Action.Return)) {
                return true;
            } else if (depth == 0) {
                return false;
            } else {
                at = calls[--depth] + 1;
            }
        }
    }
}
