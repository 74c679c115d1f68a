package org.orrery.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.orrery.assembly.ledger.Book;
import org.orrery.assembly.ledger.Seats;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.component.Input;
import org.orrery.model.Port;
import org.orrery.model.Role;

/**
 * Moves the indexes that the wiring chose back to where earlier plans had them. It does so for the router's arrays, whose
 * indexes travel in commands, and for inputs, whose indexes wait in queues. Other outputs follow the order of the file,
 * since that is the order of their calls.
 */
final class Indexes {
    /** A wire on one array, with its far end as the ledger names it, and its near end. */
    private record Guest(String name, Wire wire, End seat) {}

    private final Book book;
    private final Wiring wiring;
    private final Problems problems;

    Indexes(Book book, Wiring wiring, Problems problems) {
        this.book = book;
        this.wiring = wiring;
        this.problems = problems;
    }

    /**
     * Call it once all is wired.
     *
     * @param routed the router's targets and sources
     * @param pets the watchdog's array, which {@link Watching} sees to
     */
    void keep(List<End> routed, Optional<End> pets) {
        Map<End, List<Wire>> inputs = new LinkedHashMap<>();
        wiring.wires().stream()
                .filter(wire -> wire.to().port().isArrayed())
                .forEach(wire -> inputs.computeIfAbsent(wire.to().array(), array -> new ArrayList<>())
                        .add(wire));
        pets.ifPresent(end -> inputs.remove(end.array()));
        // The standard wiring takes whatever indexes of an input are left, so those must not change after it.
        inputs.values().removeIf(wires -> wires.stream().anyMatch(Wire::standard));
        inputs.forEach(this::keepInput);
        routed.stream().filter(array -> array.port().isArrayed()).forEach(this::keepRouted);
    }

    private void keepInput(End array, List<Wire> wires) {
        List<Guest> chosen =
                guests(wires.stream().filter(wire -> wire.to().chosen()).toList(), Wire::to, Wire::from);
        Seats seats = new Seats(book, array.part().name(), false, array.port().name());
        List<Integer> kept = choose(array, chosen, seats, false);
        List<Integer> plain = chosen.stream().map(guest -> guest.seat().index()).toList();
        seats.record(move(array, chosen, outgrowsAList(array, kept) ? plain : kept));
    }

    /**
     * A setting that is a list may have an entry for each index, as a ComQueue's queues do. If the file's order fits it and
     * a gap does not, then the entry was removed along with the connection.
     */
    private static boolean outgrowsAList(End array, List<Integer> kept) {
        Part part = array.part();
        int plainSize = part.taken(array.port()).length();
        return part.component().settings().fields().stream()
                .flatMap(field -> part.setting(field.name()).stream())
                .anyMatch(item -> item instanceof Item.Sequence list
                        && list.items().size() >= plainSize
                        && kept.stream().anyMatch(index -> index >= list.items().size()));
    }

    private void keepRouted(End array) {
        Part router = array.part();
        List<Guest> all = guests(
                wiring.wires().stream()
                        .filter(wire -> wire.from().array().equals(array))
                        .toList(),
                Wire::from,
                Wire::to);
        List<Guest> chosen = all.stream().filter(guest -> guest.seat().chosen()).toList();
        List<Guest> named = all.stream().filter(guest -> !guest.seat().chosen()).toList();
        Seats seats = new Seats(book, router.name(), true, array.port().name());
        List<Integer> indexes = choose(array, chosen, seats, true);
        for (int i = 0; i < chosen.size(); i++) {
            Optional<Integer> had = seats.of(chosen.get(i).name());
            if (had.isPresent() && !had.get().equals(indexes.get(i))) {
                refuseMove(array.at(had.get()), chosen.get(i), named);
            }
        }
        Map<String, Integer> seated = move(array, chosen, indexes);
        named.forEach(guest -> seated.put(guest.name(), guest.seat().index()));
        seats.record(seated);
        if (array.port().size() == Input.ANY) {
            router.size(array.port(), seats.grownTo(router.count(array.port()), Part.MAX_ARRAY));
        }
    }

    private void refuseMove(End had, Guest guest, List<Guest> named) {
        Optional<Place> rival = named.stream()
                .filter(other -> other.seat().equals(had))
                .map(other -> other.wire().place())
                .findFirst();
        problems.add(
                rival.or(() -> had.part().given("sizes").map(Item::place))
                        .orElse(had.part().place()),
                had + " has led to " + guest.wire().to() + " so far, and commands carry that index. "
                        + (rival.isPresent() ? "Name another index here" : "Give the array a size above " + had.index())
                        + ", or start with --fresh to number everything anew.");
    }

    private static List<Integer> choose(End array, List<Guest> guests, Seats seats, boolean spareGaps) {
        BitSet fixed = new BitSet();
        fixed.or(array.part().taken(array.port()));
        guests.forEach(guest -> fixed.clear(guest.seat().index()));
        return seats.choose(
                guests.stream().map(Guest::name).toList(), fixed, array.part().capacity(array.port()), spareGaps);
    }

    /** Gives the index of each guest by its name. */
    private Map<String, Integer> move(End array, List<Guest> guests, List<Integer> indexes) {
        BitSet taken = array.part().taken(array.port());
        guests.forEach(guest -> taken.clear(guest.seat().index()));
        indexes.forEach(taken::set);
        Map<String, Integer> seated = new HashMap<>();
        Map<End, End> moved = new HashMap<>();
        for (int i = 0; i < guests.size(); i++) {
            seated.put(guests.get(i).name(), indexes.get(i));
            if (guests.get(i).seat().index() != indexes.get(i)) {
                moved.put(guests.get(i).seat(), array.chosenAt(indexes.get(i)));
            }
        }
        if (!moved.isEmpty()) {
            wiring.move(moved);
        }
        return seated;
    }

    /** A far end whose own index was chosen may shift, so it is known by its turn among the wires from that array. */
    private static List<Guest> guests(List<Wire> wires, Function<Wire, End> near, Function<Wire, End> far) {
        Set<String> names = new HashSet<>();
        List<Guest> guests = new ArrayList<>();
        for (Wire wire : wires) {
            End end = far.apply(wire);
            Port port = end.port();
            String portName =
                    port.role() == Role.NONE ? port.name() : port.role().usualName();
            int number = end.chosen() ? 0 : end.index();
            String name;
            do {
                name = Seats.guest(end.part().name(), portName, number++);
            } while (!names.add(name));
            guests.add(new Guest(name, wire, near.apply(wire)));
        }
        return guests;
    }
}
