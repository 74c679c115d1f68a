package org.orrery.control.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.component.ConnectorException;
import org.orrery.component.InstanceView;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.records.DataProductRecord;

/** Finds telemetry channels by name, and reads their latest values. */
public final class Channels {
    private final SystemAccess access;

    public Channels(SystemAccess access) {
        this.access = access;
    }

    /** Every channel, with those of one instance together. */
    public List<Entry<ChannelDefinition>> all() {
        Map<String, List<Entry<ChannelDefinition>>> byOwner = section().all().stream()
                .collect(Collectors.groupingBy(Instances::ownerOf, LinkedHashMap::new, Collectors.toList()));
        return byOwner.values().stream().flatMap(List::stream).toList();
    }

    /** The channel of that name or with a field of that name, or all those of the instance of that name. */
    public List<Entry<ChannelDefinition>> named(String name) throws RefusedException {
        String channel = Stream.of(name.split("\\.", -1)).limit(2).collect(Collectors.joining("."));
        List<Entry<ChannelDefinition>> found =
                section().byName(channel).map(List::of).orElseGet(() -> Instances.entriesOf(name, section()));
        if (!found.isEmpty()) {
            return found;
        }
        List<String> instances = Stream.concat(
                        access.view().instances().stream().map(InstanceView::name),
                        section().all().stream().map(Instances::ownerOf))
                .distinct()
                .toList();
        if (instances.stream().anyMatch(instance -> Names.match(instance, name))) {
            throw new RefusedException(name + " has no telemetry channels.");
        }
        String suggestion = Names.suggestion(
                name,
                Stream.concat(instances.stream(), section().names().stream()).toList());
        throw new RefusedException(name + " is neither a channel nor an instance."
                + (suggestion.isEmpty() ? " orrery tlm lists them all." : suggestion));
    }

    /** The latest value, unless the channel has never been written. */
    public Optional<Sample> latest(Entry<ChannelDefinition> channel) throws RefusedException {
        List<DataProductRecord> copies = new ArrayList<>();
        try {
            access.telemetry()
                    .orElseThrow(() -> RefusedException.lacking("telemetry store"))
                    .read(channel.id(), (time, id, value) -> copies.add(new DataProductRecord(time, id, value.copy())));
        } catch (ConnectorException stoppedMeanwhile) {
            throw RefusedException.lacking("telemetry store");
        }
        return copies.stream().findFirst().map(copy -> Sample.of(channel.definition(), copy.time(), copy.value()));
    }

    private Section<ChannelDefinition> section() {
        return access.view().dictionary().channels();
    }
}
