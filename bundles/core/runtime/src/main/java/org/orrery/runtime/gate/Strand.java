package org.orrery.runtime.gate;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.InputPort;

/**
 * One thread's way through the instances: the gates that it is inside, and scratch space for each level. Only its own
 * thread writes it, so entering a gate touches no memory that other callers write.
 */
public final class Strand implements InputPort.Call {
    /** How deep calls may nest before they are taken for a loop in the wiring. */
    public static final int MAX_DEPTH = 64;

    /** Further levels, so that a loop can still be reported. */
    private static final int REPORTING_DEPTH = 16;

    private static final VarHandle ENTERED = MethodHandles.arrayElementVarHandle(int[].class);
    private static final List<Strand> ALL = new CopyOnWriteArrayList<>();
    private static final ThreadLocal<Strand> OF_OTHER_THREADS =
            ThreadLocal.withInitial(() -> new Strand(Thread.currentThread()));

    private volatile WeakReference<Thread> thread;

    /** The ids of the gates, outermost first, and then zeros. */
    private final int[] entered = new int[MAX_DEPTH + REPORTING_DEPTH + 1];

    private final @Nullable Frame[] frames = new Frame[entered.length];
    private int depth;
    private boolean reporting;
    private boolean dropHandled;

    Strand(Thread thread) {
        this.thread = new WeakReference<>(thread);
        ALL.removeIf(Strand::hasEnded);
        ALL.add(this);
    }

    public static Strand current() {
        return Thread.currentThread() instanceof StrandThread own ? own.strand : OF_OTHER_THREADS.get();
    }

    /** Scratch space that nothing called from here will touch, as long as those calls pass a gate. */
    public Frame frame() {
        Frame frame = frames[depth];
        if (frame == null) {
            frame = new Frame();
            frames[depth] = frame;
        }
        return frame;
    }

    public boolean isTooDeep() {
        return depth >= MAX_DEPTH && (!reporting || depth >= MAX_DEPTH + REPORTING_DEPTH);
    }

    /** Whether the thread is reporting an incident, and so must not start on another. */
    public boolean isReporting() {
        return reporting;
    }

    public void setReporting(boolean reporting) {
        this.reporting = reporting;
    }

    /** Leaves word for the sender of a refused message of whether the receiver's drop handler saw it. */
    public void setDropHandled(boolean handled) {
        dropHandled = handled;
    }

    public boolean takeDropHandled() {
        boolean handled = dropHandled;
        dropHandled = false;
        return handled;
    }

    @Override
    public void exit() {
        ENTERED.setRelease(entered, --depth, 0);
    }

    /** A volatile write, so that the gate's state is read only after a closer could see the entry. */
    void push(int gate) {
        ENTERED.setVolatile(entered, depth, gate);
        depth++;
    }

    int depth() {
        return depth;
    }

    /** Whether it is inside any of these gates, whose ids ascend. */
    boolean isInside(int[] gates) {
        for (int level = 0; level < entered.length; level++) {
            int id = (int) ENTERED.getVolatile(entered, level);
            if (id == 0 || Arrays.binarySearch(gates, id) >= 0) {
                return id != 0;
            }
        }
        return false;
    }

    static boolean anyOtherInside(int[] gates) {
        Strand own = current();
        for (Strand strand : ALL) {
            if (strand != own && strand.isInside(gates)) {
                return true;
            }
        }
        return false;
    }

    static List<Thread> threadsInside(int[] gates) {
        return ALL.stream()
                .filter(strand -> strand.isInside(gates))
                .flatMap(strand -> Stream.ofNullable(strand.thread.get()))
                .toList();
    }

    /** Says that the simulated thread that it stands for has ended. */
    public void end() {
        thread = new WeakReference<>(null);
    }

    void moveTo(Thread carrier) {
        if (!thread.refersTo(carrier)) {
            thread = new WeakReference<>(carrier);
        }
    }

    public boolean hasEnded() {
        Thread owner = thread.get();
        return owner == null || owner.getState() == Thread.State.TERMINATED;
    }
}
