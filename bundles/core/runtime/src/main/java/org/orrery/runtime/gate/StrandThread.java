package org.orrery.runtime.gate;

/** A thread of the runtime. It finds its {@link Strand} in a field, which is quicker than a thread-local. */
public final class StrandThread extends Thread {
    Strand strand;

    public StrandThread(String name, Runnable task) {
        super(task, "orrery-" + name);
        // A handler that never returns must not keep the process alive.
        setDaemon(true);
        strand = new Strand(this);
    }

    /** The strand of a simulated thread. */
    public Strand newStrand() {
        return new Strand(this);
    }

    /** Stands for a simulated thread from now on. Only this thread may call it, from outside every gate. */
    public void assume(Strand simulated) {
        strand = simulated;
        simulated.moveTo(this);
    }
}
