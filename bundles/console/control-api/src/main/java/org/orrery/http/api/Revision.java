package org.orrery.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RateGroups;
import org.orrery.connector.CycleSink;
import org.orrery.console.connector.Timetable;
import org.orrery.launch.RunningBundle;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;

/** What a system is made of between two updates. Its long descriptions are written once, however many clients ask. */
final class Revision {

    final long number;
    final Plan plan;
    final Dictionary dictionary;
    final List<RunningBundle> bundles;
    final RateGroups rates;
    final Map<String, InstanceSpec> specs = new HashMap<>();

    /** The wires to the members of each rate group, in the order of the instances. */
    final Map<String, List<Connection>> groups = new LinkedHashMap<>();

    final Map<String, Timetable.Group> timetable;

    /** For each id that has had another meaning, the number of the first sample that can have the present one. */
    private final Map<Integer, Long> firstSamples;

    private byte @Nullable [] dictionaryJson;
    private byte @Nullable [] topologyJson;

    Revision(
            long number,
            Plan plan,
            Dictionary dictionary,
            List<RunningBundle> bundles,
            Map<Integer, Long> firstSamples) {
        this.firstSamples = firstSamples;
        this.number = number;
        this.plan = plan;
        this.dictionary = dictionary;
        this.bundles = bundles;
        rates = new RateGroups(plan);
        plan.instances().forEach(spec -> specs.put(spec.name(), spec));
        plan.instances().stream()
                .filter(spec -> spec.component().outputs().stream()
                        .anyMatch(output -> output.type().equals(CycleSink.class.getName())))
                .forEach(spec -> groups.put(spec.name(), rates.membersOf(spec.name())));
        timetable = groups.keySet().stream().collect(Collectors.toUnmodifiableMap(group -> group, this::planned));
    }

    private Timetable.Group planned(String group) {
        return new Timetable.Group(
                rates.named(group)
                        .map(it -> (double) it.rate().nanos() / it.rate().cycles())
                        .orElse(0.0),
                rates.membersOf(group).stream()
                        .map(wire -> rates.spell(wire.to()))
                        .toList());
    }

    long firstSampleOf(int id) {
        return firstSamples.getOrDefault(id, 0L);
    }

    /** The member of a group at an index, as an assembly writes it. */
    String memberName(String group, int index) {
        return groups.getOrDefault(group, List.of()).stream()
                .filter(wire -> wire.from().index() == index)
                .map(wire -> rates.spell(wire.to()))
                .findFirst()
                .orElse("member " + index);
    }

    synchronized byte[] dictionaryJson() {
        if (dictionaryJson == null) {
            dictionaryJson = DictionaryJson.of(dictionary).toLine().getBytes(UTF_8);
        }
        return dictionaryJson;
    }

    /** It names the node of each instance if they run apart. */
    synchronized byte[] topologyJson(boolean split) {
        if (topologyJson == null) {
            topologyJson = TopologyJson.of(this, split).toLine().getBytes(UTF_8);
        }
        return topologyJson;
    }
}
