package org.orrery.monitor;

import java.util.List;

/** The CPU time that each instance had used at the start of the window, by its place in the assembly. */
final class CpuTimes {
    private final String[] names;
    private final long[] nanos;

    CpuTimes(List<String> instances) {
        names = instances.toArray(String[]::new);
        nanos = new long[names.length];
    }

    /** Instances are matched by name. One that is new has used all its time within the window. */
    void takeOver(CpuTimes before) {
        int from = 0;
        for (int place = 0; place < names.length; place++) {
            // The order seldom changes, so each search starts where the last one ended.
            for (int tried = 0; tried < before.names.length; tried++) {
                int candidate = from++ % before.names.length;
                if (before.names[candidate].equals(names[place])) {
                    nanos[place] = before.nanos[candidate];
                    break;
                }
            }
        }
    }

    /** Starts an instance's next window, and gives what it used in the last. */
    long advance(int place, long totalNanos) {
        long used = totalNanos - nanos[place];
        nanos[place] = totalNanos;
        return used;
    }
}
