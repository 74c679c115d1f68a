package org.orrery.sequence;

import java.util.ArrayList;
import java.util.List;

/** The steps of one file, as a format adds them. */
final class Parsed {

    private final String file;
    private final List<Step> steps = new ArrayList<>();
    private int statementsLeft;

    Parsed(String file, int statementsLeft) {
        this.file = file;
        this.statementsLeft = statementsLeft;
    }

    /** Counts a statement. If it is one too many, that is a problem, and the format reads no further. */
    boolean admit(int line) {
        if (statementsLeft == 0) {
            refuse(
                    line,
                    new Mistake("A sequence has at most " + Sequence.MAX_STATEMENTS
                            + " statements, with those that it calls. Use repeat, or split it."));
            return false;
        }
        statementsLeft--;
        return true;
    }

    void add(int line, Start start, Action action) {
        steps.add(new Step(file, line, start, action));
    }

    void refuse(int line, Mistake mistake) {
        steps.add(mistake.at(file, line));
    }

    /** Has the branch or jump at an index lead to the step that is added next. */
    void leadHere(int index) {
        Step step = steps.get(index);
        int offset = size() - index;
        if (step.action() instanceof Action.Branch branch) {
            steps.set(index, step.with(new Action.Branch(branch.condition(), branch.limitNanos(), offset)));
        } else if (step.action() instanceof Action.Jump) {
            steps.set(index, step.with(new Action.Jump(offset)));
        }
    }

    int size() {
        return steps.size();
    }

    int statementsLeft() {
        return statementsLeft;
    }

    List<Step> steps() {
        return steps;
    }
}
