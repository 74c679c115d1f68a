package org.orrery.recorder;

import org.orrery.recording.BlockWriter;
import org.orrery.recording.TimeRange;

/** The records that could not be written, until a file says so. Any thread may add to it, and its lock is a leaf. */
final class Losses {
    private long total;
    private long unwritten;
    private long drops;
    private long earliest = TimeRange.ALL.to();
    private long latest;

    synchronized void add(long records, long from, long to) {
        total += records;
        unwritten += records;
        earliest = TimeRange.earlier(earliest, from);
        latest = TimeRange.later(latest, to);
    }

    /** A record has found the buffer full. */
    synchronized void dropped(long time) {
        drops++;
        add(1, time, time);
    }

    /** How many have found the buffer full since this was last asked. */
    synchronized long takeDrops() {
        long taken = drops;
        drops = 0;
        return taken;
    }

    synchronized long total() {
        return total;
    }

    /** Notes in an empty block those that no file has, and says how many they are. */
    synchronized long noteIn(BlockWriter block) {
        if (unwritten > 0) {
            block.addLoss(unwritten, earliest, latest);
        }
        return unwritten;
    }

    /** A note has been written. Others may have been lost meanwhile. */
    synchronized void written(long records) {
        unwritten -= records;
        if (unwritten == 0) {
            earliest = TimeRange.ALL.to();
            latest = 0;
        }
    }
}
