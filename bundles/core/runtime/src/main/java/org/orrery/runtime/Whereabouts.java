package org.orrery.runtime;

import java.util.Map;
import java.util.Optional;

/**
 * Which node each instance is on, and which of them an engine runs. A node is known here only by a label.
 *
 * @param outlying the label of each instance that is not on the first node
 * @param only the label of the one node to run, which for the first is {@link #FIRST}. With none, it runs them all
 */
public record Whereabouts(Map<String, String> outlying, Optional<String> only) {
    public static final String FIRST = "";

    /** Of an assembly that is not split. */
    public static final Whereabouts TOGETHER = new Whereabouts(Map.of(), Optional.empty());

    public boolean runsHere(String instance) {
        return only.isEmpty() || only.get().equals(nodeOf(instance));
    }

    String nodeOf(String instance) {
        return outlying.getOrDefault(instance, FIRST);
    }
}
