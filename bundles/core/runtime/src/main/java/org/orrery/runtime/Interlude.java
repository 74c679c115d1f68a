package org.orrery.runtime;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.orrery.connector.Incident;
import org.orrery.model.InputDefinition;
import org.orrery.parameter.ParameterException;
import org.orrery.runtime.gate.Pause;
import org.orrery.runtime.platform.Platform;

/**
 * A moment between cycles, in which some instances' parameters change. No handler is running in them or in any instance that
 * sends ticks, and none of them has a tick in its queue, so a cycle lies wholly before it or wholly after.
 */
final class Interlude {
    private final Engine engine;
    private final Platform platform;
    private final List<Instance> owners;
    private final List<Instance> held;

    Interlude(Engine engine, List<Instance> owners) {
        this.engine = engine;
        this.owners = owners;
        platform = engine.platform();
        List<Instance> all = engine.lineup().instances();
        Set<String> ticks = all.stream()
                .flatMap(instance -> instance.spec().component().inputs().stream())
                .filter(InputDefinition::periodic)
                .map(InputDefinition::type)
                .collect(Collectors.toSet());
        held = all.stream()
                .filter(instance -> owners.contains(instance)
                        || instance.spec().component().outputs().stream()
                                .anyMatch(output -> ticks.contains(output.type())))
                .toList();
    }

    /** Makes the change, and runs the owners' hooks. */
    void hold(Runnable change) throws ParameterException {
        long start = platform.nanoTime();
        do {
            letCyclesEnd();
            Pause pause = new Pause(held.stream().map(Instance::gate).toList(), platform::nanoTime);
            try {
                if (pause.begin(platform::await, platform.stallNanos())
                        && owners.stream().noneMatch(Interlude::hasATickWaiting)) {
                    change.run();
                    runHooks();
                    return;
                }
            } finally {
                pause.end();
            }
        } while (platform.nanoTime() - start < 2 * platform.stallNanos());
        String busy = held.stream().filter(this::isBusy).map(Instance::name).collect(joining(", "));
        throw new ParameterException(List.of("no moment between cycles came, as "
                + (busy.isEmpty() ? "a handler was always running" : busy + " stayed busy") + ". Try again"));
    }

    /** It holds nobody meanwhile, so a slow cycle does not delay the fast ones. */
    private void letCyclesEnd() {
        if (platform.isThreaded()) {
            platform.await(() -> held.stream().noneMatch(this::isBusy), platform.stallNanos());
        } else {
            owners.stream().filter(Interlude::hasATickWaiting).forEach(owner -> owner.dispatch(Integer.MAX_VALUE));
        }
    }

    /** On a thread of their own, so that the gates open again even if one does not return. */
    private void runHooks() {
        List<Instance> hooked = owners.stream()
                .filter(owner ->
                        owner.attachment().flatMap(Attachment::parameterChange).isPresent())
                .toList();
        Queue<Instance> waiting = new ConcurrentLinkedQueue<>(hooked);
        Runnable hooks = () -> hooked.forEach(owner -> {
            owner.parameters().tellOfChange();
            waiting.remove();
        });
        if (!hooked.isEmpty() && !platform.runWithin("parameter-change", hooks, platform.stallNanos())) {
            Optional.ofNullable(waiting.peek())
                    .ifPresent(slow -> engine.incidents()
                            .report(
                                    Incident.STALLED,
                                    slow.name(),
                                    "parameters",
                                    "the cycles went on before its handler returned",
                                    0));
        }
    }

    private boolean isBusy(Instance instance) {
        return !instance.isQuiet() || (owners.contains(instance) && hasATickWaiting(instance));
    }

    private static boolean hasATickWaiting(Instance instance) {
        return instance.inbox()
                .queue()
                .findWaiting((slot, message) -> slot.definition().periodic())
                .isPresent();
    }
}
