package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.Glue;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.platform.Worker;
import org.orrery.runtime.state.Carrier;
import org.orrery.runtime.state.CarryException;

/**
 * One instance's part in a {@link Transition}: a new component object takes over from the one that runs. The methods are
 * called in the order in which they stand, and nothing in the instance changes before {@link #commit}.
 */
final class Renewal {
    private final Instance instance;
    private final Generation before;
    private final Generation after;
    private final Attachment predecessor;
    private final boolean hasNewCode;
    private final boolean hadPool;
    private final SocketSlot.Claim claim = new SocketSlot.Claim();
    private final Stage.Shape shape;
    private final Set<InputSlot<?>> lost = new LinkedHashSet<>();
    private final Set<InputSlot<?>> reshaped = new HashSet<>();
    private final Set<Integer> alteredCommands;
    private final List<Runnable> handOver = new ArrayList<>();

    private @Nullable Attachment successor;
    private @Nullable Carrier carrier;
    private @Nullable Stage stage;
    private boolean parametersChange;
    private Optional<Worker> formerWorker = Optional.empty();
    private Optional<InstanceSocket> formerSocket = Optional.empty();

    Renewal(Instance instance, Attachment predecessor, InstanceSpec spec, boolean hasNewCode) {
        this.instance = instance;
        this.predecessor = predecessor;
        this.hasNewCode = hasNewCode;
        hadPool = instance.engine().pools().hasOneFor(instance.name());
        before = instance.generation();
        after = new Generation(instance, spec, before);
        shape = Stage.Shape.of(after, instance.engine().sizes());
        alteredCommands = CommandTable.of(before.spec()).alteredIn(CommandTable.of(spec));
        before.slots().allInputs().forEach(input -> lost.add(input.slot()));
        after.slots().allInputs().forEach(input -> lost.remove(input.slot()));
    }

    Instance instance() {
        return instance;
    }

    Generation generation() {
        return after;
    }

    Attachment predecessor() {
        return predecessor;
    }

    Attachment successor() {
        return requireNonNull(successor, "it has not been constructed");
    }

    /** Refuses if a message is waiting that the new version could not take as it was meant. */
    void checkQueue() throws TransitionException {
        if (lost.isEmpty() && reshaped.isEmpty() && alteredCommands.isEmpty()) {
            return;
        }
        InstanceQueue queue = instance.inbox().queue();
        Optional<InputSlot<?>> found =
                queue.findWaiting((slot, message) -> lost.contains(slot) || reshaped.contains(slot));
        if (found.isPresent()) {
            InputSlot<?> slot = found.get();
            throw waiting(
                    "message", slot.label(), lost.contains(slot) ? "which would be gone" : "whose type would change");
        }
        for (int id : alteredCommands) {
            if (queue.findWaiting((slot, message) -> slot instanceof CommandSlot && CommandSlot.idOf(message) == id)
                    .isPresent()) {
                throw waiting(
                        "command",
                        requireNonNull(CommandTable.of(before.spec()).byId(id)).name(),
                        "whose arguments or id would change");
            }
        }
    }

    /** See {@link Transition#constructBack} for the last two. */
    void construct(Glue glue, boolean back, Optional<Object> confirmed) throws TransitionException {
        Attachment fresh = instance.socket().during(claim, () -> after.construct(glue));
        successor = fresh;
        try {
            Object from = predecessor.component();
            Object to = fresh.component();
            carrier = back
                    ? Carrier.prepareBack(
                            from, confirmed.filter(to.getClass()::isInstance).orElse(to), to)
                    : Carrier.prepare(from, to);
        } catch (CarryException e) {
            throw uncarried(e);
        }
        if (!shape.equals(instance.inbox().queue().newest().shape)) {
            stage = new Stage(shape, instance.engine().platform());
        }
        for (Slots.Inlet input : after.slots().allInputs()) {
            if (isKept(input.slot())
                    && !signature(predecessor, input.slot().definition(), input.slot())
                            .equals(signature(fresh, input.definition(), input.slot()))) {
                reshaped.add(input.slot());
            }
        }
        for (OutputSlot<?> output : after.slots().allOutputs()) {
            before.slots().counterpart(output).ifPresent(former -> handOver.add(() -> output.takeOver(former)));
        }
        lost.forEach(slot -> handOver.add(slot::release));
    }

    /** Whether senders that hold this input's inlet can go on using it. */
    boolean keepsInlet(InputSlot<?> slot) {
        return isKept(slot) && predecessor.typeOf(slot).equals(successor().typeOf(slot));
    }

    /** The instance is paused. Gives notes on what a rollback could not carry. */
    List<String> carry() throws TransitionException {
        checkQueue();
        parametersChange = successor().settleParameters();
        try {
            List<String> notes = requireNonNull(carrier).carry();
            return notes.isEmpty()
                    ? notes
                    : notes.stream().map(note -> instance.name() + ": " + note).toList();
        } catch (CarryException e) {
            throw uncarried(e);
        }
    }

    /** Puts the successor in office. It runs no component's code, and cannot fail. */
    void commit() {
        Attachment fresh = successor();
        for (Runnable step : handOver) {
            step.run();
        }
        after.standard().takeOver(before.standard());
        if (!hasNewCode) {
            before.firstFault().ifPresent(fault -> after.noteFault(() -> fault));
        }
        formerWorker = instance.inbox().refit(after.spec().component().execution(), stage);
        instance.adopt(after, fresh);
        formerSocket = instance.socket().grant(claim);
        if (!fresh.hasAlarm()) {
            instance.inbox().alarm().cancel();
        } else if (!predecessor.hasAlarm()) {
            after.context().setDeferredAlarm();
        }
    }

    /** A fault here is the old version's, and no reason to return to it. */
    void retirePredecessor() {
        Optional<Runnable> handler = predecessor.retire();
        if (handler.isPresent()) {
            instance.runInPause("retire", () -> {
                try {
                    handler.get().run();
                } catch (Throwable fault) {
                    instance.report("retire", fault);
                }
            });
        }
        before.retire();
    }

    void resumeSuccessor() {
        Optional<Runnable> handler = successor().resume();
        if (handler.isPresent()) {
            instance.runInPause("resume", handler.get());
        }
        if (successor().parameters().isPresent()) {
            instance.runInPause("parameters", instance.parameters()::announce);
        }
        if (parametersChange) {
            instance.parameters().tellOfChange();
        }
        if (stage != null) {
            instance.runInPause("queue", instance.inbox()::handleThoseNoLongerQueued);
        }
    }

    /** After the pause, ends what the successor has no use for. */
    void tidy() {
        formerWorker.ifPresent(
                worker -> worker.stop(instance.engine().platform().stallNanos()));
        formerSocket.ifPresent(socket -> socket.close(SocketSlot.CLOSE_NANOS));
        instance.inbox().wake();
    }

    /** Takes the place of {@link #commit} and all that follows it. */
    void abandon() {
        after.retire();
        instance.socket().abandon(claim);
        if (!hadPool) {
            instance.engine().pools().disown(instance.name());
        }
    }

    private boolean isKept(InputSlot<?> slot) {
        return before.slots().allInputs().stream().anyMatch(input -> input.slot() == slot);
    }

    /** A connector type of the bundle's own may change with it. This tells whether its messages still read the same. */
    private static List<Object> signature(Attachment code, InputDefinition input, InputSlot<?> slot) {
        return List.of(
                input.messageSize(),
                Arrays.stream(code.typeOf(slot).type().getMethods())
                        .map(Method::toGenericString)
                        .sorted()
                        .toList());
    }

    private TransitionException waiting(String what, String receiver, String change) {
        return new TransitionException("a " + what + " is waiting for " + instance.name() + "." + receiver + ", "
                + change + ". Try again when it has been handled");
    }

    private TransitionException uncarried(CarryException cause) {
        return new TransitionException("the state of " + instance.name() + " cannot be carried: " + cause.getMessage());
    }
}
