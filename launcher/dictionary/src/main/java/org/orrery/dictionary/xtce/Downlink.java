package org.orrery.dictionary.xtce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.ccsds.SpacePacket;
import org.orrery.ccsds.TelemetryPacket;
import org.orrery.comms.UplinkStage;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.Names;
import org.orrery.model.ParameterEntry;
import org.orrery.model.Type;

/** The telemetry packets: the containers that every assembly has, and one for each channel, event and packet table. */
final class Downlink {
    static final String PACKET = "Packet";
    static final String EVENT_ID = "Event_Id";
    static final String EVENT_BYTES = "Event_Bytes";
    static final String PROGRESS_COUNT = "Progress_Sequence_Count";
    static final String PROGRESS_ID = "Progress_Command_Id";
    static final String PROGRESS_STAGE = "Progress_Stage";

    private static final String APID = "Packet_Apid";
    private static final String LENGTH = "Packet_Length";
    private static final String CHANNEL = "Channel";
    private static final String CHANNEL_ID = "Channel_Id";
    private static final String EVENT = "Event";
    private static final String EVENT_LENGTH = "Event_Length";

    /** The length field counts the bytes after the primary header, less one. */
    private static final int UNCOUNTED_BYTES = SpacePacket.HEADER_BYTES + 1;

    private static final int PAYLOAD_AT = SpacePacket.HEADER_BYTES + Long.BYTES;

    /** Before them come the event's time, id and length. */
    private static final int EVENT_PARAMETERS_AT = PAYLOAD_AT + Long.BYTES + Short.BYTES + 1;

    private static final Type TIME = new Type.Timestamp();

    private final SpaceSystem root;
    private final TypeSet types;
    private final Map<Integer, String> channelParameters = new HashMap<>();

    Downlink(SpaceSystem root) {
        this.root = root;
        types = TypeSet.ofParameters(root);
        header();

        Xml channel = packet(CHANNEL, TelemetryPacket.CHANNEL_APID, "One value of one channel.");
        field(channel, "Channel_Time", types.of(TIME), "When the value was written.");
        field(channel, CHANNEL_ID, unsigned(16), "Which channel it is of.");
        field(channel, "Channel_Length", unsigned(8), "The bytes that the value takes.");

        Xml event = packet(EVENT, TelemetryPacket.EVENT_APID, "One event.");
        field(event, "Event_Time", types.of(TIME), "When the event was raised.");
        field(event, EVENT_ID, unsigned(16), "Which event it is.");
        field(event, EVENT_LENGTH, unsigned(8), "The bytes that its parameters take.");
        field(event, EVENT_BYTES, types.bytesSizedBy("Packed_Parameters", EVENT_LENGTH, 0), "Its parameters, packed.");

        Xml progress = packet("Progress", TelemetryPacket.PROGRESS_APID, "How far a command from this link has got.");
        List<String> stages =
                Stream.of(UplinkStage.values()).map(Downlink::literal).toList();
        field(progress, PROGRESS_COUNT, unsigned(16), "The sequence count of the command's packet.");
        field(progress, PROGRESS_ID, unsigned(16), "The id of the command.");
        field(
                progress,
                PROGRESS_STAGE,
                types.of(new Type.Choice("UplinkStage", stages)),
                "The stage that it has reached.");

        Xml error = packet("Rejection", TelemetryPacket.ERROR_APID, "A command packet that was rejected.");
        String payload = types.bytesSizedBy("Payload", LENGTH, UNCOUNTED_BYTES - TelemetryPacket.OVERHEAD_BYTES);
        field(error, "Rejected_Bytes", payload, "The packet, cut to fit.");

        packet("Cfdp", TelemetryPacket.CFDP_APID, "One PDU of a file transfer.");
    }

    /** A stage as the ground spells it. */
    static String literal(UplinkStage stage) {
        return Names.ground(stage.name());
    }

    /** The default of a parameter is ancillary data, since a ground would show an initial value as if it had been received. */
    void channel(SpaceSystem home, String localName, Entry<ChannelDefinition> channel, Optional<ParameterEntry> shown) {
        ChannelDefinition definition = channel.definition();
        String name = home.claimTelemetry(localName);
        Xml entries = container(home, name, "", CHANNEL, CHANNEL_ID, channel.id());
        if (definition.type().maxSize() > 0) {
            Xml parameter = parameter(home, name, types.of(definition), definition.description());
            Xtce.alias(parameter, channel);
            shown.ifPresent(entry -> parameter
                    .add("AncillaryDataSet")
                    .add("AncillaryData")
                    .set("name", "Default")
                    .text(entry.definition().defaultText()));
            entries.add("ParameterRefEntry").set("parameterRef", name);
            channelParameters.put(channel.id(), home.fromRoot(name));
        }
    }

    /** An event's parameters become one aggregate, read a second time from the bytes that the base container took. */
    void event(SpaceSystem home, Entry<EventDefinition> event) {
        EventDefinition definition = event.definition();
        String name = home.claimTelemetry(definition.name());
        Xml entries = container(home, name, definition.description(), EVENT, EVENT_ID, event.id());
        if (definition.type().maxSize() > 0) {
            parameter(home, name, types.of(definition.type()), definition.description());
            entryAt(entries, name, EVENT_PARAMETERS_AT);
        }
    }

    /** Its channels must have been added. Each has the room of its largest value. */
    void table(SpaceSystem home, PacketTable table) {
        Xml entries = container(home, home.claimTelemetry(table.name()), "A packet table.", PACKET, APID, table.apid());
        int offset = PAYLOAD_AT;
        for (Entry<ChannelDefinition> channel : table.channels()) {
            String parameter = channelParameters.get(channel.id());
            if (parameter != null) {
                entryAt(entries, home.viaRoot(parameter), offset);
            }
            offset += channel.definition().type().maxSize();
        }
    }

    private void header() {
        Xml packet = root.containers
                .add("SequenceContainer")
                .set("name", root.claimTelemetry(PACKET))
                .describe("A space packet with a time. Its last two bytes are a CRC-16 of all before them, with the"
                        + " polynomial 0x1021, the initial value 0xFFFF, no reflection and no final XOR.");
        Xml entries = packet.add("EntryList");
        field(entries, "Packet_Version", unsigned(3), "Always 0.");
        field(entries, "Packet_Type", unsigned(1), "0 for telemetry.");
        field(entries, "Packet_Has_Secondary_Header", unsigned(1), "Always 1.");
        field(entries, APID, unsigned(11), "What the packet holds.");
        field(entries, "Packet_Sequence_Flags", unsigned(2), "Always 3, for a packet that is not segmented.");
        field(entries, "Packet_Sequence_Count", unsigned(14), "Counts the packets of one APID.");
        field(entries, LENGTH, unsigned(16), "The bytes after the primary header, less one.");
        field(entries, "Packet_Time", types.of(TIME), "The time of what the packet holds.");
    }

    private Xml packet(String name, int apid, String description) {
        return container(root, root.claimTelemetry(name), description, PACKET, APID, apid);
    }

    /** Adds a container that goes on from one of the root's where a key has a value, and gives its list of entries. */
    private static Xml container(
            SpaceSystem home, String name, String description, String base, String key, int value) {
        Xml container =
                home.containers.add("SequenceContainer").set("name", name).describe(description);
        Xml entries = container.add("EntryList");
        container
                .add("BaseContainer")
                .set("containerRef", home.viaRoot(base))
                .add("RestrictionCriteria")
                .add("Comparison")
                .set("parameterRef", home.viaRoot(key))
                .set("value", value);
        return entries;
    }

    private void field(Xml entries, String name, String type, String description) {
        parameter(root, root.claimTelemetry(name), type, description);
        entries.add("ParameterRefEntry").set("parameterRef", name);
    }

    private static void entryAt(Xml entries, String parameter, int offsetBytes) {
        entries.add("ParameterRefEntry")
                .set("parameterRef", parameter)
                .add("LocationInContainerInBits")
                .set("referenceLocation", "containerStart")
                .add("FixedValue")
                .text(Byte.SIZE * offsetBytes);
    }

    private static Xml parameter(SpaceSystem home, String name, String type, String description) {
        return home.parameters
                .add("Parameter")
                .set("name", name)
                .set("parameterTypeRef", home.viaRoot(type))
                .describe(description);
    }

    private String unsigned(int bits) {
        return types.of(Type.Int.of(bits, false));
    }
}
