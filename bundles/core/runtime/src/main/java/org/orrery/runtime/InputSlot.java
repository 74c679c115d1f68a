package org.orrery.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Admission;
import org.orrery.component.ConnectorException;
import org.orrery.component.Kind;
import org.orrery.connector.Incident;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.model.Buffers;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Port;
import org.orrery.model.Role;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.gate.InstanceLock;
import org.orrery.runtime.gate.Strand;

/** One index of an input. Its handlers change only while the instance's gate is shut, and are called only inside it. */
class InputSlot<T> implements InputPort<T> {
    final Instance owner;
    private final int index;
    private final int number;

    // A sender reads these outside the gate, so it may act on those of the version before. Each path allows for that.
    private InputDefinition definition;
    private String label;
    private int messageSize;
    private boolean async;

    private @Nullable InstanceLock lock;
    private @Nullable ConnectorType<T> type;
    private @Nullable T handler;
    private volatile @Nullable T hook;
    private volatile @Nullable T dropHandler;

    /** Null unless a simulation has injected one, so that a call pays only for that test. */
    private @Nullable List<Mishap> mishaps;

    InputSlot(Instance owner, InstanceSpec spec, InputDefinition definition, int index) {
        this.owner = owner;
        this.index = index;
        this.definition = definition;
        number = owner.nextSlotNumber();
        label = label(definition, index);
        messageSize = packerSize(spec, definition);
        async = definition.kind() == Kind.ASYNC;
    }

    static InputSlot<?> of(Instance owner, InstanceSpec spec, InputDefinition definition, int index) {
        return definition.role() == Role.COMMANDS
                ? new CommandSlot(owner, spec, definition)
                : new InputSlot<>(owner, spec, definition, index);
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
        if (handler == null) {
            strand.exit();
            strand.setDropHandled(false);
            return null;
        } else if (lock == null) {
            return strand;
        }
        lock.lock(strand);
        return lock;
    }

    @Override
    public final T handler() {
        strike(definition.name());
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
        T present = handler;
        if (present == null) {
            owner.engine().incidents().report(Incident.MESSAGES_DROPPED, owner.name(), label, "", 1);
        }
        try {
            strike(definition.name());
        } catch (RuntimeException injected) {
            failed(injected);
            return;
        }
        call(strand, present, message);
    }

    /** Handles a message on the sender's thread, and says whether it did. */
    boolean runHere(Bytes message) {
        Call stay = enter();
        if (stay == null) {
            return refuse(message);
        }
        try {
            deliver(Strand.current(), message);
            return true;
        } finally {
            stay.exit();
        }
    }

    /** Deals with a message that was accepted and will never be delivered. */
    void discard(Bytes message) {
        showDropHandler(message);
    }

    final boolean enqueue(Bytes message, int priority, boolean control, boolean waits) {
        Inbox inbox = owner.inbox();
        return inbox.offer(this, priority, message, control, waits)
                || (inbox.hasLane(this) ? refuse(message) : runHere(message));
    }

    /** Runs the receiver's drop handler, and gives false. */
    final boolean refuse(Bytes message) {
        boolean handled = showDropHandler(message);
        Strand.current().setDropHandled(handled);
        return false;
    }

    final InputDefinition definition() {
        return definition;
    }

    final String label() {
        return label;
    }

    /** What tells it from every other slot that its instance has had. */
    final int number() {
        return number;
    }

    final T inlet() {
        return requireNonNull(type, "the instance is not attached").inlet(this);
    }

    /** The inlet for a connector type that it may not have been given yet. */
    @SuppressWarnings("unchecked")
    final Object inlet(ConnectorType<?> future) {
        return ((ConnectorType<T>) future).inlet(this);
    }

    final Optional<ConnectorType<?>> connectorType() {
        return Optional.ofNullable(type);
    }

    final Optional<Class<?>> connectorClass() {
        return connectorType().map(ConnectorType::type);
    }

    /** The step that gives it a version's declaration and handlers. No hook is ever missing in between. */
    @SuppressWarnings("unchecked")
    final Runnable fitting(InstanceSpec spec, InputDefinition declared, @Nullable Handlers<?> given) {
        Handlers<T> handlers = (Handlers<T>)
                requireNonNull(given, () -> "the code has no input " + declared.name() + ". Build the bundle again");
        String newLabel = label(declared, index);
        int newSize = packerSize(spec, declared);
        return () -> {
            definition = declared;
            label = newLabel;
            messageSize = newSize;
            async = declared.kind() == Kind.ASYNC;
            lock = declared.kind() == Kind.SYNC ? null : owner.guard();
            type = handlers.type;
            handler = handlers.handler;
            hook = handlers.hook;
            dropHandler = handlers.dropHandler;
        };
    }

    final List<Mishap> mishaps() {
        return requireNonNullElse(mishaps, List.of());
    }

    final void setMishaps(List<Mishap> injected) {
        mishaps = injected.isEmpty() ? null : injected;
    }

    final void strike(String connector) {
        if (mishaps != null) {
            Mishap.strike(mishaps, connector);
        }
    }

    void release() {
        handler = null;
        hook = null;
        dropHandler = null;
    }

    /** It has room for a command that is too long for the assembly's buffer, so that a drop handler can be shown it. */
    private static int packerSize(InstanceSpec spec, InputDefinition input) {
        return spec.component().messageSize(input, new Buffers(Buffers.MAX, Buffers.MAX, Buffers.MAX));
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
