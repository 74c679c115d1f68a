package org.orrery.assembly;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.orrery.component.Rate;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;

/** Reads the rate groups back from the instances and wires into which {@link Schedule} and {@link Watching} turned them. */
public final class RateGroups {
    /** A group as an assembly gives it. Its entry in the watchdog is without the name. */
    public record Group(Rate rate, List<String> members, Optional<Map<?, ?>> watchdog) {}

    private final Map<String, InstanceSpec> instances = new HashMap<>();
    private final Map<String, List<Connection>> bySender = new HashMap<>();
    private final Map<String, Group> groups = new HashMap<>();
    /** Each ticker and divider, and the setting of it that follows from the rates. */
    private final Map<String, String> drivers = new HashMap<>();

    private final Set<String> watchdogs = new HashSet<>();
    private final Spelling ends;

    public RateGroups(Plan plan) {
        ends = new Spelling(plan);
        plan.instances().forEach(spec -> instances.put(spec.name(), spec));
        plan.connections()
                .forEach(wire -> bySender.computeIfAbsent(wire.from().instance(), name -> new ArrayList<>())
                        .add(wire));
        for (InstanceSpec leader : plan.instances()) {
            String ticker = leader.name() + "-" + Schedule.TICKER;
            if (leader.component().output(Schedule.MEMBERS).isPresent()
                    && setting(ticker, Schedule.RATE).orElse(null) instanceof Rate rate) {
                drivers.put(ticker, Schedule.RATE);
                readDriven(leader.name(), rate);
            }
        }
    }

    /** The wires to the members of an instance, in their order. It has none unless it is a rate group. */
    public List<Connection> membersOf(String name) {
        return bySender.getOrDefault(name, List.of()).stream()
                .filter(wire -> Names.match(wire.from().port(), Schedule.MEMBERS))
                .sorted(Comparator.comparingInt(wire -> wire.from().index()))
                .toList();
    }

    /** An input as an assembly would write it. */
    public String spell(Endpoint input) {
        return ends.input(input);
    }

    /** The group for which a ticker or a divider is named. */
    public Optional<String> drivenBy(String driver) {
        return isDriver(driver) ? Optional.of(driver.substring(0, driver.lastIndexOf('-'))) : Optional.empty();
    }

    /** Nothing for a group that is wired by hand. */
    public Optional<Group> named(String name) {
        return Optional.ofNullable(groups.get(name));
    }

    boolean isDriver(String name) {
        return drivers.containsKey(name);
    }

    /** Whether a wire is there because of a group's rate or members. */
    boolean schedules(Connection wire) {
        String sender = wire.from().instance();
        return isDriver(sender)
                ? isDriver(wire.to().instance()) || groups.containsKey(wire.to().instance())
                : groups.containsKey(sender) && Names.match(wire.from().port(), Schedule.MEMBERS);
    }

    /** An instance's settings, less those that follow from the rate groups. */
    Map<String, Object> ownSettings(InstanceSpec spec) {
        Map<String, Object> own = new LinkedHashMap<>(spec.settings());
        own.remove(drivers.getOrDefault(spec.name(), ""));
        if (watchdogs.contains(spec.name()) && own.get(Watching.ENTRIES) instanceof List<?> entries) {
            own.put(
                    Watching.ENTRIES,
                    entries.stream().filter(entry -> !isAssigned(entry)).toList());
        }
        return own;
    }

    private boolean isAssigned(Object entry) {
        return entry instanceof Map<?, ?> keys
                && keys.get("name") instanceof String name
                && (name.startsWith(Watching.UNUSED)
                        || named(name).flatMap(Group::watchdog).isPresent());
    }

    private void readDriven(String leader, Rate rate) {
        String divider = leader + "-" + Schedule.DIVIDER;
        read(leader, rate);
        if (setting(divider, Schedule.DIVISORS).orElse(null) instanceof List<?> divisors) {
            drivers.put(divider, Schedule.DIVISORS);
            for (Connection wire : bySender.getOrDefault(divider, List.of())) {
                int index = wire.from().index();
                if (!wire.standard() && index < divisors.size() && divisors.get(index) instanceof Long divisor) {
                    long common = BigInteger.valueOf(rate.cycles())
                            .gcd(BigInteger.valueOf(divisor))
                            .longValue();
                    read(wire.to().instance(), new Rate(rate.cycles() / common, rate.nanos() * (divisor / common)));
                }
            }
        }
    }

    private void read(String name, Rate rate) {
        List<Connection> wires = bySender.getOrDefault(name, List.of());
        List<String> members =
                membersOf(name).stream().map(wire -> spell(wire.to())).toList();
        Optional<Map<?, ?>> watchdog = wires.stream()
                .filter(wire -> wire.standard() && Names.match(wire.from().port(), Watching.PET_OUTPUT))
                .findFirst()
                .flatMap(wire -> entryAt(wire.to()));
        groups.put(name, new Group(rate, members, watchdog));
    }

    private Optional<Map<?, ?>> entryAt(Endpoint pet) {
        watchdogs.add(pet.instance());
        if (setting(pet.instance(), Watching.ENTRIES).orElse(null) instanceof List<?> entries
                && pet.index() < entries.size()
                && entries.get(pet.index()) instanceof Map<?, ?> entry) {
            Map<Object, Object> keys = new LinkedHashMap<>(entry);
            keys.remove("name");
            keys.computeIfPresent("limit", (key, ticks) -> ticks + " ticks");
            return Optional.of(keys);
        }
        return Optional.empty();
    }

    private Optional<Object> setting(String instance, String key) {
        return Optional.ofNullable(instances.get(instance))
                .map(spec -> spec.settings().get(key));
    }
}
