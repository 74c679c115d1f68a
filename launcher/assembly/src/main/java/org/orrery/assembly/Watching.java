package org.orrery.assembly;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.Schedule.Group;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.ledger.Seats;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Rate;
import org.orrery.model.Type;

/** Wires each rate group's pet to the watchdog, and gives the watchdog an entry for it. */
final class Watching {
    /** What the name of an entry that only fills a gap starts with. No group's name has a space. */
    static final String UNUSED = "unused ";

    static final String ENTRIES = "entries";
    static final String PET_OUTPUT = "Pet_T_Send";

    private static final List<String> KEYS = List.of("limit", "action", "critical");
    private static final int DEFAULT_PERIODS = 3;
    private static final Rate DEFAULT_LEAST = Rate.every(Duration.ofSeconds(2));
    private static final BigDecimal MAX_TICKS = BigDecimal.valueOf(65_534);

    private record Watched(Group group, End pet, Item entry) {}

    private final List<Group> groups;
    private final Ends ends;
    private final Wiring wiring;
    private final Problems problems;
    private final Expect expect;

    Watching(List<Group> groups, Ends ends, Wiring wiring, Problems problems) {
        this.groups = groups;
        this.ends = ends;
        this.wiring = wiring;
        this.problems = problems;
        expect = new Expect(problems);
    }

    void withoutWatchdog() {
        for (Group group : groups) {
            wishOf(group)
                    .ifPresent(wish -> refuse(
                            group, wish, "there is no watchdog. Use the feature core, or name one under standard."));
        }
    }

    void by(End pets, Book book) {
        Part watchdog = pets.part();
        List<Item> entries = new ArrayList<>(watchdog.setting(ENTRIES)
                .map(item -> expect.list(item, watchdog.name() + "." + ENTRIES))
                .orElse(List.of()));
        checkEntriesCover(pets, entries.size());
        List<Group> drivers = groups.stream()
                .filter(group ->
                        group.members.stream().anyMatch(member -> member.part().equals(watchdog)))
                .toList();
        List<Watched> watched = new ArrayList<>();
        for (Group group : groups) {
            Optional<Mapping> wish = wishOf(group);
            Optional<End> pet =
                    wish.flatMap(it -> group.part).flatMap(part -> ends.output(part, PET_OUTPUT, group.place()));
            if (pet.isEmpty()) {
                continue;
            }
            if (drivers.contains(group)) {
                refuse(
                        group,
                        wish.orElseThrow(),
                        "it ticks " + watchdog.name() + ", which cannot watch its own group. Remove watchdog here.");
            } else if (pet.get().isTaken()) {
                refuse(
                        group,
                        wish.orElseThrow(),
                        pet.get() + " is wired by hand. Remove watchdog here, or that connection.");
            } else {
                clockOf(watchdog, drivers)
                        .flatMap(clock -> entry(group, wish.orElseThrow(), clock))
                        .ifPresent(entry -> watched.add(new Watched(group, pet.get(), entry)));
            }
        }
        seat(
                watched,
                pets,
                entries,
                new Seats(book, watchdog.name(), false, pets.port().name()));
        watchdog.set(ENTRIES, new Item.Sequence(watchdog.place(), entries));
    }

    /** A group keeps the index that it had. One that has gone leaves an entry which is not checked, until another takes it. */
    private void seat(List<Watched> watched, End pets, List<Item> entries, Seats seats) {
        List<String> guests = watched.stream()
                .map(it -> Seats.guest(it.group().name(), PET_OUTPUT, 0))
                .toList();
        BitSet given = new BitSet();
        given.set(0, entries.size());
        int limit = Math.max(pets.part().capacity(pets.port()), entries.size() + guests.size());
        List<Integer> indexes = seats.choose(guests, given, limit, false);
        Map<String, Integer> seated = new HashMap<>();
        for (int i = 0; i < watched.size(); i++) {
            int index = indexes.get(i);
            while (entries.size() <= index) {
                entries.add(Mapping.empty(pets.part().place())
                        .with("name", UNUSED + entries.size())
                        .with("limit", MAX_TICKS.toPlainString())
                        .with("action", "Disabled")
                        .with("critical", "false"));
            }
            entries.set(index, watched.get(i).entry());
            watch(watched.get(i).pet(), pets.at(index), watched.get(i).group());
            seated.put(guests.get(i), index);
        }
        seats.record(seated);
    }

    private Optional<Rate> clockOf(Part watchdog, List<Group> drivers) {
        if (drivers.size() == 1) {
            return drivers.get(0).rate;
        } else if (groups.stream().allMatch(group -> group.membersKnown)) {
            problems.add(
                    watchdog.place(),
                    watchdog.name()
                            + " counts its limits in ticks, so it must be a member of exactly one rate group, not of "
                            + drivers.size() + ".");
        }
        return Optional.empty();
    }

    private void watch(End pet, End input, Group group) {
        if (input.index() < input.part().capacity(input.port())) {
            wiring.connect(pet, input, group.place(), true);
        } else {
            problems.add(
                    group.place(),
                    input.array() + " has no index left for " + group.name()
                            + ". Raise its size, or give the group watchdog: false.");
        }
    }

    private void checkEntriesCover(End pets, int entries) {
        for (Wire wire : wiring.wires()) {
            if (wire.to().array().equals(pets.array()) && wire.to().index() >= entries) {
                problems.add(
                        wire.place(),
                        wire.to() + " has no limit. Add an entry for it, at the same index, to the setting "
                                + pets.part().name() + "." + ENTRIES + ".");
            }
        }
    }

    /** What a group says under {@code watchdog}, which may be an empty map; or nothing if it is not to be watched. */
    private Optional<Mapping> wishOf(Group group) {
        Item item = group.declared.body().get("watchdog").orElse(Mapping.empty(group.place()));
        String what = group.name() + ".watchdog";
        if (item instanceof Item.Scalar) {
            return expect.literal(item, new Type.Bool(), what)
                    .filter(Boolean.TRUE::equals)
                    .map(on -> Mapping.empty(item.place()));
        }
        return Optional.of(expect.keys(item, what, "a key of a rate group's watchdog", KEYS));
    }

    /** A group that cannot be watched is an error only if it asks to be. */
    private void refuse(Group group, Mapping wish, String why) {
        if (group.declared.body().get("watchdog").isPresent()) {
            problems.add(wish.place(), group.name() + " cannot be watched: " + why);
        }
    }

    private Optional<Item> entry(Group group, Mapping wish, Rate clock) {
        return group.rate
                .flatMap(rate -> limit(group, rate, wish, clock))
                .map(ticks -> Mapping.empty(wish.place())
                        .with("name", group.name())
                        .with("action", "Warn")
                        .with("critical", "false")
                        .merge(wish)
                        .with("limit", ticks.toPlainString()));
    }

    private Optional<BigDecimal> limit(Group group, Rate rate, Mapping wish, Rate clock) {
        Optional<Item> given = wish.get("limit");
        Optional<BigDecimal> ticks = given.isEmpty()
                ? Optional.of(ticksIn(DEFAULT_PERIODS, rate, clock).max(ticksIn(1, DEFAULT_LEAST, clock)))
                : givenLimit(group, rate, given.get()).map(limit -> ticksIn(1, Rate.every(limit), clock));
        if (ticks.filter(it -> it.compareTo(MAX_TICKS) > 0).isPresent()) {
            refuse(
                    group,
                    wish,
                    "its limit is " + ticks.get() + " ticks of the watchdog at " + clock + ", which counts to "
                            + MAX_TICKS + ". Shorten the limit, or slow the watchdog's group.");
            return Optional.empty();
        }
        return ticks;
    }

    private Optional<Duration> givenLimit(Group group, Rate rate, Item item) {
        String what = group.name() + ".watchdog.limit";
        Optional<Duration> limit =
                expect.literal(item, new Type.Interval(), what).map(Duration.class::cast);
        if (limit.filter(it -> it.toNanos() < Math.ceil((double) rate.nanos() / rate.cycles()))
                .isPresent()) {
            problems.add(
                    item.place(),
                    what + " is shorter than one period at " + rate
                            + ", so a healthy group would exceed it. Lengthen it.");
            return Optional.empty();
        }
        return limit;
    }

    /** How many ticks of a clock there are in so many periods of a rate, rounded up. */
    private static BigDecimal ticksIn(int periods, Rate rate, Rate clock) {
        return BigDecimal.valueOf(periods)
                .multiply(BigDecimal.valueOf(rate.nanos()))
                .multiply(BigDecimal.valueOf(clock.cycles()))
                .divide(
                        BigDecimal.valueOf(rate.cycles()).multiply(BigDecimal.valueOf(clock.nanos())),
                        0,
                        RoundingMode.CEILING);
    }
}
