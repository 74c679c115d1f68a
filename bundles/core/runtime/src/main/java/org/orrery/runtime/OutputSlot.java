package org.orrery.runtime;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.orrery.component.ConnectorException;
import org.orrery.connector.Incident;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.OutputPort;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.runtime.gate.Strand;

/** One index of an output: open, or wired and then either bound to its receiver or waiting for it. */
public final class OutputSlot<T> implements OutputPort<T> {
    private final Instance owner;
    private final OutputDefinition definition;
    private final int index;
    private final String label;
    private final AtomicLong drops = new AtomicLong();
    private final AtomicLong unhandledDrops = new AtomicLong();
    private final AtomicInteger bindings = new AtomicInteger();
    private @Nullable Keeper<T> keeper;

    /** It is only for display, and an atomic count would cost more than the call. */
    private long calls;

    private volatile @Nullable ConnectorType<T> type;
    private volatile @Nullable FarEnd farEnd;
    private volatile boolean wired;
    private volatile boolean retired;
    private volatile @Nullable T target;
    private volatile @Nullable T dropHandler;

    /** Takes the refused messages that the receiver has not seen, while it has room, and sends them on at the next binding. */
    private record Keeper<T>(T holder, BooleanSupplier hasRoom, Runnable resend) {}

    OutputSlot(Instance owner, OutputDefinition definition, int index) {
        this.owner = owner;
        this.definition = definition;
        this.index = index;
        label = InputSlot.label(definition, index);
    }

    /** Its name, with its index if it is arrayed. */
    public String label() {
        return label;
    }

    /** Says that it should have a receiver. While it has none, its sends are refused instead of ignored. */
    public void wire() {
        wired = true;
    }

    /** Gives it a receiver, which must be of its connector type. */
    public void bind(Object receiver) {
        rewire(true, receiver);
        announce();
    }

    /** Changes its wiring, and tells nobody. */
    @SuppressWarnings("unchecked")
    public void rewire(boolean isWired, @Nullable Object receiver) {
        target = (T) receiver;
        wired = isWired;
    }

    /** Wires it to a receiver on another node, for this version of the component and those that follow. */
    public void cross(FarEnd receiver) {
        farEnd = receiver;
        ConnectorType<T> known = type;
        rewire(true, known == null ? null : receiver.standIn(known));
    }

    /** Tells the component that it has a new receiver, or one that is as good as new. */
    public void announce() {
        bindings.incrementAndGet();
        if (keeper != null) {
            keeper.resend().run();
        }
        owner.connected(definition.name(), index);
    }

    public void unbind() {
        target = null;
    }

    public boolean isBound() {
        return target != null;
    }

    /** How many calls have been made through it. It may fall short if several threads call at the same instant. */
    public long calls() {
        return calls;
    }

    /** How many of its messages did not arrive. */
    public long drops() {
        return drops.get();
    }

    @Override
    public @Nullable T target() {
        calls++;
        return target;
    }

    @Override
    public boolean failed(Throwable fault) {
        owner.failed(label, fault);
        return definition.type().equals(Role.COMMANDS.connectorType());
    }

    @Override
    public @Nullable T refused() {
        if (retired) {
            throw new IllegalStateException(
                    owner.name() + "." + label + " belongs to a version that has been replaced");
        } else if (!wired) {
            return null;
        }
        owner.countRefusedSend();
        drops.incrementAndGet();
        T handler = dropHandler;
        // With no receiver, any word on the strand was left for a hand-written sender, which does not ask for it.
        boolean receiverHandled = Strand.current().takeDropHandled() && target != null;
        if (!receiverHandled && keeper != null && keeper.hasRoom().getAsBoolean()) {
            return keeper.holder();
        }
        if (!receiverHandled && handler == null) {
            long count = unhandledDrops.incrementAndGet();
            if (Incidents.isMilestone(count)) {
                owner.engine().incidents().report(Incident.MESSAGES_DROPPED, owner.name(), label, "", count);
            }
        }
        return handler;
    }

    @Override
    public ConnectorException unanswered() {
        String why = retired
                ? "belongs to a version that has been replaced"
                : !wired ? "is not connected" : target == null ? "has lost its receiver" : "has a receiver that threw";
        return new ConnectorException(owner.name() + "." + label + " " + why);
    }

    @SuppressWarnings("unchecked")
    <U> OutputSlot<U> as(ConnectorType<U> declared) {
        InputSlot.expectType(definition, declared);
        type = (ConnectorType<T>) declared;
        Optional.ofNullable(farEnd).ifPresent(this::cross);
        return (OutputSlot<U>) this;
    }

    long ageNanos() {
        FarEnd receiver = farEnd;
        return receiver == null ? 0 : receiver.ageNanos();
    }

    OutputDefinition definition() {
        return definition;
    }

    int index() {
        return index;
    }

    /** Goes on with the wiring and the counts of the same output in the version before. */
    void takeOver(OutputSlot<?> former) {
        FarEnd receiver = former.farEnd;
        if (receiver == null) {
            rewire(former.wired, former.target);
        } else {
            cross(receiver);
        }
        calls = former.calls;
        drops.set(former.drops());
        unhandledDrops.set(former.unhandledDrops.get());
    }

    void retire() {
        retired = true;
        target = null;
    }

    void setKeeper(T holder, BooleanSupplier hasRoom, Runnable resend) {
        keeper = new Keeper<>(holder, hasRoom, resend);
    }

    /** How many times it has been bound. */
    int bindings() {
        return bindings.get();
    }

    void setDropHandler(T handler) {
        dropHandler = handler;
    }

    void release() {
        dropHandler = null;
    }
}
