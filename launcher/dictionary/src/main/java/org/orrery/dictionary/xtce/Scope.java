package org.orrery.dictionary.xtce;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives out names that differ within one scope. They are plain identifiers: XTCE allows more, but Yamcs also uses names in
 * scripts, addresses and queries.
 */
final class Scope {
    private final Set<String> taken;

    Scope(String... reserved) {
        taken = new HashSet<>(List.of(reserved));
    }

    /** {@code tick-divider} is {@code tick_divider}, or {@code tick_divider_2} if that has been given out. */
    String claim(String wanted) {
        String plain = wanted.replaceAll("\\W", "_");
        String legal = plain.matches("[A-Za-z_].*") ? plain : "_" + plain;
        String name = legal;
        for (int number = 2; !taken.add(name); number++) {
            name = legal + "_" + number;
        }
        return name;
    }
}
