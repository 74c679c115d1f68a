package org.orrery.dictionary.xtce;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.orrery.assembly.Plan;
import org.orrery.dictionary.Configured;
import org.orrery.dictionary.DictionaryException;
import org.orrery.dictionary.DictionaryFormat;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Section;

/**
 * Writes an assembly's dictionary as XTCE 1.2. The root space system has the packets' headers and every type, and holds a
 * space system for each instance: {@code thermostat.Set_Point} of {@code thermal} is {@code /thermal/thermostat/Set_Point}.
 */
public final class Xtce implements DictionaryFormat {
    private static final String NAMESPACE = "http://www.omg.org/spec/XTCE/20180204";

    /** How long a command may wait in the links and queues, beyond the time that a pacer gives its handler. */
    private static final Duration IN_TRANSIT = Duration.ofSeconds(30);

    /** The name of the root space system, which is the assembly's if that is a plain identifier. */
    public static String rootName(Plan plan) {
        return new Scope("yamcs", "_global").claim(plan.name());
    }

    /** The full name of the container from which every telemetry packet is decoded. */
    public static String rootContainer(Plan plan) {
        return "/" + rootName(plan) + "/" + Downlink.PACKET;
    }

    @Override
    public String write(Plan plan) throws DictionaryException {
        Dictionary dictionary = new Dictionary(plan.instances(), plan.buffers());
        SpaceSystem root = SpaceSystem.root(
                rootName(plan),
                "The assembly " + plan.name() + ", as orrery dict wrote it.",
                "0x%08X".formatted(dictionary.hash()));
        Downlink downlink = new Downlink(root);
        Uplink uplink = new Uplink(root, patience(plan));
        EventAlgorithm algorithm = new EventAlgorithm();

        for (InstanceSpec instance : plan.instances()) {
            SpaceSystem home = root.child(instance.name(), instance.component().description());
            for (Entry<ChannelDefinition> channel : of(instance, dictionary.channels())) {
                downlink.channel(
                        home,
                        channel.name().substring(instance.name().length() + 1),
                        channel,
                        dictionary.parameter(channel.name()));
            }
            of(instance, dictionary.commands()).forEach(command -> uplink.command(home, command));
            SpaceSystem events = home.child("events", "The parameters of each event, as it was last raised.");
            for (Entry<EventDefinition> event : of(instance, dictionary.events())) {
                downlink.event(events, event);
                algorithm.add(instance.name(), event);
            }
        }

        SpaceSystem tables = root.child("tables", "The packet tables.");
        PacketTable.allOf(plan, dictionary).forEach(table -> downlink.table(tables, table));
        algorithm.writeTo(root);
        return root.element.document(NAMESPACE);
    }

    /** Keeps the name that Orrery's own tools use. */
    static void alias(Xml element, Entry<?> entry) {
        element.add("AliasSet").add("Alias").set("nameSpace", "Orrery").set("alias", entry.name());
    }

    private static <D extends Definition> List<Entry<D>> of(InstanceSpec instance, Section<D> section) {
        String prefix = instance.name() + ".";
        return section.all().stream()
                .filter(entry -> entry.name().startsWith(prefix))
                .toList();
    }

    private static Duration patience(Plan plan) {
        return Configured.ofType(plan, "CommandPacer").stream()
                .map(pacer -> pacer.span("timeout"))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO)
                .plus(IN_TRANSIT);
    }
}
