package org.orrery.runtime;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Buffers;
import org.orrery.model.Execution;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.queue.Mailbox;

/**
 * Serves an instance's queue and alarm. Their handlers run holding the instance's lock, as the life-cycle handlers do, so
 * that all of these run one at a time.
 */
final class Inbox implements Duty {
    /** A sender that chose to wait is more patient than the router is with a lock. */
    private static final int STALLS_BEFORE_GIVING_UP = 10;

    private final Instance owner;
    private final Platform platform;
    private final InputSlot<?>[] lanes;
    private final Mailbox mailbox;
    private final Alarm alarm;
    private final @Nullable Worker worker;
    private final AtomicBoolean dispatching = new AtomicBoolean();

    /** The message in hand, which like the flag below is used only under the lock. */
    private final Packer message;

    private boolean standingIn;
    private boolean workerStarted;
    private volatile boolean serving;
    private volatile boolean busy;

    /** The threads that have dispatched, any of which may be the only one that will again. */
    private final CopyOnWriteArrayList<Strand> dispatchers = new CopyOnWriteArrayList<>();

    Inbox(Instance owner, List<InputSlot<?>> queued) {
        InstanceSpec spec = owner.spec();
        Buffers buffers = owner.engine().dictionary().buffers();
        this.owner = owner;
        platform = owner.engine().platform();
        lanes = queued.toArray(InputSlot<?>[]::new);
        mailbox = new Mailbox(
                spec.queueBytes(),
                spec.component().queueOverhead(),
                queued.stream().map(slot -> slot.lane(buffers)).toList(),
                queued.stream().flatMap(InputSlot::priorities).collect(Collectors.toSet()),
                STALLS_BEFORE_GIVING_UP * platform.stallNanos());
        message = mailbox.newBuffer();
        alarm = new Alarm(platform, this::wake);
        worker = spec.component().execution() == Execution.ACTIVE ? platform.worker(spec.name(), this) : null;
    }

    Mailbox mailbox() {
        return mailbox;
    }

    Alarm alarm() {
        return alarm;
    }

    void open() {
        mailbox.setOpen(true);
    }

    /** Lets handlers run, as soon as the lock is free. */
    void serve() {
        serving = true;
        if (worker != null && !workerStarted) {
            workerStarted = true;
            worker.start();
        }
        wake();
    }

    void close() {
        serving = false;
        mailbox.setOpen(false);
    }

    void discardAll() {
        Packer buffer = mailbox.newBuffer();
        for (int lane = mailbox.discard(buffer); lane != Mailbox.NONE; lane = mailbox.discard(buffer)) {
            lanes[lane].discard(buffer.packed());
        }
    }

    boolean stopWorker(long timeoutNanos) {
        return worker == null || worker.stop(timeoutNanos);
    }

    long cpuNanos() {
        return worker == null ? 0 : worker.cpuNanos();
    }

    /** Whether its thread, if it has one, has nothing to do. A thread is marked busy before it takes a message out. */
    boolean isIdle() {
        return worker == null || !serving || (mailbox.waiting() == 0 && !busy);
    }

    /** Queues a message. Waiting is given up beforehand wherever it could never end. */
    boolean offer(int lane, int priority, Bytes bytes, boolean control, boolean waits) {
        boolean insists = control || waits;
        boolean ownHandler = insists && owner.guard().isHeldBy(Strand.current());
        if (ownHandler && standingIn) {
            makeRoom(lane, bytes);
        }
        boolean mayWait = insists && !ownHandler && anotherThreadWillServe();
        boolean accepted = mailbox.offer(lane, priority, bytes, control || ownHandler, mayWait);
        if (accepted) {
            wake();
        }
        return accepted;
    }

    /**
     * Runs a life-cycle handler in the place of the instance's own thread. If the handler has to wait for room in this very
     * queue, as a router does that asks for registrations, the messages before it are handled on the spot.
     */
    void standIn(Runnable handler) {
        owner.guard().lock(Strand.current());
        standingIn = true;
        try {
            handler.run();
        } finally {
            standingIn = false;
            owner.guard().unlock();
        }
    }

    int dispatch(int limit) {
        if (!serving || !dispatching.compareAndSet(false, true)) {
            return 0;
        }
        try {
            noteDispatcher(Strand.current());
            long horizon = mailbox.horizon();
            int count = 0;
            while (count < limit && handleOne(horizon)) {
                count++;
            }
            return count;
        } finally {
            dispatching.set(false);
        }
    }

    @Override
    public boolean step() {
        if (idleNanos() > 0) {
            return false;
        }
        busy = true;
        try {
            boolean rang = alarm.isDue() && ring();
            return (mailbox.waiting() > 0 && handleOne(Mailbox.ALL)) || rang;
        } finally {
            busy = false;
        }
    }

    @Override
    public long idleNanos() {
        if (!serving || owner.isClosed()) {
            return INDEFINITELY;
        }
        return mailbox.waiting() > 0 ? 0 : alarm.nanosUntilDue();
    }

    private boolean anotherThreadWillServe() {
        return serving
                && platform.isThreaded()
                && (worker != null || (!dispatchers.isEmpty() && !dispatchers.contains(Strand.current())));
    }

    private void noteDispatcher(Strand strand) {
        if (!dispatchers.contains(strand)) {
            dispatchers.removeIf(Strand::hasEnded);
            dispatchers.add(strand);
        }
    }

    private void makeRoom(int lane, Bytes bytes) {
        standingIn = false;
        try {
            boolean progress = true;
            while (progress && serving && !mailbox.hasRoomFor(lane, bytes)) {
                progress = handleOne(Mailbox.ALL);
            }
        } finally {
            standingIn = true;
        }
    }

    /** A message is taken out only inside the gate, so a pause or a close finds it either waiting or done with. */
    private boolean handleOne(long horizon) {
        Strand strand = Strand.current();
        if (!owner.enter(strand, "queue")) {
            return false;
        }
        owner.guard().lock(strand);
        try {
            int lane = mailbox.poll(horizon, message);
            if (lane != Mailbox.NONE) {
                lanes[lane].deliver(strand, message.packed());
            }
            return lane != Mailbox.NONE;
        } finally {
            owner.guard().exit();
        }
    }

    private boolean ring() {
        Strand strand = Strand.current();
        if (!owner.enter(strand, "alarm")) {
            return false;
        }
        owner.guard().lock(strand);
        try {
            alarm.ringIfDue();
        } catch (Throwable fault) {
            owner.failed("alarm", fault);
        } finally {
            owner.guard().exit();
        }
        return true;
    }

    void wake() {
        if (worker != null) {
            worker.wake();
        }
    }
}
