package org.orrery.ccsds.cfdp;

import java.time.Duration;

/**
 * One file on its way, and then the memory of it, which answers late PDUs.
 *
 * <p>It sends nothing by itself: it notes what it owes, and writes that when there is a buffer for it. It keeps no reference to
 * the {@link Entity}, so that a swap can carry it.
 */
abstract sealed class Transaction permits Incoming, Outgoing {
    static final long NEVER = Long.MAX_VALUE;

    final Header header;

    /** Its path in files/, once that is known. */
    String path = "";

    /** Until its outcome is known and reported. The peer may still have to be told after that. */
    boolean running = true;

    Condition outcome = Condition.NO_ERROR;

    /** When it last heard from the peer, or sent a part of the file. */
    long activeNanos;

    private boolean timerRuns;
    private long dueNanos;
    private int retries;

    Transaction(Header header, long nowNanos) {
        this.header = header;
        activeNanos = nowNanos;
    }

    /** Whether its file is open. */
    abstract boolean holdsFile();

    abstract void take(Pdu pdu, Entity entity);

    /** Writes an answer that it owes, if there is one. */
    abstract boolean writeAnswer(PduWriter to, Entity entity);

    /** Ends it while it runs, reports that, and goes on to tell the peer. */
    abstract void fail(Condition condition, String cause, Entity entity);

    /** The timer has run out, and {@code again} says whether the limit allows another try. */
    abstract void timeOut(boolean again, Entity entity);

    final void checkTimers(Entity entity) {
        long now = entity.now();
        if (running && now - activeNanos >= entity.settings().inactivity().toNanos()) {
            fail(Condition.INACTIVITY, "nothing moved for too long. Check the link, or raise inactivity", entity);
        } else if (timerRuns && now - dueNanos >= 0) {
            timerRuns = false;
            timeOut(retries++ < entity.settings().retries(), entity);
        }
    }

    /** How long it is until {@link #checkTimers} has something to do, or {@link #NEVER}. */
    final long nanosUntilDue(Entity entity) {
        long now = entity.now();
        long untilInactive =
                running ? activeNanos + entity.settings().inactivity().toNanos() - now : NEVER;
        return Math.min(untilInactive, timerRuns ? dueNanos - now : NEVER);
    }

    final void startTimer(Duration span, Entity entity) {
        timerRuns = true;
        dueNanos = entity.now() + span.toNanos();
    }

    final boolean timerRuns() {
        return timerRuns;
    }

    final void stopTimer() {
        timerRuns = false;
        retries = 0;
    }

    final void forgetRetries() {
        retries = 0;
    }

    final void conclude(Condition condition) {
        running = false;
        outcome = condition;
        stopTimer();
    }
}
