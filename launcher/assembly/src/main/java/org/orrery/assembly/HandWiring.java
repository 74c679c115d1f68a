package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Names;

/** The entries under {@code connections}. */
final class HandWiring {
    /** Word processors turn a typed arrow into one of the others. */
    private static final Pattern ARROW = Pattern.compile("[-\u2013\u2014]{1,2}>|[\u2192\u27F6\u2794]");

    private static final Pattern DOTTED_NAME = Pattern.compile("([\\w-]++)(?:\\.([\\w-]++))?");

    private record Request(End from, End to, Place place) {}

    private final Ends ends;
    private final Wiring wiring;
    private final Problems problems;
    private final List<Request> requests = new ArrayList<>();
    private final Set<String> namesInFaults = new HashSet<>();

    /** Reads the entries, and reserves the indexes that they name before any other wire can take them. */
    HandWiring(List<Item> connections, Ends ends, Wiring wiring, Problems problems) {
        this.ends = ends;
        this.wiring = wiring;
        this.problems = problems;
        connections.forEach(this::read);
    }

    void wire() {
        requests.forEach(request -> wiring.connect(request.from(), request.to(), request.place(), false));
    }

    /** Whether an entry that could not be understood names this output's instance or connector. */
    boolean mayHaveMeant(End output) {
        return namesInFaults.contains(Names.key(output.part().name()))
                || namesInFaults.contains("." + Names.key(output.port().name()));
    }

    private void read(Item item) {
        String text = textOf(item);
        String[] sides = ARROW.split(text, -1);
        if (!(item instanceof Scalar) || sides.length != 2) {
            problems.add(
                    item.place(),
                    (text.isBlank() ? "an empty entry" : text)
                            + " is not a connection. Write each as - instance.output -> instance.input, on a line of its own.");
            noteFault(text, item.place());
            return;
        }
        Optional<End> from = ends.output(new Scalar(item.place(), sides[0]));
        Optional<End> to = ends.input(new Scalar(item.place(), sides[1]));
        from.ifPresent(wiring::reserve);
        to.ifPresent(wiring::reserve);
        if (from.isEmpty()) {
            noteFault(to.isEmpty() ? text : sides[0], item.place());
        } else if (to.isPresent()) {
            requests.add(new Request(from.get(), to.get(), item.place()));
        }
    }

    private void noteFault(String text, Place place) {
        for (Matcher name = DOTTED_NAME.matcher(text); name.find(); ) {
            namesInFaults.add(Names.key(place.scope().resolve(name.group(1))));
            if (name.group(2) != null) {
                namesInFaults.add("." + Names.key(name.group(2)));
            }
        }
    }

    private static String textOf(Item item) {
        if (item instanceof Item.Mapping map) {
            return map.pairs().stream()
                    .map(pair -> pair.key().text() + ": " + textOf(pair.value()))
                    .collect(joining(", "));
        } else if (item instanceof Item.Sequence list) {
            return list.items().stream().map(HandWiring::textOf).collect(joining(", ", "[", "]"));
        }
        return item instanceof Scalar scalar ? scalar.text().replaceAll("\\h", " ") : "";
    }
}
