package org.orrery.assembly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.orrery.assembly.source.Problems;
import org.orrery.model.InputDefinition;
import org.orrery.model.Names;
import org.orrery.model.Passage;
import org.orrery.model.Role;

/** Finds the wires between nodes, and refuses those whose calls cannot travel. */
final class Crossings {
    private static final String BUFFER_SINK = "org.orrery.comms.BufferSink";
    private static final String BUFFER_SOURCE = "org.orrery.comms.BufferSource";

    private final Placement placement;
    private final List<Wire> wires;
    private final List<Part> instances;
    private final Problems problems;

    Crossings(Placement placement, List<Wire> wires, List<Part> instances, Problems problems) {
        this.placement = placement;
        this.wires = wires;
        this.instances = instances;
        this.problems = problems;
    }

    /** Gives none if one of those that take the standard wiring is on another node than the first. */
    List<Network.Crossing> find(List<Part> standard) {
        List<Part> strayed = standard.stream()
                .filter(part -> !nodeOf(part).equals(placement.first()))
                .toList();
        strayed.forEach(part -> problems.add(
                placement.listingOf(part.name()).orElse(part.place()),
                part.name() + " serves every node, so it belongs on the first, " + placement.first()
                        + ". Remove it here, or put " + nodeOf(part) + " first."));
        return strayed.isEmpty()
                ? wires.stream().filter(this::crosses).map(this::crossing).toList()
                : List.of();
    }

    /** A hand-written service is wherever its sender is, since every node has every bundle. */
    private boolean crosses(Wire wire) {
        return wire.to().part().origin() != Part.Origin.SERVICE
                && !nodeOf(wire.from().part()).equals(nodeOf(wire.to().part()));
    }

    private Network.Crossing crossing(Wire wire) {
        InputDefinition input = (InputDefinition) wire.to().port();
        Passage passage = input.messageSize() > 0 || input.role() == Role.COMMANDS ? Passage.MESSAGE : input.passage();
        if (passage == Passage.NONE) {
            refuse(wire, cureFor(input.type()));
        } else if (passage == Passage.UNKNOWN) {
            refuse(wire, wire.to().part().component().name() + " was built with an earlier Orrery. Build it again.");
        }
        return new Network.Crossing(
                wire.toConnection(),
                nodeOf(wire.from().part()),
                nodeOf(wire.to().part()),
                passage == Passage.VALUE,
                input.type().equals(BUFFER_SINK) ? poolFor(wire) : Optional.empty(),
                input.type().equals(Role.COMMANDS.connectorType()) ? answersTo(wire) : Map.of());
    }

    private static String cureFor(String type) {
        return type.equals(BUFFER_SOURCE)
                ? "a buffer is lent by a pool of the borrower's own node. Add a BufferManager there, and connect to that."
                : Names.simple(type) + " is neither a send of packed types, nor a get of one with no parameters."
                        + " Put both ends on one node, or use a send each way.";
    }

    private void refuse(Wire wire, String why) {
        problems.add(
                wire.place(),
                wire + " cannot cross from " + nodeOf(wire.from().part()) + " to "
                        + nodeOf(wire.to().part()) + ": " + why);
    }

    /** The manager to which the receiver gives its buffers back or passes them on, or failing that the first of its node. */
    private Optional<String> poolFor(Wire crossing) {
        Part receiver = crossing.to().part();
        List<Part> downstream = new ArrayList<>(List.of(receiver));
        for (int next = 0; next < downstream.size(); next++) {
            for (Wire wire : wires) {
                if (wire.from().part().equals(downstream.get(next))
                        && wire.to().port().type().equals(BUFFER_SINK)
                        && !crosses(wire)
                        && !downstream.contains(wire.to().part())) {
                    downstream.add(wire.to().part());
                }
            }
        }
        Optional<String> pool = Stream.concat(downstream.stream(), instances.stream())
                .filter(part ->
                        part.origin() != Part.Origin.SERVICE && nodeOf(part).equals(nodeOf(receiver)))
                .filter(part -> part.component().inputs().stream()
                        .anyMatch(input -> input.type().equals(BUFFER_SOURCE)))
                .map(Part::name)
                .findFirst();
        if (pool.isEmpty()) {
            refuse(crossing, nodeOf(receiver) + " has no pool to copy its buffers into. Add a BufferManager there.");
        }
        return pool;
    }

    /** A target answers on its own output. A router answers each source on the index that is its id, less one. */
    private Map<Integer, Endpoint> answersTo(Wire command) {
        boolean isTarget = command.to().port().role() == Role.COMMANDS;
        Map<Integer, Endpoint> answers = new TreeMap<>();
        for (Wire wire : wires) {
            if (wire.from().part().equals(command.to().part())
                    && wire.from().port().type().equals(Role.RESPONSES.connectorType())
                    && isTarget == (wire.from().port().role() == Role.RESPONSES)
                    && crosses(wire)
                    && nodeOf(wire.to().part()).equals(nodeOf(command.from().part()))) {
                answers.put(
                        isTarget ? Network.Crossing.ANY_SOURCE : wire.from().index() + 1,
                        wire.to().toEndpoint());
            }
        }
        return Collections.unmodifiableMap(answers);
    }

    private String nodeOf(Part part) {
        return placement.nodeOf(part.name());
    }
}
