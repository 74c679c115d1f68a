package org.orrery.assembly.ledger;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.orrery.model.Names;

/** A ledger while a plan is being written into it. A key is a row of words between slashes. */
public final class Book {
    static final String SEPARATOR = "/";

    private final TreeMap<String, Integer> numbers;

    public Book(SortedMap<String, Integer> before) {
        numbers = new TreeMap<>(before);
    }

    /** A name as it stands in a key: the same for all spellings that match, and with other bytes as {@code %C3}. */
    public static String word(String name) {
        StringBuilder word = new StringBuilder();
        for (byte next : Names.key(name).getBytes(StandardCharsets.UTF_8)) {
            if ((next >= 'a' && next <= 'z') || (next >= '0' && next <= '9')) {
                word.append((char) next);
            } else {
                word.append('%').append(HexFormat.of().withUpperCase().toHexDigits(next));
            }
        }
        return word.toString();
    }

    public SortedMap<String, Integer> numbers() {
        return Collections.unmodifiableSortedMap(numbers);
    }

    static String key(String... words) {
        return String.join(SEPARATOR, words);
    }

    Optional<Integer> get(String key) {
        return Optional.ofNullable(numbers.get(key));
    }

    void put(String key, int number) {
        numbers.put(key, number);
    }

    void remove(String key) {
        numbers.remove(key);
    }

    /** A copy of the entries whose keys go on from these words, by the rest of each key. */
    SortedMap<String, Integer> under(String... words) {
        String prefix = key(words) + SEPARATOR;
        SortedMap<String, Integer> found = new TreeMap<>();
        numbers.subMap(prefix, prefix + Character.MAX_VALUE)
                .forEach((key, number) -> found.put(key.substring(prefix.length()), number));
        return found;
    }
}
