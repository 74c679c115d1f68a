package org.orrery.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.connector.CommandDesk;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.Execution;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.value.ChannelNumber;
import org.orrery.value.Condition;
import org.orrery.value.TypedCommand;

/** Turns the settings of rules into what checks and answers them. */
final class RuleReader {
    /** The inputs by which commands come from people: over a link, and from the command line. */
    private static final Set<String> GROUND_INPUTS = Set.of("org.orrery.comms.UplinkSink", CommandDesk.class.getName());

    private final FaultResponder.Outputs out;
    private final Dictionary dictionary;
    private final List<InstanceView> threads;
    private final int[] groundCounters;
    private final long periodNanos;
    private final Sampler sampler;

    RuleReader(FaultResponder.Outputs out, SystemView system, List<String> counters, long periodNanos) {
        this.out = out;
        this.periodNanos = periodNanos;
        dictionary = system.dictionary();
        sampler = new Sampler(out.reader());
        threads = system.instances().stream()
                .filter(instance -> instance.spec().component().execution() == Execution.ACTIVE)
                .toList();
        groundCounters = (counters.isEmpty() ? usualCounters(system) : counters.stream())
                .flatMap(name -> dictionary.channels().byName(name).stream())
                .mapToInt(RuleReader::counterId)
                .toArray();
    }

    FaultRule[] lookUp(List<RuleSettings> rules, Cues cues) {
        return IntStream.range(0, rules.size())
                .mapToObj(i -> lookUp(rules.get(i), cues.slotOf(i)))
                .toArray(FaultRule[]::new);
    }

    private FaultRule lookUp(RuleSettings rule, CueSlot cue) {
        List<Symptom> symptoms = new ArrayList<>();
        for (RuleSettings.Limit limit : rule.limits()) {
            Condition condition = Condition.parse(dictionary.channels(), limit.channel());
            if (limit.staleAfter().isZero() && !canHold(limit.channel().strip())) {
                throw new IllegalArgumentException(
                        "in the rule " + rule.name() + ", " + limit.channel()
                                + " alone could never trip it. Add a condition, such as is true or above 5, or give stale-after");
            }
            symptoms.add(new BeyondLimit(out, sampler, condition, limit, periodNanos));
            if (!limit.staleAfter().isZero()) {
                Entry<?> channel = dictionary.channels().byId(condition.id()).orElseThrow();
                symptoms.add(new StaleChannel(out, sampler, channel, limit.staleAfter(), periodNanos));
            }
        }
        for (RuleSettings.Ping ping : rule.unresponsive()) {
            threads.stream()
                    .filter(instance -> ping.instances().isEmpty()
                            || ping.instances().stream().anyMatch(name -> Names.match(name, instance.name())))
                    .forEach(instance -> symptoms.add(new LatePing(out, instance, ping.after(), periodNanos)));
        }
        if (!rule.commandLoss().isZero()) {
            symptoms.add(new CommandLoss(out, sampler, groundCounters, rule.commandLoss()));
        }
        return new FaultRule(
                rule,
                List.copyOf(symptoms),
                rule.send().stream()
                        .map(line -> TypedCommand.parse(dictionary.commands(), line))
                        .toList(),
                new Standing(
                        rule,
                        cue,
                        symptoms.stream().map(symptom -> symptom.track).toArray(Track[]::new)));
    }

    /** A channel or field alone holds only for a NaN. */
    private boolean canHold(String condition) {
        if (condition.chars().anyMatch(Character::isWhitespace)) {
            return true;
        }
        Type type = dictionary
                .channels()
                .byName(condition)
                .map(channel -> channel.definition().type())
                .orElseGet(() ->
                        ChannelNumber.find(dictionary.channels(), condition).type());
        return type instanceof Type.Real;
    }

    /** Any other channel could rise with no command, and so hide a silent ground. */
    private static int counterId(Entry<ChannelDefinition> channel) {
        Type type = channel.definition().type();
        while (type instanceof Type.Struct struct && struct.fields().size() == 1) {
            type = struct.fields().get(0).type();
        }
        if (!(type instanceof Type.Int)) {
            throw new IllegalArgumentException("ground-counters has " + channel.name()
                    + ", which is not a whole number. Name a count of commands, such as a pacer's Dispatched");
        }
        return channel.id();
    }

    private static Stream<String> usualCounters(SystemView system) {
        return system.instances().stream()
                .filter(instance -> instance.spec().component().inputs().stream()
                        .anyMatch(input -> GROUND_INPUTS.contains(input.type())))
                .map(instance -> instance.name() + ".Dispatched");
    }
}
