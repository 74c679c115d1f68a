package org.orrery.dictionary.yamcs;

import java.util.Map;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.dictionary.Configured;

/** What Yamcs must know of the CFDP entity on a link. It is given the entity's own timers and limits. */
final class FileTransfer {
    /** The file of the streams that take PDUs out of packets, and put them in. */
    static final String STREAMS = "etc/cfdp.sql";

    /** Yamcs does not segment a packet. This leaves a TC frame room for its headers, and those of SDLS. */
    private static final int MAX_UPLINK_PDU_BYTES = 960;

    private FileTransfer() {}

    /** What fills the blanks of the service and of its streams. */
    static Map<String, Object> values(Configured entity) {
        int command = SpacePacket.COMMAND | SpacePacket.SECONDARY_HEADER | SpacePacket.CFDP_UPLINK_APID;
        return Map.ofEntries(
                Map.entry("cfdp-down", SpacePacket.SECONDARY_HEADER | TelemetryPacket.CFDP_APID),
                Map.entry("cfdp-up", "%04X".formatted(command)),
                Map.entry("ground-entity", entity.number("ground-entity-id")),
                Map.entry("flight-entity", entity.number("entity-id")),
                Map.entry("transfers", entity.number("transfers")),
                Map.entry("pdu-bytes", Math.min(entity.number("pdu-bytes"), MAX_UPLINK_PDU_BYTES)),
                Map.entry("ack-timeout", millis(entity, "ack-timeout")),
                Map.entry("nak-timeout", millis(entity, "nak-timeout")),
                Map.entry("inactivity", millis(entity, "inactivity")),
                Map.entry("retries", entity.number("retries")),
                Map.entry("naks", entity.number("retries") + 1));
    }

    private static long millis(Configured entity, String setting) {
        return Math.max(1, entity.span(setting).toMillis());
    }
}
