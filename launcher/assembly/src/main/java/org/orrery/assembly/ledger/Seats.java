package org.orrery.assembly.ledger;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a ledger says of one array of connectors: the index of each far end that it has had. Changes go to the book. */
public final class Seats {
    private static final String INDEX = "index";
    private static final String SIZE = "size";

    private final Book book;
    private final String array;
    private final Map<String, Integer> indexes;

    public Seats(Book book, String instance, boolean output, String port) {
        this.book = book;
        array = Book.key(Book.word(instance), output ? "out" : "in", Book.word(port));
        indexes = book.under(INDEX, array);
        indexes.values().removeIf(index -> index < 0);
    }

    /** What the ledger calls a far end. The number tells apart those of one array. */
    public static String guest(String instance, String port, int number) {
        return Book.word(instance) + "." + Book.word(port) + "." + number;
    }

    public Optional<Integer> of(String guest) {
        return Optional.ofNullable(indexes.get(guest));
    }

    /**
     * Gives each guest an index below the limit: the one that it had if it can, and else the lowest that is free. There must
     * be room for all.
     *
     * @param fixed the indexes that are not to be had
     * @param spareGaps whether the indexes of guests that have gone are the last to be used
     */
    public List<Integer> choose(List<String> guests, BitSet fixed, int limit, boolean spareGaps) {
        BitSet taken = (BitSet) fixed.clone();
        Map<String, Integer> chosen = new HashMap<>();
        for (String guest : guests) {
            of(guest).filter(index -> index < limit && !taken.get(index)).ifPresent(index -> {
                chosen.put(guest, index);
                taken.set(index);
            });
        }
        BitSet shunned = (BitSet) taken.clone();
        if (spareGaps) {
            indexes.values().stream().filter(index -> index < limit).forEach(shunned::set);
        }
        for (String guest : guests) {
            if (!chosen.containsKey(guest)) {
                int index = shunned.nextClearBit(0) < limit ? shunned.nextClearBit(0) : taken.nextClearBit(0);
                chosen.put(guest, index);
                taken.set(index);
                shunned.set(index);
            }
        }
        return guests.stream().map(chosen::get).toList();
    }

    /** Notes who has which index now. A guest that has gone is forgotten once its index is another's. */
    public void record(Map<String, Integer> seated) {
        Set<Integer> taken = new HashSet<>(seated.values());
        indexes.forEach((guest, index) -> {
            if (taken.contains(index)) {
                book.remove(Book.key(INDEX, array, guest));
            }
        });
        seated.forEach((guest, index) -> book.put(Book.key(INDEX, array, guest), index));
    }

    /** The largest size that the array has had, counting this one, as far as the limit. */
    public int grownTo(int size, int limit) {
        int largest =
                Math.max(size, Math.min(limit, book.get(Book.key(SIZE, array)).orElse(0)));
        book.put(Book.key(SIZE, array), largest);
        return largest;
    }
}
