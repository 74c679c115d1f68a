package org.orrery.runtime.gate;

/** A thread of the runtime. It finds its {@link Strand} in a field, which is quicker than a thread-local. */
public final class StrandThread extends Thread {
    final Strand strand;

    public StrandThread(String name, Runnable task) {
        super(task, "orrery-" + name);
        // A handler that never returns must not keep the process alive.
        setDaemon(true);
        strand = new Strand(this);
    }
}
