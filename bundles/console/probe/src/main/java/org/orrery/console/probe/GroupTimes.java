package org.orrery.console.probe;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.orrery.console.connector.Profile;
import org.orrery.packed.Bytes;

/**
 * The figures of one rate group. Only the group's thread writes them, and it never waits for a reader: one that finds that a
 * cycle came while it read reads again.
 */
final class GroupTimes {

    private static final int RECENT = 100;
    private static final int SLIPPED = 20;

    /** A group so fast that no reading fits between its cycles gives one whose parts are a few cycles apart. */
    private static final int ATTEMPTS = 4;

    private final TickDelay delay = new TickDelay();
    private final Tally lateness = new Tally();
    private final Tally duration = new Tally();
    private final Tally[] members;
    private final CycleTimes worst;
    private final CycleTimes[] recent;
    private final CycleTimes[] slipped;
    private long cycles;
    private long slips;

    /** It is odd while a cycle is being added. */
    private volatile long writes;

    GroupTimes(int memberCount) {
        members = new Tally[memberCount];
        Arrays.setAll(members, index -> new Tally());
        worst = new CycleTimes(memberCount);
        recent = CycleTimes.array(RECENT, memberCount);
        slipped = CycleTimes.array(SLIPPED, memberCount);
    }

    int members() {
        return members.length;
    }

    void add(
            long endNanos,
            double periodNanos,
            long time,
            int tick,
            long latenessNanos,
            boolean hasSlipped,
            Bytes memberNanos) {
        long version = writes;
        writes = version + 1;
        VarHandle.storeStoreFence();
        CycleTimes cycle = recent[(int) (cycles % RECENT)];
        cycle.time = time;
        cycle.tick = tick;
        cycle.slipped = hasSlipped;
        cycle.durationNanos = 0;
        for (int index = 0; index < members.length; index++) {
            int at = index * Float.BYTES;
            cycle.memberNanos[index] = Float.intBitsToFloat(memberNanos.u16(at) << 16 | memberNanos.u16(at + 2));
            cycle.durationNanos += (long) cycle.memberNanos[index];
        }
        long sentNanos = endNanos - cycle.durationNanos - latenessNanos;
        cycle.latenessNanos = latenessNanos + delay.of(sentNanos, tick, periodNanos);
        blame(cycle, periodNanos);
        count(cycle, periodNanos);
        writes = version + 2;
    }

    Optional<Profile> profile() {
        for (int attempt = 1; ; attempt++) {
            long before = writes;
            Optional<Profile> profile = read();
            VarHandle.acquireFence();
            if ((before % 2 == 0 && before == writes) || attempt == ATTEMPTS) {
                return profile;
            }
        }
    }

    private void blame(CycleTimes cycle, double periodNanos) {
        int culprit = 0;
        double excess = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < members.length; index++) {
            double above = cycle.memberNanos[index] - members[index].usual();
            if (above > excess) {
                culprit = index;
                excess = above;
            }
        }
        CycleTimes before = recent[(int) ((cycles + RECENT - 1) % RECENT)];
        long late = cycle.latenessNanos;
        // In a backlog every cycle is late, so there a member is to blame only if it takes much of a period by itself.
        double unusualLateness = late - lateness.usual();
        double threshold = before.slipped && periodNanos > 0 ? periodNanos / 2 : unusualLateness;
        if (excess >= threshold) {
            cycle.blame(Profile.Cause.MEMBER, culprit, (long) cycle.memberNanos[culprit]);
        } else if (!before.slipped) {
            cycle.blame(Profile.Cause.LATE_START, 0, late);
        } else if (before.cause == Profile.Cause.LATE_START) {
            cycle.blame(Profile.Cause.LATE_START, 0, Math.max(late, before.culpritNanos));
        } else {
            cycle.blame(Profile.Cause.EARLIER_CYCLE, before.culprit, before.culpritNanos);
        }
    }

    private void count(CycleTimes cycle, double periodNanos) {
        boolean usual = !cycle.slipped && cycle.latenessNanos < (periodNanos > 0 ? periodNanos : Long.MAX_VALUE);
        lateness.add((double) cycle.latenessNanos, usual);
        duration.add((double) cycle.durationNanos, usual);
        for (int index = 0; index < members.length; index++) {
            members[index].add(cycle.memberNanos[index], usual);
        }
        if (cycles == 0 || cycle.wallNanos() > worst.wallNanos()) {
            worst.set(cycle);
        }
        if (cycle.slipped) {
            slipped[(int) (slips++ % SLIPPED)].set(cycle);
        }
        cycles++;
    }

    private Optional<Profile> read() {
        long count = cycles;
        return count == 0
                ? Optional.empty()
                : Optional.of(new Profile(
                        count,
                        slips,
                        lateness.spread(count),
                        duration.spread(count),
                        Stream.of(members).map(member -> member.spread(count)).toList(),
                        worst.toRecord(),
                        latest(recent, count),
                        latest(slipped, slips)));
    }

    private static List<Profile.Cycle> latest(CycleTimes[] ring, long count) {
        return LongStream.range(Math.max(0, count - ring.length), count)
                .mapToObj(number -> ring[(int) (number % ring.length)].toRecord())
                .toList();
    }
}
