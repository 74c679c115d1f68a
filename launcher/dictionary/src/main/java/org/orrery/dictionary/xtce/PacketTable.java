package org.orrery.dictionary.xtce;

import java.util.ArrayList;
import java.util.List;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.Configured;
import org.orrery.dictionary.DictionaryException;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;

/** A packet of channels side by side, as the settings of a {@code CcsdsPacketTables} give it. */
record PacketTable(String name, int apid, List<Entry<ChannelDefinition>> channels) {
    static List<PacketTable> allOf(Plan plan, Dictionary dictionary) throws DictionaryException {
        List<PacketTable> tables = new ArrayList<>();
        for (Configured owner : Configured.ofType(plan, "CcsdsPacketTables")) {
            for (Configured packet : owner.records("packets")) {
                List<Entry<ChannelDefinition>> channels = new ArrayList<>();
                for (String name : packet.texts("channels")) {
                    channels.add(channel(dictionary.channels(), name, packet));
                }
                PacketTable table = new PacketTable(packet.text("name"), packet.number("apid"), channels);
                if (tables.contains(table)) {
                    // Two links send the same packet.
                    continue;
                } else if (tables.stream().anyMatch(earlier -> earlier.apid == table.apid)) {
                    throw new DictionaryException(owner.name() + ": the packet " + table.name + " has APID "
                            + table.apid + ", as an earlier one does. Give each packet its own.");
                }
                tables.add(table);
            }
        }
        return tables;
    }

    private static Entry<ChannelDefinition> channel(Section<ChannelDefinition> channels, String name, Configured packet)
            throws DictionaryException {
        return channels.byName(name)
                .orElseThrow(() -> new DictionaryException(packet.name() + ": the packet " + packet.text("name")
                        + " lists " + name + ", which is not a channel."
                        + Names.nearest(name, channels.names())
                                .map(near -> " Did you mean " + near + "?")
                                .orElse(" Give a full name, as orrery tlm prints it.")));
    }
}
