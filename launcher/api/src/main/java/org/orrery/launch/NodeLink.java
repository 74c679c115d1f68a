package org.orrery.launch;

import java.time.Duration;

/**
 * One node's link to another, at one moment. The counts are of messages, since this node started. A later release may add fields.
 *
 * @param peer the other node's name
 * @param roundTrip the latest that was measured, or zero
 * @param clockOffset how far the other host's time of day is ahead of this one's
 * @param sent each of these is delivered, lost, unconfirmed or still waiting to leave
 * @param lost those that were refused at either end, or are known never to have arrived
 * @param unconfirmed those that have left, and of which the other node has not said what became
 * @param received those from the other node that their receivers here took
 */
public record NodeLink(
        String peer,
        boolean up,
        Duration roundTrip,
        Duration clockOffset,
        long sent,
        long delivered,
        long lost,
        long unconfirmed,
        long received) {}
