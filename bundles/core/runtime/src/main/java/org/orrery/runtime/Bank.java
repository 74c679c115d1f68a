package org.orrery.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.Names;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.ParameterEntry;
import org.orrery.parameter.ParameterBank;
import org.orrery.parameter.ParameterException;
import org.orrery.parameter.ParameterState;
import org.orrery.parameter.ParameterState.Origin;
import org.orrery.parameter.StoredValue;
import org.orrery.runtime.ParameterSlot.Change;
import org.orrery.value.ValueText;

/**
 * Stages, validates and applies values for the parameters of every instance on one node. A {@link Changeover} pauses the keepers before
 * anything else, so the instances stay as they are during a call.
 */
final class Bank implements ParameterBank {
    private final Engine engine;
    private final String node;
    private volatile Map<String, StoredValue> saved = Map.of();

    Bank(Engine engine, String node) {
        this.node = node;
        this.engine = engine;
    }

    @Override
    public List<ParameterState> all() {
        return owners().stream()
                .flatMap(owner -> owner.parameters().inForce().stream())
                .toList();
    }

    @Override
    public void validate(Map<String, String> values) throws ParameterException {
        stage(read(values));
    }

    @Override
    public synchronized int apply(Map<String, String> values) throws ParameterException {
        return commit(stage(read(values)));
    }

    @Override
    public synchronized int reset() throws ParameterException {
        return commit(stage(all().stream()
                .map(state -> ParameterState.ofDefault(state.name(), state.definition(), Origin.RESET))
                .toList()));
    }

    @Override
    public List<StoredValue> saved() {
        return List.copyOf(saved.values());
    }

    @Override
    public void setSaved(List<StoredValue> values) {
        Map<String, StoredValue> byKey = new LinkedHashMap<>();
        values.forEach(value -> byKey.put(Names.key(value.name()), value));
        saved = byKey;
    }

    @Override
    public synchronized void restore() throws ParameterException {
        commit(owners().stream()
                .flatMap(owner -> setOf(owner).map(owner.parameters()::settle).stream())
                .toList());
    }

    @Override
    public void publish() {
        owners().stream()
                .filter(Instance::isSetUp)
                .forEach(owner -> owner.parameters().announce());
    }

    boolean serves(String instance) {
        return engine.whereabouts().nodeOf(instance).equals(node);
    }

    Map<String, StoredValue> savedByKey() {
        return saved;
    }

    private List<ParameterState> read(Map<String, String> values) throws ParameterException {
        List<ParameterState> states = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        values.forEach((name, text) -> {
            String where = "";
            try {
                ParameterEntry entry = engine.dictionary().requireParameter(name);
                where = entry.name() + ": ";
                if (!serves(entry.name().substring(0, entry.name().indexOf('.')))) {
                    throw new IllegalArgumentException("it is on another node. Give it to that node's parameter store");
                }
                ParameterDefinition definition = entry.definition();
                states.add(new ParameterState(
                        entry.name(), definition, ValueText.normal(definition.type(), text), Origin.SET));
            } catch (IllegalArgumentException e) {
                reasons.add(where + e.getMessage());
            }
        });
        return unlessRefused(states, reasons);
    }

    private List<Change> stage(List<ParameterState> given) throws ParameterException {
        Map<String, ParameterState> byName = new HashMap<>();
        given.forEach(state -> byName.put(state.name(), state));
        List<Change> changes = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Instance owner : owners()) {
            List<ParameterState> own = given.stream()
                    .filter(state -> state.name().startsWith(owner.name() + "."))
                    .toList();
            if (own.isEmpty()) {
                continue;
            }
            try {
                ParameterSet set = setOf(owner)
                        .orElseThrow(() -> new IllegalArgumentException("it is stopped. Start its bundle first"));
                List<ParameterState> pending = set.states().stream()
                        .map(state -> byName.getOrDefault(state.name(), state))
                        .toList();
                changes.add(new Change(owner, set, set.judge(pending), own, List.of()));
            } catch (IllegalArgumentException e) {
                reasons.add(owner.name() + ": " + e.getMessage());
            }
        }
        return unlessRefused(changes, reasons);
    }

    private int commit(List<Change> changes) throws ParameterException {
        int altered = changes.stream().mapToInt(Change::size).sum();
        List<Instance> affected = changes.stream()
                .filter(change -> change.size() > 0 && change.owner().isSetUp())
                .map(Change::owner)
                .toList();
        Runnable all =
                () -> changes.forEach(change -> change.owner().parameters().commit(change));
        if (affected.isEmpty()) {
            all.run();
        } else {
            new Interlude(engine, affected).hold(all);
        }
        changes.stream()
                .map(Change::owner)
                .filter(Instance::isSetUp)
                .forEach(owner -> owner.parameters().announce());
        return altered;
    }

    private List<Instance> owners() {
        return engine.lineup().instances().stream()
                .filter(instance -> !instance.spec().component().parameters().isEmpty() && serves(instance.name()))
                .toList();
    }

    private static Optional<ParameterSet> setOf(Instance owner) {
        return owner.attachment().flatMap(Attachment::parameters);
    }

    private static <T> T unlessRefused(T result, List<String> reasons) throws ParameterException {
        if (!reasons.isEmpty()) {
            throw new ParameterException(reasons);
        }
        return result;
    }
}
