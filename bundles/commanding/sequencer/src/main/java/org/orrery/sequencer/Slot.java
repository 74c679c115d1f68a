package org.orrery.sequencer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Dictionary;
import org.orrery.sequence.Action;
import org.orrery.sequence.Library;
import org.orrery.sequence.Problem;
import org.orrery.sequence.Sequence;
import org.orrery.sequence.Start;
import org.orrery.sequence.Step;

/**
 * The state of one sequence. A swap carries the bytes of its files but not the steps, which {@link #reread} makes again by the
 * new dictionary.
 */
final class Slot {

    enum Mode {
        FREE,
        RUNNING,
        /** It runs until its line is done, and is then paused. */
        STEPPING,
        PAUSED
    }

    enum Phase {
        /** The line waits for its time tag. */
        BEFORE,
        BEGUN,
        /** Its command has gone to the router. */
        SENT
    }

    final Cursor cursor = new Cursor();
    final Timeline timeline = new Timeline();
    Mode mode = Mode.FREE;
    Phase phase = Phase.BEFORE;
    String path = "";
    String label = "";
    boolean isSafing;

    /** Larger for a later start. */
    long serial;

    long timeoutNanos;

    /** On the monotonic clock, as a pause does not hold a response back. */
    long responseDeadline;

    /** Of the command that has been sent, which a swap may take out of the dictionary. */
    String sentName = "";

    boolean sentMayFail;

    private Map<String, byte[]> sources = Map.of();
    private String[] meanings = new String[0];
    private transient @Nullable Sequence sequence;

    void load(String file, Sequence checked, long nanoTime) {
        path = file;
        label = SlotStatus.label(file);
        sequence = checked;
        sources = checked.sources();
        meanings = checked.steps().stream().map(step -> step.action().meaning()).toArray(String[]::new);
        mode = Mode.RUNNING;
        cursor.reset(checked);
        timeline.reset(nanoTime);
        enter(nanoTime);
    }

    void free() {
        mode = Mode.FREE;
        label = "";
        sequence = null;
        sources = Map.of();
        meanings = new String[0];
    }

    boolean isFree() {
        return mode == Mode.FREE;
    }

    boolean needsRereading() {
        return !isFree() && sequence == null;
    }

    /** Gives the problems of the lines that may yet run, and of any that would no longer do what they were checked to do. */
    List<Problem> reread(Dictionary dictionary) {
        Sequence again = Sequence.read(path, Library.of(sources), dictionary);
        sequence = again;
        int[] pending = cursor.pending();
        // A command that has been sent is past changing.
        pending[0] += phase == Phase.SENT ? 1 : 0;
        List<Problem> problems = new ArrayList<>();
        again.reachableFrom(pending).stream().forEach(index -> {
            Step step = again.steps().get(index);
            String meaning = step.action().meaning();
            if (step.problem().isPresent()) {
                problems.add(step.problem().get());
            } else if (!meaning.equals(meanings[index])) {
                problems.add(new Problem(
                        step.file(),
                        step.line(),
                        "This was checked for " + meanings[index] + ", and would now be for " + meaning + "."));
            }
        });
        return problems;
    }

    Step step() {
        return requireNonNull(sequence).steps().get(cursor.at());
    }

    /** The line in the outermost file. */
    int line() {
        return isFree()
                ? 0
                : requireNonNull(sequence).steps().get(cursor.outermost()).line();
    }

    /** The line in a file that it has called, or else 0. */
    int calledLine() {
        return isFree() || cursor.at() == cursor.outermost() ? 0 : step().line();
    }

    /** Goes to the next line, and gives false if there is none. */
    boolean advance(int offset, long nanoTime) {
        boolean more = cursor.advance(requireNonNull(sequence), offset);
        enter(nanoTime);
        return more;
    }

    Activity activity() {
        if (isFree()) {
            return Activity.IDLE;
        } else if (mode == Mode.PAUSED) {
            return Activity.PAUSED;
        } else if (phase == Phase.BEFORE || step().action() instanceof Action.Wait) {
            return Activity.WAITING;
        }
        return phase == Phase.SENT || step().action() instanceof Action.Send ? Activity.COMMANDING : Activity.WATCHING;
    }

    private void enter(long nanoTime) {
        phase = Phase.BEFORE;
        if (step().start() instanceof Start.After after) {
            timeline.delay(after.nanos(), nanoTime);
        }
    }
}
