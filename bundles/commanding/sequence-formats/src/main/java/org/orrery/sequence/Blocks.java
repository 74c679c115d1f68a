package org.orrery.sequence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Matches each {@code else} and {@code end} with its {@code if} or {@code repeat}, and adds the jumps between them. */
final class Blocks {

    private static final int NONE = -1;

    private static final class Block {
        final int line;
        final boolean isLoop;
        final List<Integer> exits = new ArrayList<>();

        /** The index of its repeat, or of its latest condition, or NONE after a plain else. */
        int head;

        Block(int line, boolean isLoop, int head) {
            this.line = line;
            this.isLoop = isLoop;
            this.head = head;
        }
    }

    private final Parsed parsed;
    private final Deque<Block> open = new ArrayDeque<>();

    Blocks(Parsed parsed) {
        this.parsed = parsed;
    }

    /** The step that is added next is its condition. */
    void openIf(int line) {
        open.push(new Block(line, false, parsed.size()));
    }

    /** The step that is added next is its repeat. */
    void openRepeat(int line) {
        open.push(new Block(line, true, parsed.size()));
    }

    /** With {@code conditional}, the step that is added next is the condition. */
    void otherwise(int line, boolean conditional) throws Mistake {
        Block block = open.peek();
        if (block == null) {
            throw new Mistake("This else has no if.");
        } else if (block.isLoop) {
            throw new Mistake("The repeat of line " + block.line + " needs its end before this else.");
        } else if (block.head == NONE) {
            throw new Mistake("The if of line " + block.line + " has had its last else.");
        }
        block.exits.add(parsed.size());
        parsed.add(line, Start.AT_ONCE, new Action.Jump(1));
        parsed.leadHere(block.head);
        block.head = conditional ? parsed.size() : NONE;
    }

    void end(int line) throws Mistake {
        Block block = open.poll();
        if (block == null) {
            throw new Mistake("This end has no if or repeat.");
        } else if (!block.isLoop) {
            block.exits.forEach(parsed::leadHere);
            if (block.head != NONE) {
                parsed.leadHere(block.head);
            }
        } else if (parsed.size() == block.head + 1) {
            throw new Mistake("The repeat of line " + block.line + " has nothing to repeat.");
        } else {
            parsed.add(line, Start.AT_ONCE, new Action.Again(block.head - parsed.size()));
        }
    }

    void refuseThoseOpen() {
        open.forEach(block ->
                parsed.refuse(block.line, new Mistake("This " + (block.isLoop ? "repeat" : "if") + " has no end.")));
    }
}
