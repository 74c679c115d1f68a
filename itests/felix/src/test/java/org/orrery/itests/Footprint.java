package org.orrery.itests;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import org.osgi.framework.BundleContext;

/** What a system holds that an update could leak. */
record Footprint(List<String> threads, int bundles, int services, long openFiles) {

    static Footprint of(BundleContext context) {
        try {
            return new Footprint(
                    Thread.getAllStackTraces().keySet().stream()
                            .map(Thread::getName)
                            // A pool of Felix's own, which is bounded, and empties after a minute of idleness.
                            .filter(name -> !name.startsWith("FelixResolver-"))
                            .sorted()
                            .toList(),
                    context.getBundles().length,
                    context.getAllServiceReferences(null, null).length,
                    (Long) ManagementFactory.getPlatformMBeanServer()
                            .getAttribute(
                                    new ObjectName(ManagementFactory.OPERATING_SYSTEM_MXBEAN_NAME),
                                    "OpenFileDescriptorCount"));
        } catch (JMException | org.osgi.framework.InvalidSyntaxException e) {
            throw new AssertionError(e);
        }
    }

    /** Waits until the system is back to this. It may have fewer threads and files, as idle ones of the JDK's go. */
    void awaitReturn(Operator operator) {
        try {
            operator.await("the footprint to return", () -> covers(of(operator.context())));
        } catch (AssertionError gaveUp) {
            throw new AssertionError(
                    "it was " + this + "\nand is " + of(operator.context()) + "\n" + gaveUp.getMessage());
        }
    }

    private boolean covers(Footprint now) {
        List<String> newThreads = new ArrayList<>(now.threads);
        threads.forEach(newThreads::remove);
        return newThreads.isEmpty() && now.bundles == bundles && now.services == services && now.openFiles <= openFiles;
    }
}
