package org.orrery.sequence;

import org.orrery.packed.Bytes;

/** What a step does. An offset counts steps from that step. */
public sealed interface Action {

    /**
     * What it means by the dictionary that it was checked against. If that is the same by another dictionary, it does the
     * same there, whatever has become of the ids and bytes.
     */
    default String meaning() {
        return "";
    }

    /**
     * Sends a command and awaits its response.
     *
     * @param mayFail whether the sequence goes on whatever the outcome
     */
    record Send(int id, String name, Bytes arguments, boolean mayFail, String meaning) implements Action {}

    /** Lets time pass. */
    record Wait(long nanos) implements Action {}

    /** Waits for a condition. If it does not come within the limit, the sequence fails. */
    record Await(Comparison condition, long limitNanos) implements Action {
        @Override
        public String meaning() {
            return condition.meaning();
        }
    }

    /** Goes on if a condition holds within the limit, and otherwise at an offset. */
    record Branch(Comparison condition, long limitNanos, int offset) implements Action {
        @Override
        public String meaning() {
            return condition.meaning();
        }
    }

    /** Starts a loop, which an {@link Again} ends. There is a line between them. */
    record Repeat(int times) implements Action {}

    /** Runs another file, from its {@linkplain Sequence#entryOf entry}. */
    record Call(String file) implements Action {}

    /** Sets how long the sequence waits for each response from here on. */
    record Timeout(long nanos) implements Action {}

    /** Ends the sequence as failed. */
    record Fail(String reason) implements Action {}

    /** Stands for a line that cannot be run. */
    record Faulty(String problem) implements Action {}

    /** Leaves a branch of an {@code if}. It takes no time, and nor do the two that follow. */
    record Jump(int offset) implements Action {}

    /** Ends a pass of the loop whose {@link Repeat} is at the offset. */
    record Again(int offset) implements Action {}

    /** Ends a file. */
    record Return() implements Action {}
}
