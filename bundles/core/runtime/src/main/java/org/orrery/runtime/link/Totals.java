package org.orrery.runtime.link;

/**
 * The messages of one link, since its node started. Those that were sent are each delivered, lost, unconfirmed or waiting.
 *
 * @param delivered those that the peer says their receivers took
 * @param lost those that were refused at either end, or that are known never to have arrived
 * @param waiting those that have not left yet
 * @param received those from the peer that their receivers here took
 * @param rejectedFrames those that were malformed or not authentic
 */
public record Totals(long sent, long delivered, long lost, long waiting, long received, long rejectedFrames) {

    /** Those that have left, and of which the peer has not said what became. One that was killed never will. */
    public long unconfirmed() {
        return sent - delivered - lost - waiting;
    }
}
