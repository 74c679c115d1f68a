package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.Host;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.gate.Strand;

/**
 * One component object's handlers. They are gathered while it is constructed and put in the slots only by {@link
 * #install}, so a construction that fails changes nothing.
 */
final class Attachment implements Host {
    private final Instance instance;
    private final List<Runnable> installation = new ArrayList<>();
    private final Map<String, IntConsumer> onConnect = new HashMap<>();
    private Runnable setUp = () -> {};
    private @Nullable Runnable tearDown;
    private @Nullable Runnable resume;
    private @Nullable Runnable retire;

    Attachment(Instance instance) {
        this.instance = instance;
    }

    void install() {
        instance.slots().release();
        installation.forEach(Runnable::run);
    }

    Runnable setUp() {
        return setUp;
    }

    Optional<Runnable> tearDown() {
        return Optional.ofNullable(tearDown);
    }

    Optional<Runnable> resume() {
        return Optional.ofNullable(resume);
    }

    Optional<Runnable> retire() {
        return Optional.ofNullable(retire);
    }

    Optional<IntConsumer> onConnect(String output) {
        return Optional.ofNullable(onConnect.get(output));
    }

    @Override
    public void onConnect(String output, IntConsumer handler) {
        onConnect.put(output, handler);
    }

    @Override
    public Context context() {
        return instance.context();
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        return SlotOutlet.of(instance.slots().outputs(output).get(0).as(type), type);
    }

    @Override
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        return new SlotOutlet.Array<>(instance.slots().outputs(output).stream()
                .map(slot -> SlotOutlet.of(slot.as(type), type))
                .toList());
    }

    @Override
    public Emitter event(String name) {
        return instance.standard().event(name);
    }

    @Override
    public Emitter channel(String name) {
        return instance.standard().channel(name);
    }

    @Override
    public <T> void input(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        forEachIndex(input, type, handlers, (slot, handler) -> slot.setHandler(type, handler));
    }

    @Override
    public <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks) {
        forEachIndex(input, type, hooks, InputSlot::setHook);
    }

    @Override
    public void admit(Admission admission) {
        Strand.current().frame().admit(requireNonNull(admission, "the hook returned null"));
    }

    @Override
    public <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        forEachIndex(input, type, handlers, InputSlot::setDropHandler);
    }

    @Override
    public <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> handlers) {
        List<OutputSlot<?>> slots = instance.slots().outputs(output);
        for (int index = 0; index < slots.size(); index++) {
            OutputSlot<T> slot = slots.get(index).as(type);
            T handler = handlers.apply(index);
            installation.add(() -> slot.setDropHandler(handler));
        }
    }

    @Override
    public void command(String name, Function<Unpacker, CommandStatus> handler) {
        installation.add(() -> instance.slots().commands().orElseThrow().setCommand(name, handler));
    }

    @Override
    public void onInvalidCommand(InvalidCommandHandler handler) {
        installation.add(() -> instance.slots().commands().ifPresent(slot -> slot.setInvalidHandler(handler)));
    }

    @Override
    public void onSetUp(Runnable handler) {
        setUp = handler;
    }

    @Override
    public void onTearDown(Runnable handler) {
        tearDown = handler;
    }

    @Override
    public void onResume(Runnable handler) {
        resume = handler;
    }

    @Override
    public void onRetire(Runnable handler) {
        retire = handler;
    }

    @Override
    public void onAlarm(Runnable handler) {
        installation.add(() -> instance.inbox().alarm().setHandler(handler));
    }

    private <T> void forEachIndex(
            String input, ConnectorType<T> type, IntFunction<T> handlers, BiConsumer<InputSlot<T>, T> install) {
        List<InputSlot<?>> slots = instance.slots().inputs(input);
        for (int index = 0; index < slots.size(); index++) {
            InputSlot<T> slot = slots.get(index).as(type);
            T handler = handlers.apply(index);
            installation.add(() -> install.accept(slot, handler));
        }
    }
}
