package org.orrery.assembly.ledger;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One id that a plan has given out, with the words of its key.
 *
 * @param instance whose base it counts from
 * @param base as it was then. An instance that is given another base starts afresh, and its old ids stay used
 * @param packing the {@link Packing#text} of its type
 * @param pinned whether the source gave the id
 * @param yielded whether the id has since been pinned to something else, or has gone back to that
 */
record Grant(String instance, int base, String name, String packing, boolean pinned, boolean yielded, int id) {
    private static final Pattern KEY =
            Pattern.compile("([^/]+)/([0-9A-F]{4})/([^/]+)/([^/]+)(/pin[0-9A-F]{4})?(/yielded)?");

    /** Reads a key less its first word, which names the space. */
    static Optional<Grant> parse(String key, int id) {
        Matcher words = KEY.matcher(key);
        return words.matches()
                ? Optional.of(new Grant(
                        words.group(1),
                        HexFormat.fromHexDigits(words.group(2)),
                        words.group(3),
                        words.group(4),
                        words.group(5) != null,
                        words.group(6) != null,
                        id))
                : Optional.empty();
    }

    static String home(String instance, int base) {
        return Book.key(instance, hex(base));
    }

    /** The instance at its base. */
    String home() {
        return home(instance, base);
    }

    /** The command, event or channel, whatever its layout. */
    String thing() {
        return Book.key(home(), name);
    }

    String key() {
        return Book.key(thing(), packing) + (pinned ? "/pin" + hex(id) : "") + (yielded ? "/yielded" : "");
    }

    Grant withYielded(boolean given) {
        return new Grant(instance, base, name, packing, pinned, given, id);
    }

    private static String hex(int id) {
        return HexFormat.of().withUpperCase().toHexDigits((short) id);
    }
}
