package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Names;
import org.orrery.model.Port;

/** Finds the connector that {@code instance.connector[index]} means. Where none is found, the cause has been reported. */
final class Ends {
    private static final Pattern END =
            Pattern.compile("([^.\\[\\]]++)(?:\\.\\h*+([^.\\[\\]\\h]++)\\h*+(?:\\[\\h*+(-?\\d{1,9})\\h*+])?)?");

    private final Roster roster;
    private final Problems problems;

    Ends(Roster roster, Problems problems) {
        this.roster = roster;
        this.problems = problems;
    }

    Optional<End> output(Scalar typed) {
        return parse(typed, true).flatMap(form -> find(form, typed.place(), true));
    }

    Optional<End> input(Scalar typed) {
        return parse(typed, true).flatMap(form -> find(form, typed.place(), false));
    }

    /** An input of one connector type. The name of its instance is enough if that has only one such. */
    Optional<End> input(Scalar typed, String type) {
        Place place = typed.place();
        String wanted = Names.simple(type);
        return parse(typed, false)
                .flatMap(form -> form.group(2) != null
                        ? find(form, place, false)
                        : roster.find(form.group(1).strip(), place).flatMap(part -> onlyInput(part, type, place)))
                .filter(end -> {
                    if (!end.port().type().equals(type)) {
                        problems.add(
                                place,
                                end + " is of type "
                                        + Names.simple(end.port().type()) + ". Name an input of type " + wanted
                                        + " here.");
                    }
                    return end.port().type().equals(type);
                });
    }

    /** An output that the planner needs a part to have. */
    Optional<End> output(Part part, String name, Place place) {
        return port(part, name, place, true).map(port -> End.of(part, port));
    }

    /** An input that the planner needs a part to have. */
    Optional<End> input(Part part, String name, Place place) {
        return port(part, name, place, false).map(port -> End.of(part, port));
    }

    private Optional<Matcher> parse(Scalar typed, boolean needsConnector) {
        Matcher form = END.matcher(typed.text().strip());
        if (!form.matches() || (needsConnector && form.group(2) == null)) {
            problems.add(
                    typed.place(),
                    (typed.text().isBlank() ? "an empty text" : typed.text().strip())
                            + " does not name a connector. Write instance.connector, or instance.connector[0] for one of an array.");
            return Optional.empty();
        }
        return Optional.of(form);
    }

    private Optional<End> find(Matcher form, Place place, boolean output) {
        return roster.find(form.group(1).strip(), place)
                .flatMap(part -> port(part, form.group(2), place, output).map(port -> End.of(part, port)))
                .flatMap(end -> form.group(3) == null
                        ? Optional.of(end)
                        : indexed(end, Integer.parseInt(form.group(3)), place));
    }

    private Optional<Port> port(Part part, String typed, Place place, boolean output) {
        ComponentDescriptor component = part.component();
        List<? extends Port> ports = output ? component.outputs() : component.inputs();
        Optional<Port> found = named(ports, typed);
        if (found.isEmpty()) {
            String name = part.name() + "." + typed;
            problems.add(
                    place,
                    named(output ? component.inputs() : component.outputs(), typed)
                                    .isPresent()
                            ? name + " is an " + (output ? "input" : "output") + ", and an "
                                    + (output ? "output" : "input")
                                    + " is needed here. Calls go from an output to an input."
                            : name + " is not a connector of " + component.name() + "."
                                    + (ports.isEmpty()
                                            ? " It has no " + (output ? "outputs." : "inputs.")
                                            : Expect.advice(
                                                    typed,
                                                    ports.stream()
                                                            .map(Port::name)
                                                            .toList())));
        }
        return found;
    }

    /** A declared name comes before the usual name of a standard connector that was renamed. */
    private static Optional<Port> named(List<? extends Port> ports, String typed) {
        return Stream.<Port>concat(
                        ports.stream().filter(port -> Names.match(port.name(), typed)),
                        ports.stream().filter(port -> port.answersTo(typed)))
                .findFirst();
    }

    private Optional<End> indexed(End end, int index, Place place) {
        int capacity = end.part().capacity(end.port());
        if (!end.port().isArrayed()) {
            problems.add(place, end + " is not an array. Remove [" + index + "].");
        } else if (index < 0 || index >= capacity) {
            problems.add(
                    place,
                    end + "[" + index + "] is out of range. "
                            + (capacity == 0 ? "Its size is 0." : "Use an index from 0 to " + (capacity - 1) + "."));
        } else {
            return Optional.of(end.at(index));
        }
        return Optional.empty();
    }

    private Optional<End> onlyInput(Part part, String type, Place place) {
        List<End> inputs = part.component().inputs().stream()
                .filter(input -> input.type().equals(type))
                .map(input -> End.of(part, input))
                .toList();
        if (inputs.size() == 1) {
            return Optional.of(inputs.get(0));
        }
        String wanted = " of type " + Names.simple(type);
        problems.add(
                place,
                inputs.isEmpty()
                        ? part.name() + " has no input" + wanted + ". Name an instance that has one."
                        : part.name() + " has several inputs" + wanted + ". Write "
                                + inputs.stream().map(End::toString).collect(joining(" or ")) + ".");
        return Optional.empty();
    }
}
