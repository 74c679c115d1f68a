package org.orrery.itests;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Reads how much the threads that a system has now, and the calling thread, have allocated. */
final class AllocatedBytes {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final long[] ids = Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().startsWith("orrery-"))
            .mapToLong(Thread::getId)
            .toArray();

    long bySystem() {
        return Arrays.stream(threads.getThreadAllocatedBytes(ids)).sum();
    }

    long byThisThread() {
        return threads.getCurrentThreadAllocatedBytes();
    }
}
