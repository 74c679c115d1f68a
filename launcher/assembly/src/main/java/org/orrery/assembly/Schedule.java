package org.orrery.assembly;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Rate;
import org.orrery.model.Names;
import org.orrery.model.Type;

/** Turns rate groups into instances of RateGroup, with the tickers and dividers that drive them. */
final class Schedule {
    /** What follows the name of the fastest group that it drives, in that of a ticker and of a divider. */
    static final String TICKER = "ticker";

    static final String DIVIDER = "divider";

    /** The setting of each that follows from the rates. */
    static final String RATE = "rate";

    static final String DIVISORS = "divisors";

    /** The output of a group that ticks its members. */
    static final String MEMBERS = "Tick_T_Send";

    private static final String FOLLOWS = "follows";
    private static final String TICK = "org.orrery.connector.Tick";
    private static final Rate FASTEST = Rate.hertz(10_000);
    private static final Rate SLOWEST = Rate.every(Duration.ofDays(1));

    /** One rate group. A part or rate that is missing has been reported. */
    static final class Group {
        final Declared declared;
        final Optional<Part> part;
        final Optional<Rate> rate;
        final List<End> members = new ArrayList<>();
        /** The groups that its ticker drives, fastest first; none if it shares the ticker of another. */
        final List<Group> driven = new ArrayList<>();

        boolean membersKnown;
        Optional<Part> divider = Optional.empty();
        Optional<Part> ticker = Optional.empty();

        private Group(Declared declared, Optional<Part> part, Optional<Rate> rate) {
            this.declared = declared;
            this.part = part;
            this.rate = rate;
        }

        String name() {
            return declared.name().text();
        }

        boolean follows() {
            return declared.body().get(FOLLOWS).isPresent();
        }

        Place place() {
            return declared.name().place();
        }
    }

    private final Roster roster;
    private final Placement placement;
    private final Problems problems;
    private final Expect expect;
    private final List<Group> groups = new ArrayList<>();
    private final List<Group> leaders = new ArrayList<>();

    /** Adds the groups, then the dividers, then the tickers to the roster, so that no tick comes before its taker is set up. */
    Schedule(List<Declared> declarations, Roster roster, Placement placement, Problems problems) {
        this.placement = placement;
        this.roster = roster;
        this.problems = problems;
        expect = new Expect(problems);
        for (Declared declared : declarations) {
            roster.checkName(declared.name());
            placement.putGroup(declared.name().text(), typedMembers(declared));
            groups.add(new Group(declared, roster.addScheduled(declared, "RateGroup"), rateOf(declared)));
        }
        groups.stream()
                .filter(group -> group.rate.isPresent() && !group.follows())
                .sorted((one, other) -> compare(other.rate.orElseThrow(), one.rate.orElseThrow()))
                .forEach(this::shareOrLead);
        groups.stream()
                .filter(group -> group.rate.isPresent() && group.follows())
                .forEach(this::follow);
        for (Group leader : leaders) {
            if (leader.driven.size() > 1) {
                leader.divider = addDriver(leader, DIVIDER, "TickDivider", DIVISORS, divisorsOf(leader));
            }
        }
        for (Group leader : leaders) {
            leader.ticker = addDriver(
                    leader,
                    TICKER,
                    "Ticker",
                    RATE,
                    leader.declared.body().get("rate").orElseThrow());
        }
    }

    /** In the order of declaration. */
    List<Group> groups() {
        return groups;
    }

    void wire(Ends ends, Wiring wiring) {
        for (Group leader : leaders) {
            Place place = leader.place();
            Optional<End> source = leader.ticker.flatMap(ticker -> ends.output(ticker, "tick", place));
            source.ifPresent(wiring::reserve);
            if (leader.driven.size() > 1) {
                connect(source, leader.divider.flatMap(divider -> ends.input(divider, "tick", place)), place, wiring);
                source = leader.divider.flatMap(divider -> ends.output(divider, "ticks", place));
            }
            for (int i = 0; i < leader.driven.size(); i++) {
                Group group = leader.driven.get(i);
                int index = i;
                connect(
                        source.map(end -> end.at(index)),
                        group.part.flatMap(part -> ends.input(part, "Tick_T_Recv_Async", group.place())),
                        group.place(),
                        wiring);
            }
        }
        groups.forEach(group -> wireMembers(group, ends, wiring));
    }

    private void wireMembers(Group group, Ends ends, Wiring wiring) {
        Optional<End> ticks = group.part.flatMap(part -> ends.output(part, MEMBERS, group.place()));
        Set<End> seen = new HashSet<>();
        Item.Sequence listed =
                (Item.Sequence) group.declared.body().get("members").orElseThrow();
        for (Scalar typed : expect.scalars(listed, "members")) {
            ends.input(typed, TICK).ifPresent(member -> {
                if (member.index() == End.NEXT || seen.add(member)) {
                    group.members.add(member);
                    connect(ticks, Optional.of(member), typed.place(), wiring);
                } else {
                    problems.add(typed.place(), member + " is already a member of " + group.name() + ". List it once.");
                }
            });
        }
        group.membersKnown = group.members.size() == listed.items().size();
    }

    private static void connect(Optional<End> from, Optional<End> to, Place place, Wiring wiring) {
        from.ifPresent(output -> to.ifPresent(input -> wiring.connect(output, input, place, false)));
    }

    private Optional<Rate> rateOf(Declared group) {
        String name = group.name().text();
        Optional<Item> item = group.body().get("rate");
        if (item.isEmpty()) {
            problems.add(
                    group.name().place(),
                    "the rate group " + name + " has no rate."
                            + Names.nearest(
                                            name,
                                            groups.stream().map(Group::name).toList())
                                    .map(meant -> " Did you mean " + meant + "?")
                                    .orElse(" Add one, such as rate: 10 Hz."));
            return Optional.empty();
        }
        Optional<Rate> rate =
                expect.literal(item.get(), new Type.Frequency(), name + ".rate").map(Rate.class::cast);
        if (rate.filter(it -> compare(it, FASTEST) > 0 || compare(it, SLOWEST) < 0)
                .isPresent()) {
            problems.add(
                    item.get().place(),
                    name + ".rate: " + ((Scalar) item.get()).text()
                            + " is out of range. Choose a rate from one a day to 10 kHz.");
            return Optional.empty();
        }
        return rate;
    }

    /** Any other entry is reported when the members are wired. */
    private static List<Scalar> typedMembers(Declared group) {
        return ((Item.Sequence) group.body().get("members").orElseThrow())
                .items().stream()
                        .filter(Scalar.class::isInstance)
                        .map(Scalar.class::cast)
                        .toList();
    }

    /** Has a group share the ticker of the one that it names, whichever node that is on. */
    private void follow(Group group) {
        Optional<Scalar> typed =
                expect.scalar(group.declared.body().get(FOLLOWS).orElseThrow(), group.name() + "." + FOLLOWS);
        typed.ifPresent(name -> {
            List<Group> others =
                    groups.stream().filter(other -> !other.follows()).toList();
            Optional<Group> followed = others.stream()
                    .filter(other ->
                            Names.match(other.name(), name.place().scope().resolve(name.text())))
                    .findFirst();
            if (followed.isEmpty()) {
                problems.add(
                        name.place(),
                        group.name() + " cannot follow " + name.text()
                                + ", which is not a rate group that follows none."
                                + Expect.advice(
                                        name.text(),
                                        others.stream().map(Group::name).toList()));
            } else if (followed.get().rate.isPresent()
                    && divisor(followed.get(), group).isEmpty()) {
                problems.add(
                        name.place(),
                        group.name() + " at " + group.rate.orElseThrow() + " cannot follow "
                                + followed.get().name() + " at "
                                + followed.get().rate.get() + ". Give it that rate, or one that divides it.");
            } else {
                leaders.stream()
                        .filter(leader -> leader.driven.contains(followed.get()))
                        .forEach(leader -> leader.driven.add(group));
            }
        });
    }

    /** Groups share a ticker only within a node, so that each node keeps its rates without the others. */
    private void shareOrLead(Group group) {
        Group leader = leaders.stream()
                .filter(faster -> placement.nodeOf(faster.name()).equals(placement.nodeOf(group.name())))
                .filter(faster -> divisor(faster, group).isPresent())
                .findFirst()
                .orElse(group);
        if (leader.driven.isEmpty()) {
            leaders.add(leader);
        }
        leader.driven.add(group);
    }

    private static Item divisorsOf(Group leader) {
        return new Item.Sequence(
                leader.place(),
                leader.driven.stream()
                        .<Item>map(group -> new Scalar(
                                group.place(),
                                divisor(leader, group).orElseThrow().toString()))
                        .toList());
    }

    private Optional<Part> addDriver(Group leader, String suffix, String type, String setting, Item value) {
        Scalar name = new Scalar(leader.place(), leader.name() + "-" + suffix);
        placement.put(name.text(), placement.nodeOf(leader.name()));
        Optional<Part> driver =
                roster.addScheduled(new Declared(name, leader.declared.inFeature(), Mapping.empty(name.place())), type);
        driver.ifPresent(part -> {
            part.setting(setting)
                    .ifPresent(given -> problems.add(
                            given.place(),
                            part.name() + "." + setting
                                    + " follows from the rate groups. Change their rates instead."));
            part.set(setting, value);
        });
        return driver;
    }

    /** How many cycles of one group make one of the other, if that is a whole number. */
    private static Optional<BigInteger> divisor(Group faster, Group slower) {
        Rate fast = faster.rate.orElseThrow();
        Rate slow = slower.rate.orElseThrow();
        BigInteger[] ratio = crossProduct(fast, slow).divideAndRemainder(crossProduct(slow, fast));
        return ratio[1].signum() == 0 ? Optional.of(ratio[0]) : Optional.empty();
    }

    private static int compare(Rate one, Rate other) {
        return crossProduct(one, other).compareTo(crossProduct(other, one));
    }

    private static BigInteger crossProduct(Rate one, Rate other) {
        return BigInteger.valueOf(one.cycles()).multiply(BigInteger.valueOf(other.nanos()));
    }
}
