package org.orrery.pacer;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.orrery.comms.UplinkStage;

/**
 * Decides when each command is sent, passed over or given up. It calls no connector, and its owner guards it.
 *
 * <p>The commands that hold the link are all of one lane. When that lane has answered nothing for the patience, it has
 * <em>stalled</em>, and they hold the link no longer. Further commands for it wait for one more patience. After that they
 * are sent or dropped at once, until it answers again or none of its commands is awaited.
 *
 * <p>Lanes are numbered afresh with each dictionary, so what is known of one is kept with its awaited commands.
 */
final class Pace {
    private final transient Lanes lanes;
    private final Backlog backlog;
    private final Awaited awaited = new Awaited();
    private final long patienceNanos;
    private final long timeoutNanos;

    /** When the commands that hold the link last made progress. */
    private long progressAt;

    Pace(Lanes lanes, Backlog backlog, Duration patience, Duration timeout) {
        this.lanes = lanes;
        this.backlog = backlog;
        patienceNanos = patience.toNanos();
        timeoutNanos = timeout.toNanos();
    }

    void setSourceId(int index, int source) {
        awaited.setSourceId(index, source);
    }

    /** Takes a response, and says whether it was in time. A drop is the router's word, and no sign of life in the lane. */
    boolean answer(int sourceIndex, int id, UplinkStage outcome, long now) {
        if (outcome != UplinkStage.DROPPED) {
            int answering = lanes.of(id);
            for (int place = 0; place < awaited.size(); place++) {
                Awaited.Sent command = awaited.get(place);
                if (lanes.of(command.id) == answering) {
                    command.stalled = false;
                    if (command.holds) {
                        progressAt = now;
                    }
                }
            }
        }
        return awaited.answer(sourceIndex, id, outcome);
    }

    /** Drops the command that was sent last, unless the router has answered it. */
    void refused() {
        Awaited.Sent last = awaited.get(awaited.size() - 1);
        if (last.outcome == null) {
            awaited.answer(last.sourceIndex, last.id, UplinkStage.DROPPED);
        }
    }

    boolean isIdle() {
        return awaited.size() == 0 && backlog.size() == 0;
    }

    /** Fills in the next step, and says whether there is one. */
    boolean next(long now, Step step) {
        return conclude(now, step) || (backlog.size() > 0 && advance(now, step));
    }

    /** As {@link #next}, when nothing more can be sent or waited for. */
    boolean abandon(Step step) {
        if (awaited.size() > 0) {
            awaited.remove(0, step);
            return true;
        }
        return backlog.size() > 0 && reject(UplinkStage.DROPPED, step);
    }

    /** When there is no step now: how long until time alone brings one, or {@link Long#MAX_VALUE}. */
    long nanosUntilNext(long now) {
        long nanos = awaited.size() == 0 ? Long.MAX_VALUE : awaited.get(0).atNanos + timeoutNanos - now;
        if (holding() > 0) {
            return Math.min(nanos, progressAt + patienceNanos - now);
        }
        Awaited.Sent stall = backlog.size() == 0 ? null : stallOf(lanes.of(backlog.firstId()));
        return stall == null ? nanos : Math.min(nanos, stall.stalledAtNanos + patienceNanos - now);
    }

    private boolean conclude(long now, Step step) {
        for (int place = 0; place < awaited.size(); place++) {
            if (awaited.get(place).outcome != null) {
                awaited.remove(place, step);
                return true;
            }
        }
        if (now - progressAt >= patienceNanos) {
            for (int place = 0; place < awaited.size(); place++) {
                if (awaited.get(place).holds) {
                    stall(lanes.of(awaited.get(place).id), now);
                }
            }
        }
        if (awaited.size() > 0 && now - awaited.get(0).atNanos >= timeoutNanos) {
            awaited.remove(0, step);
            return true;
        }
        return false;
    }

    private boolean advance(long now, Step step) {
        if (backlog.isFirstTooLong()) {
            return reject(UplinkStage.LENGTH_ERROR, step);
        }
        int id = backlog.firstId();
        int wanted = lanes.of(id);
        int holding = holding();
        if (!awaited.hasSource() || holding >= lanes.width(wanted) || isHeldByAnother(wanted)) {
            return false;
        }
        int sourceIndex = awaited.freeSource(id);
        if (sourceIndex == Awaited.NONE && holding > 0) {
            return false;
        }
        Awaited.Sent stall = stallOf(wanted);
        if (stall != null && now - stall.stalledAtNanos < patienceNanos) {
            return false;
        }
        if (sourceIndex == Awaited.NONE) {
            return reject(UplinkStage.DROPPED, step);
        }
        if (awaited.isFull()) {
            awaited.remove(0, step);
            return true;
        }
        if (holding == 0) {

            progressAt = now;
        }
        backlog.removeFirst(step);
        step.stage = UplinkStage.DISPATCHED;
        step.source = awaited.sourceId(sourceIndex);
        awaited.add(step.tag, id, sourceIndex, now, stall);
        return true;
    }

    private void stall(int lane, long now) {
        for (int place = 0; place < awaited.size(); place++) {
            Awaited.Sent command = awaited.get(place);
            if (lanes.of(command.id) == lane) {
                command.holds = false;
                command.stalled = true;
                command.stalledAtNanos = now;
            }
        }
    }

    /** A command that shows the lane to be stalled. With the last of those the stall is over: its target may have started afresh. */
    private Awaited.@Nullable Sent stallOf(int lane) {
        for (int place = 0; place < awaited.size(); place++) {
            Awaited.Sent command = awaited.get(place);
            if (command.stalled && lanes.of(command.id) == lane) {
                return command;
            }
        }
        return null;
    }

    private boolean isHeldByAnother(int lane) {
        for (int place = 0; place < awaited.size(); place++) {
            Awaited.Sent command = awaited.get(place);
            if (command.holds && lanes.of(command.id) != lane) {
                return true;
            }
        }
        return false;
    }

    private boolean reject(UplinkStage stage, Step step) {
        backlog.removeFirst(step);
        step.stage = stage;
        return true;
    }

    private int holding() {
        int count = 0;
        for (int place = 0; place < awaited.size(); place++) {
            count += awaited.get(place).holds ? 1 : 0;
        }
        return count;
    }
}
