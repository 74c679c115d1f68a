package org.orrery.runtime.state;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What was not carried. A list of a million alike must not lengthen the pause, so only the first few are worded. */
final class Notes {
    private static final int MOST = 20;

    private final Set<String> notes = new LinkedHashSet<>();
    private int count;

    boolean isFull() {
        return count >= MOST;
    }

    void add(Supplier<String> note) {
        if (count++ < MOST) {
            notes.add(note.get());
        }
    }

    List<String> list() {
        if (count > MOST) {
            notes.add("and " + (count - MOST) + " more");
        }
        return List.copyOf(notes);
    }
}
