package org.orrery.assembly.ledger;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import org.orrery.assembly.source.Place;
import org.orrery.model.Definition;

/**
 * A command, event or channel that needs an id.
 *
 * @param instance whose base it counts from: for a channel about another instance, that one
 * @param baseGiven whether a file gives that base
 * @param name within that instance
 * @param label its full name, for messages
 * @param definition with the local id that it would have if there were no ledger
 */
public record Claim(
        String instance, int base, boolean baseGiven, String name, String label, Definition definition, Place place) {

    /** The id that it would have if there were no ledger. */
    public int plainId() {
        return base + definition.localId();
    }

    Grant grant(int id) {
        return new Grant(
                Book.word(instance),
                base,
                Arrays.stream(name.split("\\.", -1)).map(Book::word).collect(joining(".")),
                Packing.of(definition.type()).text(),
                definition.pinned(),
                false,
                id);
    }
}
