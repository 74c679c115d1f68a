package org.orrery.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Input;
import org.orrery.model.InputDefinition;
import org.orrery.model.Names;
import org.orrery.model.OutputDefinition;

/** The wires so far, and the rules that each must keep. */
final class Wiring {
    private final Problems problems;
    private final List<Wire> wires = new ArrayList<>();
    private final Map<End, Wire> byOutput = new HashMap<>();

    Wiring(Problems problems) {
        this.problems = problems;
    }

    List<Wire> wires() {
        return Collections.unmodifiableList(wires);
    }

    /** Keeps an end from being given to another wire, or reported as open. */
    void reserve(End end) {
        if (end.index() != End.NEXT) {
            end.part().taken(end.port()).set(end.index());
        }
    }

    void connect(End output, End input, Place place, boolean standard) {
        Optional<End> from = chooseIndex(output, place);
        Optional<End> to = chooseIndex(input, place);
        from.ifPresent(this::reserve);
        to.ifPresent(this::reserve);
        String sent = output.port().type();
        String taken = input.port().type();
        if (!sent.equals(taken)) {
            boolean alike = Names.simple(sent).equals(Names.simple(taken));
            problems.add(
                    place,
                    output + " is of type " + (alike ? sent : Names.simple(sent)) + " and " + input + " of type "
                            + (alike ? taken : Names.simple(taken)) + ". Connect ends of the same type.");
        } else if (from.isPresent() && to.isPresent()) {
            add(new Wire(from.get(), to.get(), place, standard));
        }
    }

    /** Gives these ends other indexes. Nothing may be connected afterwards. */
    void move(Map<End, End> moved) {
        wires.replaceAll(wire -> new Wire(
                moved.getOrDefault(wire.from(), wire.from()),
                moved.getOrDefault(wire.to(), wire.to()),
                wire.place(),
                wire.standard()));
    }

    /**
     * Reports each output that must be wired and is not.
     *
     * @param excused whether an output is open only because of a fault that has been reported
     */
    void checkRequiredOutputs(List<Part> instances, Predicate<End> excused) {
        for (Part part : instances) {
            for (OutputDefinition output : part.component().outputs()) {
                End end = End.of(part, output);
                if (!output.optional() && !output.isArrayed() && !end.isTaken() && !excused.test(end)) {
                    problems.add(
                            part.place(),
                            end + " must be connected. Add " + end + " -> an input of type "
                                    + Names.simple(output.type()) + " to connections.");
                }
            }
        }
    }

    private void add(Wire wire) {
        Wire first = byOutput.putIfAbsent(wire.from().connector(), wire);
        if (first == null) {
            wires.add(wire);
        } else {
            problems.add(
                    wire.place(),
                    wire.from() + " is already connected to " + first.to() + ", at " + first.place()
                            + ". An output has one receiver: remove one of the two.");
        }
    }

    private Optional<End> chooseIndex(End end, Place place) {
        if (end.index() != End.NEXT) {
            return Optional.of(end);
        }
        int free = end.part().taken(end.port()).nextClearBit(0);
        int capacity = end.part().capacity(end.port());
        if (free < capacity) {
            return Optional.of(end.chosenAt(free));
        }
        problems.add(
                place,
                end + " has no free index: its size is " + capacity + ". "
                        + (end.port().size() == Input.ANY ? "Raise it under sizes" : "Remove a connection")
                        + (end.port() instanceof InputDefinition ? ", or name an index to share." : "."));
        return Optional.empty();
    }
}
