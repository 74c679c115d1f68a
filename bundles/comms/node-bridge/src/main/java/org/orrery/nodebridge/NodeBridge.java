package org.orrery.nodebridge;

import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.component.Passive;
import org.orrery.component.Severity;
import org.orrery.component.Telemetry;
import org.orrery.connector.NodeChange;
import org.orrery.connector.NodeListener;
import org.orrery.connector.NodeMeter;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U64;

/**
 * Reports on one node's link to another. A split assembly gets one for each end of each link, named as in {@code board-to-bench}. The
 * link itself is the runtime's, and goes on if this is stopped or swapped.
 */
@Passive
public final class NodeBridge {
    private static final float NANOS_PER_MILLI = 1e6f;

    interface Outputs {
        /** The two nodes have met and agree, for the first time or again. */
        @Event(severity = Severity.ACTIVITY_HI, format = "{} has joined")
        void nodeJoined(@MaxLength(64) String node);

        /** The other node has fallen silent or has stopped. Its commands are answered No_Response until it joins again. */
        @Event(severity = Severity.WARNING_HI, format = "{} is lost: {}")
        void nodeLost(@MaxLength(64) String node, @MaxLength(180) String cause);

        /** A node has been heard, and has another assembly, dictionary, key or protocol. */
        @Event(severity = Severity.WARNING_HI, format = "{} is refused: {}")
        void nodeRefused(@MaxLength(64) String node, @MaxLength(180) String cause);

        /** Whether the other node has joined, and has not been lost since. */
        @Telemetry
        void up(boolean up);

        /** How long the latest sign of life took there and back, waits in both nodes included. */
        @Telemetry(unit = "ms")
        void roundTrip(float millis);

        /** How far the other host's time of day is ahead of this one's. System time is the same on both, whatever this is. */
        @Telemetry(unit = "ms")
        void clockOffset(double millis);

        /** The age of the oldest value of the other node's from which a get is served here. */
        @Telemetry(unit = "ms")
        void valueAge(float millis);

        /** How many messages have been sent to the other node. Each is delivered, lost, unconfirmed or waiting to leave. */
        @Telemetry
        void sent(@U64 long messages);

        /** How many of them their receivers have taken, by the other node's word. */
        @Telemetry
        void delivered(@U64 long messages);

        /** How many were refused at either end, or are known never to have arrived. */
        @Telemetry
        void lost(@U64 long messages);

        /** How many have left, with no word of them since. Those to a node that was killed stay here. */
        @Telemetry
        void unconfirmed(@U64 long messages);

        /** How many messages from the other node their receivers here have taken. */
        @Telemetry
        void received(@U64 long messages);

        /** How many frames were malformed, or not made with the shared key. */
        @Telemetry(warnAbove = 0)
        void rejectedFrames(@U64 long frames);
    }

    private final Outputs out;

    NodeBridge(Outputs out) {
        this.out = out;
    }

    /** Takes the link's changes from the runtime. It needs no wire. */
    @Input(type = NodeListener.class, kind = Kind.SYNC)
    void changes(NodeChange change, String node, String cause) {
        switch (change) {
            case JOINED -> out.nodeJoined(node);
            case LOST -> out.nodeLost(node, cause);
            case REFUSED -> out.nodeRefused(node, cause);
        }
    }

    /** Takes the link's figures from the runtime, once a second. It needs no wire. */
    @Input(type = NodeMeter.class, kind = Kind.SYNC)
    void figures(
            boolean up,
            long roundTripNanos,
            long clockOffsetNanos,
            long valueAgeNanos,
            long sent,
            long delivered,
            long lost,
            long unconfirmed,
            long received,
            long rejectedFrames) {
        out.up(up);
        if (up) {
            out.roundTrip(roundTripNanos / NANOS_PER_MILLI);
            out.clockOffset((double) clockOffsetNanos / NANOS_PER_MILLI);
        }
        out.valueAge(valueAgeNanos / NANOS_PER_MILLI);
        out.sent(sent);
        out.delivered(delivered);
        out.lost(lost);
        out.unconfirmed(unconfirmed);
        out.received(received);
        out.rejectedFrames(rejectedFrames);
    }
}
