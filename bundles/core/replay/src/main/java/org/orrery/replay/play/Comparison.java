package org.orrery.replay.play;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.replay.tape.Failure;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Site;
import org.orrery.runtime.Incidents;

/** Counts the outputs of both versions, and keeps the first difference. */
final class Comparison {
    private static final String NOTHING = "nothing";

    private static final class Tally {
        final String name;
        final String kind;
        long recorded;
        long replayed;
        long differing;
        OptionalDouble largest = OptionalDouble.empty();

        Tally(String name, String kind) {
            this.name = name;
            this.kind = kind;
        }
    }

    private final Header header;
    private final Layouts before;
    private final Layouts after;
    private final Map<Site, Tally> tallies = new LinkedHashMap<>();
    private Optional<Verdict.Difference> first = Optional.empty();

    Comparison(Header header, Layouts before, Layouts after) {
        this.header = header;
        this.before = before;
        this.after = after;
    }

    Optional<Verdict.Difference> first() {
        return first;
    }

    List<Verdict.Output> outputs() {
        return tallies.values().stream()
                .map(tally -> new Verdict.Output(
                        tally.name, tally.kind, tally.recorded, tally.replayed, tally.differing, tally.largest))
                .sorted(Comparator.comparing(Verdict.Output::kind).thenComparing(Verdict.Output::name))
                .toList();
    }

    /** Compares the arguments of a use, which either version may lack. */
    void use(Call call, Site site, @Nullable Bytes recorded, @Nullable Bytes replayed, boolean outOfTurn) {
        if (site.isOutput()) {
            compare(
                    call,
                    site,
                    recorded == null ? null : new Value.Packed(before.argumentsOf(site), recorded),
                    replayed == null ? null : new Value.Packed(after.argumentsOf(site), replayed),
                    outOfTurn);
        }
    }

    /** Compares how a handler ended. With neither a result nor a fault, it was not run. */
    void ending(Call call, @Nullable Bytes result, @Nullable Throwable fault) {
        Failure failure = call.failure;
        Value recorded = failure != null
                ? new Value.Thrown(failure.className(), failure.toString())
                : resultOf(before, call.site, call.result);
        Value replayed = fault != null
                ? new Value.Thrown(fault.getClass().getName(), Incidents.describe(fault))
                : resultOf(after, call.site, result);
        if (recorded != null || replayed != null) {
            compare(call, call.site, recorded, replayed, false);
        }
    }

    /** The handler and its arguments. */
    String describe(Call call) {
        String arguments = new Value.Packed(before.argumentsOf(call.site), call.arguments).text();
        return before.nameOf(call.site) + (arguments.equals("()") ? "" : arguments);
    }

    private static @Nullable Value resultOf(Layouts layouts, Site site, @Nullable Bytes result) {
        return result == null
                ? null
                : layouts.resultOf(site)
                        .map(type -> new Value.Packed(type, result))
                        .orElse(null);
    }

    private void compare(Call call, Site site, @Nullable Value recorded, @Nullable Value replayed, boolean outOfTurn) {
        Layouts layouts = recorded != null ? before : after;
        Tally tally = tallies.computeIfAbsent(site, unused -> new Tally(layouts.nameOf(site), layouts.kindOf(site)));
        tally.recorded += recorded == null ? 0 : 1;
        tally.replayed += replayed == null ? 0 : 1;
        boolean same = recorded != null && replayed != null && recorded.isSameAs(replayed);
        if (same && !outOfTurn) {
            return;
        }
        tally.differing++;
        if (recorded != null && replayed != null) {
            recorded.gapTo(replayed)
                    .ifPresent(gap -> tally.largest = OptionalDouble.of(Math.max(gap, tally.largest.orElse(0))));
        }
        if (first.isEmpty()) {
            first = Optional.of(new Verdict.Difference(
                    call.number,
                    header.timeAt(call.nanos),
                    Duration.ofNanos(call.nanos - header.startNanos()),
                    describe(call),
                    answersIn(call),
                    tally.kind + " " + tally.name,
                    recorded == null ? NOTHING : recorded.text(),
                    replayed == null ? NOTHING : replayed.text() + (same ? ", but later in the call" : "")));
        }
    }

    private List<String> answersIn(Call call) {
        return call.uses.stream()
                .flatMap(use -> before
                        .resultOf(use.site)
                        .map(type -> before.nameOf(use.site)
                                + (use.failure != null
                                        ? " threw " + use.failure
                                        : " gave " + new Value.Packed(type, use.answer).text()))
                        .stream())
                .toList();
    }
}
