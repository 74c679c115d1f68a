package org.orrery.ccsds.tables;

import java.util.Arrays;
import java.util.List;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.connector.TelemetryReader;
import org.orrery.connector.TelemetrySink;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.packed.Bytes;

/**
 * Where each channel lies in a table's payload. Each has the room of its largest value, and what it leaves unused is zeros, so
 * that no offset ever moves.
 */
final class Layout {
    private final int[] ids;
    private final int[] offsets;
    private final byte[] payload;
    private final Bytes filled;
    private final TelemetrySink toPayload = this::place;
    private int current;

    Layout(String packet, List<String> channels, Section<ChannelDefinition> known) {
        ids = new int[channels.size()];
        offsets = new int[ids.length + 1];
        for (int i = 0; i < ids.length; i++) {
            String name = channels.get(i);
            Entry<ChannelDefinition> channel = known.byName(name)
                    .orElseThrow(() -> new IllegalArgumentException("the packet " + packet + " lists " + name
                            + ", which is not a channel." + Names.suggestion(name, known.names())));
            ids[i] = channel.id();
            offsets[i + 1] = offsets[i] + channel.definition().type().maxSize();
        }
        int size = offsets[ids.length];
        if (size > TelemetryPacket.MAX_PAYLOAD_BYTES) {
            throw new IllegalArgumentException("the channels of the packet " + packet + " take " + size + " bytes, and "
                    + TelemetryPacket.MAX_PAYLOAD_BYTES + " fit. Move some to another packet");
        }
        payload = new byte[size];
        filled = Bytes.of(payload);
    }

    /** The latest values, valid until the next call. */
    Bytes fill(TelemetryReader store) {
        Arrays.fill(payload, (byte) 0);
        for (current = 0; current < ids.length; current++) {
            store.read(ids[current], toPayload);
        }
        return filled;
    }

    /** Only a hand-written sender can write a value that is too long for its channel. It stays zeros. */
    private void place(long time, int id, Bytes value) {
        if (value.length() <= offsets[current + 1] - offsets[current]) {
            value.copyTo(payload, offsets[current]);
        }
    }
}
