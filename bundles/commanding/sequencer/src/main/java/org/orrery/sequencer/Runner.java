package org.orrery.sequencer;

import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.connector.CommandSink;
import org.orrery.model.Names;
import org.orrery.packed.SysTime;
import org.orrery.sequence.Action;
import org.orrery.sequence.Comparison;
import org.orrery.sequence.Start;
import org.orrery.sequencer.Slot.Mode;
import org.orrery.sequencer.Slot.Phase;

/**
 * Takes a sequence as far as it can go now. It has no state of its own, and allocates only to report a failure.
 *
 * <p>A method that gives a {@code long} gives how many nanoseconds may pass before the slot is served again, and 0 to go on.
 */
final class Runner {

    static final long NEVER = Long.MAX_VALUE;

    private final Sequencer.Outputs out;
    private final Context context;
    private final Slots slots;
    private final long pollNanos;
    private final Gauge gauge = new Gauge();

    Runner(Sequencer.Outputs out, Context context, Slots slots, long pollNanos) {
        this.out = out;
        this.context = context;
        this.slots = slots;
        this.pollNanos = pollNanos;
    }

    long serve(int index) {
        Slot slot = slots.get(index);
        long wait = 0;
        while (wait == 0) {
            if (slot.isFree() || slot.mode == Mode.PAUSED && slot.phase != Phase.SENT) {
                return NEVER;
            }
            wait = switch (slot.phase) {
                case BEFORE -> begin(slot);
                case BEGUN -> perform(index, slot);
                case SENT -> collect(index, slot);
            };
        }
        return wait;
    }

    private long begin(Slot slot) {
        long now = context.nanoTime();
        long wait = slot.step().start() instanceof Start.At at ? until(at.time()) : slot.timeline.untilDue(now);
        wait = wait > 0 ? wait : slot.timeline.takeTurn(now);
        if (wait > 0) {
            return wait;
        }
        slot.phase = Phase.BEGUN;
        Action action = slot.step().action();
        if (action instanceof Action.Wait delay) {
            slot.timeline.delay(delay.nanos(), now);
        } else if (action instanceof Action.Await await) {
            slot.timeline.limitTo(await.limitNanos(), now);
        } else if (action instanceof Action.Branch branch) {
            slot.timeline.limitTo(branch.limitNanos(), now);
        } else {
            slot.timeline.limitTo(slot.timeoutNanos, now);
        }
        return 0;
    }

    /** Nothing tells of a change of the system time, so it is looked at again and again. */
    private long until(long time) {
        long now = context.time();
        if (Long.compareUnsigned(time, now) <= 0) {
            return 0;
        }
        long span = time - now;
        return span < 0 ? pollNanos : Math.min(pollNanos, SysTime.toNanos(span));
    }

    private long perform(int index, Slot slot) {
        Action action = slot.step().action();
        if (action instanceof Action.Send send) {
            return send(index, slot, send);
        } else if (action instanceof Action.Await await) {
            return watch(index, slot, await.condition(), 0);
        } else if (action instanceof Action.Branch branch) {
            return watch(index, slot, branch.condition(), branch.offset());
        } else if (action instanceof Action.Fail fail) {
            return fail(index, fail.reason());
        } else if (action instanceof Action.Faulty faulty) {
            return fail(index, faulty.problem());
        } else if (action instanceof Action.Timeout timeout) {
            slot.timeoutNanos = timeout.nanos();
        }
        long wait = action instanceof Action.Wait ? slot.timeline.untilDue(context.nanoTime()) : 0;
        return wait > 0 ? wait : next(index, slot, 1);
    }

    private long send(int index, Slot slot, Action.Send send) {
        slot.sentName = send.name();
        slot.sentMayFail = send.mayFail();
        int source = slots.exchange.open(index, send.id());
        if (source == CommandSink.NO_SOURCE) {
            long wait = slot.timeline.untilLimit(context.nanoTime());
            return wait > 0
                    ? wait
                    : commandFailed(index, slot, " was not sent, as no source id was free for it in time");
        }
        slot.phase = Phase.SENT;
        slot.responseDeadline = context.nanoTime() + slot.timeoutNanos;
        (slot.isSafing ? out.safingCommands() : out.ordinaryCommands()).command(source, send.id(), send.arguments());
        return 0;
    }

    private long collect(int index, Slot slot) {
        CommandStatus status = slots.exchange.take(index);
        if (status == CommandStatus.SUCCESS) {
            return next(index, slot, 1);
        } else if (status != null) {
            return commandFailed(index, slot, " ended with " + Names.ground(status.name()));
        }
        long wait = slot.responseDeadline - context.nanoTime();
        if (wait > 0) {
            return wait;
        }
        slots.exchange.abandon(index);
        return commandFailed(index, slot, " was not answered in time. It may have run, or may still run");
    }

    private long commandFailed(int index, Slot slot, String how) {
        if (!slot.sentMayFail) {
            return fail(index, slot.sentName + how);
        }
        out.failureIgnored(slot.path, slot.line(), Slots.placed(slot, slot.sentName + how));
        return next(index, slot, 1);
    }

    /** If the condition has not come by the line's limit, it goes on at the offset, or with 0 fails. */
    private long watch(int index, Slot slot, Comparison comparison, int otherwise) {
        double value = gauge.read(out.reader(), comparison.condition());
        if (comparison.holds(value)) {
            return next(index, slot, 1);
        }
        long wait = slot.timeline.untilLimit(context.nanoTime());
        if (wait > 0) {
            return Math.min(wait, pollNanos);
        } else if (Double.isNaN(value)) {
            return fail(index, "cannot tell whether " + comparison.text() + ", as the channel has no value");
        }
        return otherwise > 0
                ? next(index, slot, otherwise)
                : fail(index, comparison.text() + " did not come about in time. The value is " + Gauge.print(value));
    }

    private long next(int index, Slot slot, int offset) {
        if (!slot.advance(offset, context.nanoTime())) {
            slots.complete(index);
        } else if (slot.mode == Mode.STEPPING) {
            slots.pause(index, context.nanoTime());
        }
        return 0;
    }

    private long fail(int index, String reason) {
        slots.fail(index, reason);
        return 0;
    }
}
