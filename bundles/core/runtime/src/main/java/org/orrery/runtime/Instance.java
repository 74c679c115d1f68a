package org.orrery.runtime;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Glue;
import org.orrery.glue.InputPort;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.gate.Gate;
import org.orrery.runtime.gate.InstanceLock;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.platform.Platform;

/**
 * All of an instance that outlives its component's code: its gate, lock, queue, thread, socket, counters and connectors. Callers
 * hold its slots, never the component.
 *
 * <p>One thread at a time attaches, sets up and detaches it. Any thread may read it.
 */
public final class Instance implements InstanceView {
    private final String name;
    private final Engine engine;
    private final Gate gate;
    private final InstanceLock lock;
    private final Inbox inbox;
    private final SocketSlot socket = new SocketSlot(this);
    private final ParameterSlot parameters = new ParameterSlot(this);
    private final AtomicLong faults = new AtomicLong();
    private final AtomicLong starts = new AtomicLong();
    private final AtomicLong refusedSends = new AtomicLong();
    private final AtomicInteger slotNumbers = new AtomicInteger();
    private volatile Generation generation;
    private volatile @Nullable Attachment attachment;
    private volatile boolean isSetUp;
    private volatile boolean leaving;
    private @Nullable Runnable pendingTearDown;

    Instance(InstanceSpec spec, Engine engine) {
        name = spec.name();
        this.engine = engine;
        gate = new Gate(engine.platform().waiting());
        lock = new InstanceLock(engine.platform().waiting());
        generation = new Generation(this, spec, null);
        inbox = new Inbox(this, generation);
    }

    /** One index of an input, by the name that its component declares. */
    public InputPort<?> input(String name, int index) {
        return slots().inputs(name).get(index);
    }

    public OutputSlot<?> output(String name, int index) {
        return slots().outputs(name).get(index);
    }

    /** What senders call to reach an input, for a host that has no Declarative Services to make it. */
    public Object inlet(String name, int index) {
        return slots().inputs(name).get(index).inlet();
    }

    /** The type of an input, as the code that was last attached knows it. */
    public Optional<ConnectorType<?>> connectorType(String name, int index) {
        return slots().inputs(name).get(index).connectorType();
    }

    public Optional<Class<?>> connectorClass(String name, int index) {
        return connectorType(name, index).map(ConnectorType::type);
    }

    /** Constructs the component and opens its inputs. If the constructor throws, so does this, and nothing has changed.
     *
     * @return the component
     */
    public Object attach(Glue glue) {
        Object component = construct(glue);
        gate.open();
        return component;
    }

    /**
     * Attaches and sets up while the rest of the system runs. Until the set-up is done, other threads' sync and guarded calls
     * are refused and their async messages wait.
     *
     * @param publish makes the inputs reachable, which the set-up may need for replies
     * @return whether the set-up returned. If it threw, the instance is to be detached
     */
    public boolean attachLate(Glue glue, Runnable publish) {
        construct(glue);
        gate.runAsKeeper(() -> {
            publish.run();
            runSetUp();
        });
        if (isSetUp) {
            gate.open();
            inbox.wake();
            socket.componentIsReady();
        }
        return isSetUp;
    }

    /**
     * Runs the set-up handler, after which the queue is served. It does nothing unless it is newly attached.
     *
     * @return what the handler threw, which has been reported too
     */
    public Optional<Throwable> setUp() {
        Optional<Throwable> fault = runSetUp();
        if (isSetUp) {
            socket.componentIsReady();
        }
        return fault;
    }

    /**
     * Closes the inputs, answers or drops what is waiting, runs the tear-down handler and lets go of the component. The
     * ids and connections stay, for the next {@link #attach}.
     *
     * @return what kept it from ending in time, if anything did. Calling it again goes on from there
     */
    public Optional<String> detach(long timeoutNanos) {
        Attachment attached = attachment;
        if (attached != null) {
            pendingTearDown = isSetUp ? attached.tearDown().orElse(null) : null;
            leaving = true;
            attachment = null;
            isSetUp = false;
            inbox.close();
            socket.release();
        }
        if (!leaving) {
            return Optional.empty();
        }
        Platform platform = engine.platform();
        if (!gate.close(platform::await, timeoutNanos)) {
            // As its keeper, or the closed gate would keep the drop handlers from answering and giving back.
            platform.runWithin(name() + "-stop", () -> gate.runAsKeeper(inbox::discardAll), platform.stallNanos());
            return Optional.of(name() + " did not stop: one of its handlers has not returned");
        }
        Optional<Runnable> tearDown = Optional.ofNullable(pendingTearDown);
        pendingTearDown = null;
        Runnable finish = () -> gate.runAsKeeper(() -> {
            inbox.discardAll();
            tearDown.ifPresent(handler -> runInside("tear-down", handler));
        });
        boolean hasWork = tearDown.isPresent() || queue().waiting() > 0;
        if (hasWork && !platform.runWithin(name() + "-stop", finish, timeoutNanos)) {
            return Optional.of(name() + " did not stop: its tear-down has not returned");
        }
        inbox.alarm().release();
        slots().release();
        platform.storage().release(name);
        leaving = false;
        return Optional.empty();
    }

    /** Whether a {@link #detach} has begun and not ended. */
    public boolean isLeaving() {
        return leaving;
    }

    /** Whether no thread is in any of its handlers. */
    public boolean isQuiet() {
        return gate.isEmpty();
    }

    /** Runs up to {@code limit} of the messages that are waiting now, on this thread, and says how many ran. */
    public int dispatch(int limit) {
        return inbox.dispatch(limit);
    }

    /** Waits until its thread has handled the messages that are in its queue now, and says whether that was in time. */
    public boolean awaitBacklog(long timeoutNanos) {
        long accepted = queue().accepted();
        return engine.platform().await(() -> inbox.hasHandled(accepted), timeoutNanos);
    }

    /** The first time that a handler threw since the instance got its present code, as text. */
    public Optional<String> firstFault() {
        return generation.firstFault();
    }

    /** The component object, which is for its own handlers to use. */
    public Optional<Object> component() {
        return attachment().map(Attachment::component);
    }

    @Override
    public InstanceSpec spec() {
        return generation.spec();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isRunning() {
        return attachment != null;
    }

    @Override
    public QueueView queue() {
        return inbox.queue();
    }

    @Override
    public long cpuNanos() {
        return inbox.cpuNanos();
    }

    @Override
    public long faults() {
        return faults.get();
    }

    @Override
    public long restarts() {
        return Math.max(0, starts.get() - 1);
    }

    @Override
    public long refusedSends() {
        return refusedSends.get();
    }

    @Override
    public long throttledEvents() {
        return standard().throttledEvents();
    }

    @Override
    public long ping() {
        return inbox.ping();
    }

    /** Passes the gate for a call to a connector, and says whether the strand now has to exit. */
    boolean enter(Strand strand, String connector) {
        return canNest(strand, connector) && gate.enter(strand);
    }

    /** The same, to serve its queue or its alarm. */
    boolean enterToServe(Strand strand, String what) {
        return canNest(strand, what) && gate.enterToServe(strand);
    }

    /** Counts and reports something that its code threw. */
    public void failed(String connector, Throwable fault) {
        boolean first = generation.noteFault(() -> name + "." + connector + " threw " + Incidents.describe(fault));
        report(connector, fault);
        if (first) {
            engine.incidents().tellOfFirstFault();
        }
    }

    void report(String connector, Throwable fault) {
        engine.incidents().handlerFailed(name(), connector, fault, faults.incrementAndGet());
    }

    void countRefusedSend() {
        refusedSends.incrementAndGet();
    }

    /** Tells the component of an output that was bound late. */
    void connected(String output, int index) {
        Attachment attached = attachment;
        if (attached != null && isSetUp) {
            attached.onConnect(output).ifPresent(handler -> runInside(output, () -> handler.accept(index)));
        }
    }

    Engine engine() {
        return engine;
    }

    InstanceLock guard() {
        return lock;
    }

    Gate gate() {
        return gate;
    }

    Generation generation() {
        return generation;
    }

    Optional<Attachment> attachment() {
        return Optional.ofNullable(attachment);
    }

    int nextSlotNumber() {
        return slotNumbers.getAndIncrement();
    }

    Inbox inbox() {
        return inbox;
    }

    SocketSlot socket() {
        return socket;
    }

    ParameterSlot parameters() {
        return parameters;
    }

    boolean isSetUp() {
        return isSetUp;
    }

    StandardOutputs standard() {
        return generation.standard();
    }

    /** Whether its alarm rings, and its socket connects and delivers. */
    void setLive(boolean live) {
        inbox.alarm().setEnabled(live);
        socket.setSystemReady(live);
    }

    /** Puts a successor in office, while the instance is paused. */
    void adopt(Generation next, Attachment successor) {
        generation = next;
        attachment = successor;
        successor.install();
    }

    /** Runs a life-cycle handler for the thread that has paused the instance. */
    void runInPause(String what, Runnable handler) {
        gate.runAsKeeper(() -> runInside(what, handler));
    }

    private boolean canNest(Strand strand, String connector) {
        boolean tooDeep = strand.isTooDeep();
        if (tooDeep && !strand.isReporting()) {
            failed(
                    connector,
                    new IllegalStateException("calls are nested " + Strand.MAX_DEPTH
                            + " deep, so the wiring has a loop. Make one input on the loop async"));
        }
        return !tooDeep;
    }

    private Slots slots() {
        return generation.slots();
    }

    private Object construct(Glue glue) {
        if (attachment != null || leaving) {
            throw new IllegalStateException(name() + " is still running the code that it had before");
        }
        starts.incrementAndGet();
        inbox.alarm().release();
        SocketSlot.Claim claim = new SocketSlot.Claim();
        Attachment fresh = socket.during(claim, () -> generation.construct(glue));
        socket.grant(claim).ifPresent(unused -> unused.close(SocketSlot.CLOSE_NANOS));
        adopt(generation, fresh);
        inbox.open();
        return fresh.component();
    }

    private Optional<Throwable> runSetUp() {
        Attachment attached = attachment;
        if (attached == null || isSetUp) {
            return Optional.empty();
        }
        Optional<Throwable> fault = runInside("set-up", () -> {
            isSetUp = true;
            attached.parameters().ifPresent(parameters::setUp);
            inbox.serve();
            attached.setUp().run();
        });
        isSetUp = fault.isEmpty();
        return fault;
    }

    /** Runs a life-cycle handler as if it were an async one: inside the gate, and holding the lock. */
    private Optional<Throwable> runInside(String what, Runnable handler) {
        Strand strand = Strand.current();
        if (enter(strand, what)) {
            try {
                inbox.standIn(handler);
            } catch (Throwable fault) {
                failed(what, fault);
                return Optional.of(fault);
            } finally {
                strand.exit();
            }
        }
        return Optional.empty();
    }
}
