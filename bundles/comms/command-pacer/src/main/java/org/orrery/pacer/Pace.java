package org.orrery.pacer;

import java.time.Duration;
import org.orrery.comms.UplinkStage;

/**
 * Decides when each command is sent, passed over or given up. It calls no connector, and its owner guards it.
 *
 * <p>The commands that hold the link are all of one lane. When that lane has answered nothing for the patience, it has
 * <em>stalled</em>, and they hold the link no longer. Further commands for it wait for one more patience. After that they
 * are sent or dropped at once, until it answers again or none of its commands is awaited.
 */
final class Pace {
    private final Lanes lanes;
    private final Backlog backlog;
    private final Awaited awaited = new Awaited();
    private final long patienceNanos;
    private final long timeoutNanos;
    private final boolean[] stalled;
    private final long[] stalledAt;

    /** The lane of the commands that hold the link, and when it last made progress. */
    private int lane;

    private long progressAt;

    Pace(Lanes lanes, Backlog backlog, Duration patience, Duration timeout) {
        this.lanes = lanes;
        this.backlog = backlog;
        patienceNanos = patience.toNanos();
        timeoutNanos = timeout.toNanos();
        stalled = new boolean[lanes.count()];
        stalledAt = new long[lanes.count()];
    }

    void setSourceId(int index, int source) {
        awaited.setSourceId(index, source);
    }

    /** Takes a response, and says whether it was in time. A drop is the router's word, and no sign of life in the lane. */
    boolean answer(int sourceIndex, int id, UplinkStage outcome, long now) {
        if (outcome != UplinkStage.DROPPED) {
            int answering = lanes.of(id);
            stalled[answering] = false;
            if (answering == lane) {
                progressAt = now;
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

    /** Fills in the next step, and says whether there is one. */
    boolean next(long now, Step step) {
        return conclude(now, step) || (backlog.size() > 0 && advance(now, step));
    }

    /** As {@link #next}, when nothing more can be sent or waited for. */
    boolean abandon(Step step) {
        if (awaited.size() > 0) {
            finish(0, step);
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
        if (backlog.size() > 0 && stalled[lanes.of(backlog.firstId())]) {
            return Math.min(nanos, stalledAt[lanes.of(backlog.firstId())] + patienceNanos - now);
        }
        return nanos;
    }

    private boolean conclude(long now, Step step) {
        for (int place = 0; place < awaited.size(); place++) {
            if (awaited.get(place).outcome != null) {
                finish(place, step);
                return true;
            }
        }
        if (now - progressAt >= patienceNanos && holding() > 0) {
            stalled[lane] = true;
            stalledAt[lane] = now;
            for (int place = 0; place < awaited.size(); place++) {
                awaited.get(place).holds = false;
            }
        }
        if (awaited.size() > 0 && now - awaited.get(0).atNanos >= timeoutNanos) {
            finish(0, step);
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
        if (!awaited.hasSource() || (holding > 0 && (wanted != lane || holding >= lanes.width(lane)))) {
            return false;
        }
        int sourceIndex = awaited.freeSource(id);
        if (sourceIndex == Awaited.NONE && holding > 0) {
            return false;
        }
        if (stalled[wanted] && now - stalledAt[wanted] < patienceNanos) {
            return false;
        }
        if (sourceIndex == Awaited.NONE) {
            return reject(UplinkStage.DROPPED, step);
        }
        if (awaited.isFull()) {
            finish(0, step);
            return true;
        }
        if (holding == 0) {
            lane = wanted;
            progressAt = now;
        }
        backlog.removeFirst(step);
        step.stage = UplinkStage.DISPATCHED;
        step.source = awaited.sourceId(sourceIndex);
        awaited.add(step.tag, id, sourceIndex, now, !stalled[wanted]);
        return true;
    }

    /** With its last awaited command, a lane's stall is over too: its target may since have been started afresh. */
    private void finish(int place, Step step) {
        awaited.remove(place, step);
        int finished = lanes.of(step.id);
        if (stalled[finished]) {
            stalled[finished] = isAnyAwaited(finished);
        }
    }

    private boolean isAnyAwaited(int inLane) {
        for (int place = 0; place < awaited.size(); place++) {
            if (lanes.of(awaited.get(place).id) == inLane) {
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
