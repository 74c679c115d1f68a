package org.orrery.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orrery.connector.Incident;
import org.orrery.model.Names;
import org.orrery.model.ParameterDefinition;
import org.orrery.parameter.ParameterState;
import org.orrery.parameter.ParameterState.Origin;
import org.orrery.parameter.StoredValue;

/**
 * Works out which values a component object starts with. Each parameter gets the first that it can take of the value that
 * it was given, its saved value and its default.
 */
final class Settlement {
    /** That an earlier value was converted or refused. */
    record Note(Incident incident, String parameter, String detail) {}

    private final ParameterSet set;
    private final List<Note> notes = new ArrayList<>();
    private final ParameterSet.Accepted accepted;

    /**
     * Both maps are by the keys of full names.
     *
     * @param given an empty one has been reset
     * @param before what has been in force so far
     * @throws IllegalArgumentException if the component refuses its own defaults
     */
    Settlement(
            ParameterSet set,
            Map<String, Optional<StoredValue>> given,
            Map<String, StoredValue> saved,
            List<ParameterState> before) {
        this.set = set;
        List<ParameterState> defaults = set.defaults(Origin.DEFAULT);
        ParameterSet.Accepted fallback;
        try {
            fallback = set.judge(defaults);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("it refuses the defaults of its own parameters: " + e.getMessage(), e);
        }
        List<ParameterState> wanted = new ArrayList<>();
        for (ParameterState plain : defaults) {
            String key = Names.key(plain.name());
            Optional<StoredValue> own = given.getOrDefault(key, Optional.empty());
            wanted.add(
                    own.isEmpty() && given.containsKey(key)
                            ? ParameterState.ofDefault(plain.name(), plain.definition(), Origin.RESET)
                            : own.flatMap(value -> fit(value, plain, Origin.SET))
                                    .or(() -> Optional.ofNullable(saved.get(key))
                                            .flatMap(value -> fit(value, plain, Origin.SAVED)))
                                    .orElse(plain));
        }
        accepted = attempt(wanted).orElseGet(() -> asManyAsFit(wanted, before, fallback));
    }

    ParameterSet.Accepted accepted() {
        return accepted;
    }

    List<Note> notes() {
        return notes.stream().distinct().toList();
    }

    private Optional<ParameterState> fit(StoredValue value, ParameterState plain, Origin origin) {
        ParameterDefinition definition = plain.definition();
        try {
            ParameterState state = new ParameterState(plain.name(), definition, value.textFor(definition), origin);
            if (value.needsMigrationTo(definition)) {
                notes.add(new Note(
                        Incident.PARAMETER_MIGRATED,
                        definition.name(),
                        value.text() + " as " + value.type() + " is now " + state.text() + " as "
                                + state.stored().type()));
            }
            return Optional.of(state);
        } catch (IllegalArgumentException e) {
            notes.add(new Note(Incident.PARAMETER_REFUSED, definition.name(), String.valueOf(e.getMessage())));
            return Optional.empty();
        }
    }

    /** Starts from those that are in force already, if they still go together, and lets the others in one by one. */
    private ParameterSet.Accepted asManyAsFit(
            List<ParameterState> wanted, List<ParameterState> before, ParameterSet.Accepted defaults) {
        List<ParameterState> kept = IntStream.range(0, wanted.size())
                .mapToObj(i -> ParameterSlot.has(before, wanted.get(i))
                        ? wanted.get(i)
                        : defaults.states().get(i))
                .toList();
        ParameterSet.Accepted best = attempt(kept).orElse(defaults);
        List<Note> refusals = new ArrayList<>();
        boolean progress = true;
        while (progress) {
            progress = false;
            refusals.clear();
            for (int i = 0; i < wanted.size(); i++) {
                List<ParameterState> more = new ArrayList<>(best.states());
                ParameterState next = wanted.get(i);
                try {
                    if (!more.set(i, next).equals(next)) {
                        best = set.judge(more);
                        progress = true;
                    }
                } catch (IllegalArgumentException e) {
                    refusals.add(new Note(
                            Incident.PARAMETER_REFUSED,
                            next.definition().name(),
                            "with " + next.text() + ", " + e.getMessage()));
                }
            }
        }
        refusals.forEach(refusal -> notes.removeIf(note -> note.incident() == Incident.PARAMETER_MIGRATED
                && note.parameter().equals(refusal.parameter())));
        notes.addAll(refusals);
        return best;
    }

    private Optional<ParameterSet.Accepted> attempt(List<ParameterState> states) {
        try {
            return Optional.of(set.judge(states));
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }
}
