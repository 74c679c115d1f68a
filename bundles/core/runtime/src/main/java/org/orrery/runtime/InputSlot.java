package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Admission;
import org.orrery.component.ConnectorException;
import org.orrery.component.Kind;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.model.Buffers;
import org.orrery.model.InputDefinition;
import org.orrery.model.Port;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.InstanceLock;
import org.orrery.runtime.gate.Strand;
import org.orrery.runtime.queue.Lane;

/** One index of an input. Its handlers change only while the instance's gate is shut, and are called only inside it. */
class InputSlot<T> implements InputPort<T> {
    final Instance owner;
    final InputDefinition definition;
    private final String label;
    private final int lane;
    private final int messageSize;
    private final boolean async;
    private final @Nullable InstanceLock lock;
    private @Nullable ConnectorType<T> type;
    private @Nullable T handler;
    private volatile @Nullable T hook;
    private volatile @Nullable T dropHandler;

    InputSlot(Instance owner, InputDefinition definition, int index, int lane) {
        this.owner = owner;
        this.definition = definition;
        this.lane = lane;
        label = label(definition, index);
        // Room for a command that is too long for the assembly's buffer, so that a drop handler can be shown it.
        messageSize =
                owner.spec().component().messageSize(definition, new Buffers(Buffers.MAX, Buffers.MAX, Buffers.MAX));
        async = definition.kind() == Kind.ASYNC;
        lock = definition.kind() == Kind.GUARDED ? owner.guard() : null;
    }

    static String label(Port port, int index) {
        return port.isArrayed() ? port.name() + "[" + index + "]" : port.name();
    }

    static void expectType(Port port, ConnectorType<?> type) {
        if (!port.type().equals(type.type().getName())) {
            throw new IllegalStateException("the descriptor says that " + port.name() + " is a " + port.type()
                    + ", and the code that it is a " + type.type().getName() + ". Build the bundle again");
        }
    }

    @Override
    public boolean takesMessages() {
        return async;
    }

    @Override
    public final Packer message() {
        return Strand.current().frame().message(messageSize);
    }

    @Override
    public boolean offer(Packer message, boolean waits) {
        Admission admission = hook == null ? Admission.ORDINARY : consultHook(message.packed());
        return admission == Admission.SKIP
                || enqueue(message.packed(), definition.priority(), admission == Admission.CONTROL, waits);
    }

    @Override
    public final @Nullable Call enter() {
        Strand strand = Strand.current();
        if (!owner.enter(strand, label)) {
            strand.setDropHandled(false);
            return null;
        }
        if (lock == null) {
            return strand;
        }
        lock.lock(strand);
        return lock;
    }

    @Override
    public final T handler() {
        return requireNonNull(handler);
    }

    @Override
    public final void failed(Throwable fault) {
        owner.failed(label, fault);
    }

    @Override
    public final ConnectorException unanswered() {
        return new ConnectorException(owner.name() + "." + label + (owner.isRunning() ? " failed" : " has stopped"));
    }

    /** Handles a message from the queue. The thread is inside the gate and holds the lock. */
    void deliver(Strand strand, Bytes message) {
        call(strand, handler(), message);
    }

    /** Deals with a message that was accepted and will never be delivered. */
    void discard(Bytes message) {
        showDropHandler(message);
    }

    final boolean enqueue(Bytes message, int priority, boolean control, boolean waits) {
        return owner.inbox().offer(lane, priority, message, control, waits) || refuse(message);
    }

    /** Runs the receiver's drop handler, and gives false. */
    final boolean refuse(Bytes message) {
        boolean handled = showDropHandler(message);
        Strand.current().setDropHandled(handled);
        return false;
    }

    final Lane lane(Buffers buffers) {
        return new Lane(
                owner.spec().component().messageSize(definition, buffers), definition.periodic(), definition.merge());
    }

    /** Those that its messages may have. */
    Stream<Integer> priorities() {
        return Stream.of(definition.priority());
    }

    final T inlet() {
        return requireNonNull(type, "the instance is not attached").inlet(this);
    }

    @SuppressWarnings("unchecked")
    final <U> InputSlot<U> as(ConnectorType<U> expected) {
        expectType(definition, expected);
        return (InputSlot<U>) this;
    }

    final void setHandler(ConnectorType<T> connectorType, T newHandler) {
        type = connectorType;
        handler = newHandler;
    }

    final void setType(ConnectorType<T> connectorType) {
        type = connectorType;
    }

    final void setHook(T newHook) {
        hook = newHook;
    }

    final void setDropHandler(T newHandler) {
        dropHandler = newHandler;
    }

    void release() {
        handler = null;
        hook = null;
        dropHandler = null;
    }

    private Admission consultHook(Bytes message) {
        Strand strand = Strand.current();
        if (!owner.enter(strand, label)) {
            return Admission.ORDINARY;
        }
        try {
            call(strand, hook, message);
            return strand.frame().takeAdmission();
        } finally {
            strand.exit();
        }
    }

    private boolean showDropHandler(Bytes message) {
        Strand strand = Strand.current();
        if (dropHandler == null || !owner.enter(strand, label)) {
            return false;
        }
        try {
            call(strand, dropHandler, message);
            return true;
        } finally {
            strand.exit();
        }
    }

    private void call(Strand strand, @Nullable T target, Bytes message) {
        try {
            if (target != null) {
                requireNonNull(type).deliver(strand.frame().unpacker(message), target);
            }
        } catch (Throwable fault) {
            failed(fault);
        }
    }
}
