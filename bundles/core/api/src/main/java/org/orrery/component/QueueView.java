package org.orrery.component;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The figures of an instance's queue. A message costs its packed length plus 5 bytes, or plus 7 if the component has an
 * arrayed input; where inputs differ in priority, each costs as much as the largest.
 *
 * <p>At any moment, accepted = delivered + waiting + merged + discarded.
 */
@ProviderType
public interface QueueView {
    /** The size in bytes, without the room that is reserved for control messages. */
    int capacity();

    int usedBytes();

    int peakBytes();

    /** How many messages are in the queue. */
    int waiting();

    long accepted();

    long delivered();

    /** Messages that were not accepted. */
    long refused();

    /** Accepted messages whose place a newer one took. See {@link Input#merge}. */
    long merged();

    /** Accepted messages that were still waiting when the instance stopped. */
    long discarded();

    /** The fill, rounded down. */
    default int percentUsed() {
        return percent(usedBytes());
    }

    default int peakPercent() {
        return percent(peakBytes());
    }

    private int percent(int bytes) {
        return capacity() == 0 ? 0 : (int) Math.min(100, 100L * bytes / capacity());
    }
}
