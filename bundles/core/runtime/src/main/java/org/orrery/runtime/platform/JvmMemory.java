package org.orrery.runtime.platform;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** The heap of this JVM. */
final class JvmMemory implements Platform.Memory {
    /** A concurrent collector also has a bean for its whole cycles, during which the program runs. */
    private final GarbageCollectorMXBean[] collectors = ManagementFactory.getGarbageCollectorMXBeans().stream()
            .filter(bean -> !bean.getName().contains("Cycles"))
            .toArray(GarbageCollectorMXBean[]::new);

    @Override
    public long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Override
    public long maxBytes() {
        return Runtime.getRuntime().maxMemory();
    }

    @Override
    public long pauses() {
        return sum(GarbageCollectorMXBean::getCollectionCount);
    }

    @Override
    public long pauseMillis() {
        return sum(GarbageCollectorMXBean::getCollectionTime);
    }

    private long sum(java.util.function.ToLongFunction<GarbageCollectorMXBean> figure) {
        long sum = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            sum += Math.max(0, figure.applyAsLong(collector));
        }
        return sum;
    }
}
