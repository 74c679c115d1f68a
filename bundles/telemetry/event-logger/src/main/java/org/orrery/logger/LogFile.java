package org.orrery.logger;

import java.io.UncheckedIOException;
import org.orrery.component.TextLog;

/** A text log that never throws. After a failure it leaves the disk alone, and counts its lines, until it is retried. */
final class LogFile {
    private final transient TextLog log;
    private boolean failed;
    private String cause = "";
    private long linesLost;

    LogFile(TextLog log) {
        this.log = log;
    }

    void append(CharSequence line) {
        try {
            if (!failed) {
                log.append(line);
                return;
            }
        } catch (UncheckedIOException e) {
            fail(e);
        }
        linesLost++;
    }

    void flush() {
        try {
            if (!failed) {
                log.flush();
            }
        } catch (UncheckedIOException e) {
            fail(e);
        }
    }

    /** Tries the disk again, with the lines that were waiting when it failed. */
    void retry() {
        failed = false;
        flush();
    }

    boolean hasFailed() {
        return failed;
    }

    String cause() {
        return cause;
    }

    long takeLinesLost() {
        long lost = linesLost;
        linesLost = 0;
        return lost;
    }

    private void fail(UncheckedIOException e) {
        failed = true;
        cause = String.valueOf(e.getMessage());
    }
}
