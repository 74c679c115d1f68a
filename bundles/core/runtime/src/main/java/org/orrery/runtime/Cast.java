package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.component.SystemView;
import org.orrery.model.Dictionary;
import org.orrery.model.InstanceSpec;

/** Decides what a {@link Transition} means for each instance: whether it is renewed, added, removed or left alone. */
final class Cast {
    final Map<String, Renewal> renewals = new LinkedHashMap<>();
    final Map<String, Arrival> arrivals = new LinkedHashMap<>();
    final List<Instance> departures;
    final Lineup lineup;

    Cast(Engine engine, List<InstanceSpec> all, Set<String> newCode, Set<String> sameCode) throws TransitionException {
        Lineup before = engine.lineup();
        List<InstanceSpec> specs = engine.shareOf(all);
        Dictionary fresh = new Dictionary(all, engine.sizes(), before.dictionary());
        boolean dictionaryChanges = !fresh.sameAs(before.dictionary());
        boolean outlineChanges = !outline(specs)
                .equals(outline(before.instances().stream().map(Instance::spec).toList()));
        List<Instance> instances = new ArrayList<>();
        for (InstanceSpec spec : specs) {
            Instance instance = before.byName().get(spec.name());
            if (instance == null || !className(instance.spec()).equals(className(spec))) {
                instance = new Instance(spec, engine);
                arrivals.put(spec.name(), new Arrival(instance));
            } else if (newCode.contains(spec.name())
                    || sameCode.contains(spec.name())
                    || !spec.equals(instance.spec())
                    || (dictionaryChanges && instance.generation().outlook().hasReadDictionary())
                    || (outlineChanges && instance.generation().outlook().hasReadInstances())) {
                renewals.put(
                        spec.name(), new Renewal(instance, running(instance), spec, newCode.contains(spec.name())));
            }
            instances.add(instance);
        }
        departures = before.instances().stream()
                .filter(instance -> !instances.contains(instance))
                .toList();
        lineup = Lineup.of(instances, all, dictionaryChanges ? fresh : before.dictionary());
        foresee(lineup.foreseen(specs));
    }

    /** The generation that an instance will have. */
    Generation generationOf(String name) {
        Renewal renewal = renewals.get(name);
        return renewal != null ? renewal.generation() : instance(name).generation();
    }

    Instance instance(String name) {
        return requireNonNull(lineup.byName().get(name), name);
    }

    /** Shows the new component objects a system that is to come, or with null the real one. */
    void foresee(@Nullable Lineup future) {
        for (Renewal renewal : renewals.values()) {
            renewal.generation().outlook().foresee(future);
        }
        for (Arrival arrival : arrivals.values()) {
            arrival.instance().generation().outlook().foresee(future);
        }
    }

    private static Attachment running(Instance instance) throws TransitionException {
        return instance.attachment()
                .orElseThrow(() -> new TransitionException(
                        instance.name() + " is stopped, so it has no state to carry. Start its bundle first"));
    }

    /** See {@link SystemView#instances}. */
    private static List<List<Object>> outline(List<InstanceSpec> specs) {
        return specs.stream()
                .map(spec -> List.<Object>of(spec.name(), spec.component(), spec.ids(), spec.queueBytes()))
                .toList();
    }

    private static String className(InstanceSpec spec) {
        return spec.component().className();
    }
}
