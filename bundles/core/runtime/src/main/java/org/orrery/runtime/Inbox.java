package org.orrery.runtime;

import java.util.List;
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

    /** The thread that dispatched last, which for a queued component is the best guess at who will do so next. */
    private volatile @Nullable Thread dispatcher;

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
                queued.stream().flatMap(InputSlot::priorities).collect(Collectors.toSet()));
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
        boolean ownHandler = insists && Thread.holdsLock(owner.lock());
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
        synchronized (owner.lock()) {
            standingIn = true;
            try {
                handler.run();
            } finally {
                standingIn = false;
            }
        }
    }

    int dispatch(int limit) {
        if (!serving || !dispatching.compareAndSet(false, true)) {
            return 0;
        }
        try {
            dispatcher = Thread.currentThread();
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
        if (!serving) {
            return INDEFINITELY;
        }
        return mailbox.waiting() > 0 ? 0 : alarm.nanosUntilDue();
    }

    private boolean anotherThreadWillServe() {
        Thread last = dispatcher;
        return serving && platform.isThreaded() && (worker != null || (last != null && last != Thread.currentThread()));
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
        try {
            synchronized (owner.lock()) {
                int lane = mailbox.poll(horizon, message);
                if (lane != Mailbox.NONE) {
                    lanes[lane].deliver(strand, message.packed());
                }
                return lane != Mailbox.NONE;
            }
        } finally {
            strand.exit();
        }
    }

    private boolean ring() {
        Strand strand = Strand.current();
        if (!owner.enter(strand, "alarm")) {
            return false;
        }
        try {
            synchronized (owner.lock()) {
                alarm.ringIfDue();
            }
        } catch (Throwable fault) {
            owner.failed("alarm", fault);
        } finally {
            strand.exit();
        }
        return true;
    }

    private void wake() {
        if (worker != null) {
            worker.wake();
        }
    }
}
