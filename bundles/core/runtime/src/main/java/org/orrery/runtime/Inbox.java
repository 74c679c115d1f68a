package org.orrery.runtime;

import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.orrery.model.Execution;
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
    private final InstanceQueue queue;
    private final Alarm alarm;
    private final AtomicBoolean dispatching = new AtomicBoolean();
    private volatile @Nullable Worker worker;

    /** It is used only under the lock. */
    private boolean standingIn;

    private boolean workerStarted;
    private volatile boolean serving;
    private volatile boolean busy;
    private volatile boolean pinged;
    private final AtomicLong pingsAnswered = new AtomicLong();

    /** The threads that have dispatched, any of which may be the only one that will again. */
    private final CopyOnWriteArrayList<Strand> dispatchers = new CopyOnWriteArrayList<>();

    Inbox(Instance owner, Generation first) {
        this.owner = owner;
        platform = owner.engine().platform();
        queue = new InstanceQueue(new Stage(Stage.Shape.of(first, owner.engine().sizes()), platform));
        alarm = new Alarm(platform, this::wake);
        worker = first.spec().component().execution() == Execution.ACTIVE ? platform.worker(owner.name(), this) : null;
    }

    InstanceQueue queue() {
        return queue;
    }

    Alarm alarm() {
        return alarm;
    }

    void open() {
        queue.newest().mailbox.setOpen(true);
    }

    /** Lets handlers run, as soon as the lock is free. */
    void serve() {
        serving = true;
        Worker own = worker;
        if (own != null && !workerStarted) {
            workerStarted = true;
            own.start();
        }
        wake();
    }

    void close() {
        serving = false;
        queue.newest().mailbox.setOpen(false);
    }

    /**
     * Suits it to another version, while the instance is paused.
     *
     * @param stage null if the queue stays as it is
     * @return a thread that is of no more use, for the caller to stop
     */
    Optional<Worker> refit(Execution execution, @Nullable Stage stage) {
        if (stage != null) {
            queue.moveTo(stage);
        }
        Worker before = worker;
        if (execution != Execution.ACTIVE) {
            worker = null;
            workerStarted = false;
            return Optional.ofNullable(before);
        }
        if (before == null) {
            worker = platform.worker(owner.name(), this);
            serve();
        }
        return Optional.empty();
    }

    /** Messages for an input that has ceased to be async go first, or calls would overtake them. */
    void handleThoseNoLongerQueued() {
        if (queue.findWaiting((slot, message) -> !hasLane(slot)).isPresent()) {
            boolean progress = true;
            while (progress && queue.front().next != null) {
                progress = handleOne(Mailbox.ALL);
            }
        }
    }

    void discardAll() {
        for (Stage stage = queue.front(); stage != null; stage = stage.next) {
            Packer buffer = stage.mailbox.newBuffer();
            for (int lane = stage.mailbox.discard(buffer); lane != Mailbox.NONE; lane = stage.mailbox.discard(buffer)) {
                stage.slotOf(lane).discard(buffer.packed());
            }
        }
    }

    boolean stopWorker(long timeoutNanos) {
        Worker own = worker;
        return own == null || own.stop(timeoutNanos);
    }

    long ping() {
        long answers = pingsAnswered.get();
        pinged = true;
        wake();
        return answers;
    }

    long cpuNanos() {
        Worker own = worker;
        return own == null ? 0 : own.cpuNanos();
    }

    /** Whether its thread, if it has one, has finished with the first so many messages. */
    boolean hasHandled(long accepted) {
        long taken = queue.delivered() + queue.merged() + queue.discarded();
        return worker == null || !serving || taken > accepted || (taken == accepted && !busy);
    }

    boolean hasLane(InputSlot<?> slot) {
        return queue.newest().laneOf(slot) != Mailbox.NONE;
    }

    /** Whether its thread, if it has one, has nothing to do. A thread is marked busy before it takes a message out. */
    boolean isIdle() {
        return worker == null || !serving || (queue.waiting() == 0 && !busy);
    }

    /** Queues a message. Waiting is given up beforehand wherever it could never end. */
    boolean offer(InputSlot<?> slot, int priority, Bytes bytes, boolean control, boolean waits) {
        boolean insists = control || waits;
        boolean ownHandler = insists && owner.guard().isHeldBy(Strand.current());
        Stage stage;
        do {
            stage = queue.newest();
            int lane = stage.laneOf(slot);
            if (lane == Mailbox.NONE) {
                return false;
            }
            if (ownHandler && standingIn) {
                makeRoom(stage.mailbox, lane, bytes);
            }
            boolean mayWait = insists && !ownHandler && anotherThreadWillServe();
            if (stage.mailbox.offer(lane, priority, bytes, control || ownHandler, mayWait)) {
                wake();
                return true;
            }
        } while (stage != queue.newest());
        return false;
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
            long horizon = queue.newest().mailbox.horizon();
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
            boolean answered = pinged && answerPing();
            boolean rang = alarm.isDue() && ring();
            return (queue.waiting() > 0 && handleOne(Mailbox.ALL)) || rang || answered;
        } finally {
            busy = false;
        }
    }

    @Override
    public long idleNanos() {
        if (!serving || owner.gate().isClosed()) {
            return INDEFINITELY;
        }
        return pinged || queue.waiting() > 0 ? 0 : alarm.nanosUntilDue();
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

    private void makeRoom(Mailbox mailbox, int lane, Bytes bytes) {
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
        if (!owner.enterToServe(strand, "queue")) {
            return false;
        }
        owner.guard().lock(strand);
        try {
            Stage stage = queue.front();
            int lane = stage.mailbox.poll(stage.next == null ? horizon : Mailbox.ALL, stage.message);
            if (lane != Mailbox.NONE) {
                stage.slotOf(lane).deliver(strand, stage.message.packed());
            }
            return lane != Mailbox.NONE;
        } finally {
            owner.guard().exit();
        }
    }

    /** It takes the lock as a handler would, so a guarded call that is stuck on another thread shows too. */
    private boolean answerPing() {
        Strand strand = Strand.current();
        if (!owner.enterToServe(strand, "ping")) {
            return false;
        }
        owner.guard().lock(strand);
        pinged = false;
        pingsAnswered.incrementAndGet();
        owner.guard().exit();
        return true;
    }

    private boolean ring() {
        Strand strand = Strand.current();
        if (!owner.enterToServe(strand, "alarm")) {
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
        Worker own = worker;
        if (own != null) {
            own.wake();
        }
    }
}
