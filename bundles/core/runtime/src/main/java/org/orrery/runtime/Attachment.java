package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Admission;
import org.orrery.component.CommandStatus;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.connector.CommandSink_Connector;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.Emitter;
import org.orrery.glue.Host;
import org.orrery.packed.Unpacker;
import org.orrery.parameter.ParameterKeeper;
import org.orrery.runtime.gate.Strand;

/**
 * One component object and its handlers. They are gathered while it is constructed and put in the slots only by {@link
 * #install}, so a construction that fails changes nothing.
 */
final class Attachment implements Host {
    private final Generation generation;
    private final Instance instance;
    private final Map<InputSlot<?>, Handlers<?>> inputs = new HashMap<>();
    private final Map<String, Function<Unpacker, CommandStatus>> commands = new HashMap<>();
    private final List<Runnable> installation = new ArrayList<>();
    private final Map<String, IntConsumer> onConnect = new HashMap<>();

    private @Nullable Object component;
    private @Nullable InvalidCommandHandler invalidCommand;
    private Runnable setUp = () -> {};
    private @Nullable Runnable tearDown;
    private @Nullable Runnable resume;
    private @Nullable Runnable retire;
    private @Nullable Runnable alarm;
    private @Nullable ParameterSet parameters;
    private ParameterSlot.@Nullable Change firstValues;
    private @Nullable Runnable parameterChange;
    private @Nullable ParameterKeeper keeper;

    Attachment(Generation generation, Instance instance) {
        this.generation = generation;
        this.instance = instance;
    }

    /** Does beforehand all of the installation that can be, as that may be part of a pause. */
    void complete(Object constructed) {
        component = constructed;
        keeper = generation.context().takeKeeper();
        settleParameters();
        for (Slots.Inlet input : generation.slots().allInputs()) {
            if (input.slot() instanceof CommandSlot slot) {
                CommandTable table = new CommandTable(generation.spec(), commands, Optional.ofNullable(invalidCommand));
                installation.add(() -> slot.setTable(table));
                handlersOf(slot, CommandSink_Connector.TYPE);
            }
            installation.add(input.slot().fitting(generation.spec(), input.definition(), inputs.get(input.slot())));
        }
    }

    /** Gives it the values that it would start with now, and says whether those differ from what is in force. */
    boolean settleParameters() {
        if (parameters == null) {
            return false;
        }
        firstValues = instance.parameters().settle(parameters);
        parameters.take(firstValues.accepted());
        return firstValues.size() > 0;
    }

    void install() {
        for (Runnable step : installation) {
            step.run();
        }
        instance.inbox().alarm().setHandler(alarm);
        instance.parameters().install(firstValues);
    }

    Object component() {
        return requireNonNull(component);
    }

    /** The connector type that this code has for an input. */
    ConnectorType<?> typeOf(InputSlot<?> slot) {
        return requireNonNull(inputs.get(slot)).type;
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

    Optional<ParameterSet> parameters() {
        return Optional.ofNullable(parameters);
    }

    Optional<Runnable> parameterChange() {
        return Optional.ofNullable(parameterChange);
    }

    Optional<ParameterKeeper> keeper() {
        return Optional.ofNullable(keeper);
    }

    boolean hasAlarm() {
        return alarm != null;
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
        return generation.context();
    }

    @Override
    public <T> Outlet<T> outlet(String output, ConnectorType<T> type) {
        return SlotOutlet.of(generation.slots().outputs(output).get(0).as(type), type);
    }

    @Override
    public <T> Outlets<T> outlets(String output, ConnectorType<T> type) {
        return new OutletArray<>(generation.slots().outputs(output).stream()
                .map(slot -> SlotOutlet.of(slot.as(type), type))
                .toList());
    }

    @Override
    public Emitter event(String name) {
        return generation.standard().event(name);
    }

    @Override
    public Emitter channel(String name) {
        return generation.standard().channel(name);
    }

    @Override
    public <T> void input(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        forEachIndex(input, type, (into, index) -> into.handler = handlers.apply(index));
    }

    @Override
    public <T> void beforeQueue(String input, ConnectorType<T> type, IntFunction<T> hooks) {
        forEachIndex(input, type, (into, index) -> into.hook = hooks.apply(index));
    }

    @Override
    public void admit(Admission admission) {
        Strand.current().frame().admit(requireNonNull(admission, "the hook returned null"));
    }

    @Override
    public <T> void onInputDrop(String input, ConnectorType<T> type, IntFunction<T> handlers) {
        forEachIndex(input, type, (into, index) -> into.dropHandler = handlers.apply(index));
    }

    @Override
    public <T> void onOutputDrop(String output, ConnectorType<T> type, IntFunction<T> handlers) {
        List<OutputSlot<?>> slots = generation.slots().outputs(output);
        for (int index = 0; index < slots.size(); index++) {
            OutputSlot<T> slot = slots.get(index).as(type);
            T handler = handlers.apply(index);
            installation.add(() -> slot.setDropHandler(handler));
        }
    }

    @Override
    public void command(String name, Function<Unpacker, CommandStatus> handler) {
        commands.put(name, handler);
    }

    @Override
    public void onInvalidCommand(InvalidCommandHandler handler) {
        invalidCommand = handler;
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
        alarm = handler;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <P extends Record> Current<P> parameters(Function<Unpacker, P> reader) {
        ParameterSet set = new ParameterSet(generation.spec(), reader);
        parameters = set;
        return (Current<P>) set;
    }

    @Override
    public void onParameterChange(Runnable handler) {
        parameterChange = handler;
    }

    private <T> void forEachIndex(String input, ConnectorType<T> type, ObjIntConsumer<Handlers<T>> fill) {
        List<InputSlot<?>> slots = generation.slots().inputs(input);
        for (int index = 0; index < slots.size(); index++) {
            fill.accept(handlersOf(slots.get(index), type), index);
        }
    }

    @SuppressWarnings("unchecked")
    private <T> Handlers<T> handlersOf(InputSlot<?> slot, ConnectorType<T> type) {
        InputSlot.expectType(slot.definition(), type);
        return (Handlers<T>) inputs.computeIfAbsent(slot, unused -> new Handlers<>(type));
    }
}
