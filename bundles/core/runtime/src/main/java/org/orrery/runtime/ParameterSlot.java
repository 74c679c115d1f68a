package org.orrery.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orrery.glue.Emitter;
import org.orrery.model.Names;
import org.orrery.parameter.ParameterState;
import org.orrery.parameter.ParameterState.Origin;
import org.orrery.parameter.StoredValue;

/**
 * The values of an instance's parameters, as text, so that they outlive its code. One that a version refuses stays here for a
 * version that can take it. Any thread may call it, and no connector is called under its lock.
 */
final class ParameterSlot {
    /**
     * Values that are ready to come into force.
     *
     * @param given those of them that an operator gave
     */
    record Change(
            Instance owner,
            ParameterSet set,
            ParameterSet.Accepted accepted,
            List<ParameterState> given,
            List<Settlement.Note> notes) {
        /** How many values it would alter. */
        int size() {
            return countNew(accepted.states(), owner.parameters().inForce);
        }
    }

    private final Instance owner;
    private final Map<String, Optional<StoredValue>> given = new HashMap<>();
    private volatile List<ParameterState> inForce = List.of();
    private List<Settlement.Note> notes = List.of();
    private List<Settlement.Note> reported = List.of();

    ParameterSlot(Instance owner) {
        this.owner = owner;
    }

    /** Whether a list has that parameter with that value, wherever it came from. */
    static boolean has(List<ParameterState> states, ParameterState wanted) {
        return states.stream()
                .anyMatch(state ->
                        state.name().equals(wanted.name()) && state.text().equals(wanted.text()));
    }

    List<ParameterState> inForce() {
        return inForce;
    }

    /** Works out the values for a component object, which need not be in office, and changes nothing. */
    synchronized Change settle(ParameterSet set) {
        Settlement settlement =
                new Settlement(set, given, owner.engine().bankOf(owner).savedByKey(), inForce);
        return new Change(owner, set, settlement.accepted(), List.of(), settlement.notes());
    }

    /** Runs no component's code, unless the component has been started again since the change was made ready. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void commit(Change change) {
        for (ParameterState state : change.given()) {
            given.put(
                    Names.key(state.name()),
                    state.origin() == Origin.RESET ? Optional.empty() : Optional.of(state.stored()));
        }
        ParameterSet set = owner.attachment().flatMap(Attachment::parameters).orElse(change.set());
        Change made = set == change.set() ? change : settle(set);
        set.take(made.accepted());
        inForce = made.accepted().states();
        notes = made.notes();
    }

    /** Follows a component object that has been put in office, with null if that has no parameters. */
    void install(@Nullable Change change) {
        if (change == null) {
            inForce = List.of();
        } else {
            commit(change);
        }
    }

    /** Takes in what has been saved since the component was constructed, and writes the channels. */
    void setUp(ParameterSet set) {
        commit(settle(set));
        announce();
    }

    /** Writes the channels, and reports what has not been reported yet. */
    void announce() {
        for (ParameterState state : inForce) {
            Emitter channel = owner.standard().channel(state.definition().name());
            channel.send(channel.begin().raw(ParameterSet.packed(state)));
        }
        for (Settlement.Note note : takeNews()) {
            owner.engine().incidents().report(note.incident(), owner.name(), note.parameter(), note.detail(), 0);
        }
    }

    /** Runs the component's hook, for the thread that has paused the instance. */
    void tellOfChange() {
        owner.runInPause(
                "parameters",
                () -> owner.attachment().flatMap(Attachment::parameterChange).ifPresent(Runnable::run));
    }

    private synchronized List<Settlement.Note> takeNews() {
        List<Settlement.Note> news = new ArrayList<>(notes);
        news.removeAll(reported);
        reported = notes;
        return news;
    }

    private static int countNew(List<ParameterState> states, List<ParameterState> before) {
        return (int) states.stream().filter(state -> !has(before, state)).count();
    }
}
