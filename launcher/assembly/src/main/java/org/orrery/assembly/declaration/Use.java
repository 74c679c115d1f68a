package org.orrery.assembly.declaration;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Names;
import org.orrery.model.Type;

/**
 * An entry in the list of features.
 *
 * @param shared whether the whole system has it once, whatever prefix the file that needs it is given
 */
record Use(Scalar feature, Optional<Scalar> prefix, boolean shared) {
    private static final List<String> KEYS = List.of("feature", "prefix", "shared");
    private static final Pattern PREFIX = Pattern.compile("[A-Za-z][\\w-]{0,61}");

    /** If there is none, the cause has been reported. */
    static Optional<Use> read(Item entry, Problems problems) {
        Expect expect = new Expect(problems);
        if (!(entry instanceof Mapping map)) {
            return expect.scalar(entry, "an entry of features").map(name -> new Use(name, Optional.empty(), true));
        } else if (map.pairs().stream()
                .noneMatch(pair ->
                        Names.nearest(pair.key().text(), KEYS.subList(0, 1)).isPresent())) {
            problems.add(
                    entry.place(),
                    "this entry names no feature. Write a name, a path, coordinates without spaces, or a map such as"
                            + " {feature: ccsds, prefix: spare}.");
            return Optional.empty();
        }
        int before = problems.count();
        Mapping keys = expect.keys(entry, "an entry of features", "a key of an entry of features", KEYS);
        Optional<Scalar> feature = keys.get("feature").flatMap(item -> expect.scalar(item, "feature"));
        Optional<Scalar> prefix = keys.get("prefix")
                .flatMap(item -> expect.scalar(item, "prefix"))
                // The hyphen that joins it to a name is added anyway.
                .map(typed -> new Scalar(typed.place(), typed.text().strip().replaceFirst("(?<=.)[-_]$", "")));
        prefix.filter(typed -> !PREFIX.matcher(typed.text()).matches())
                .ifPresent(
                        typed -> problems.add(
                                typed.place(),
                                (typed.text().isEmpty() ? "an empty text" : typed.text())
                                        + " cannot be a prefix. Start with a letter, and use at most 62 of A-Z, a-z, 0-9, _ and -."));
        boolean shared = keys.get("shared")
                .flatMap(item -> expect.literal(item, new Type.Bool(), "shared"))
                .map(Boolean.class::cast)
                .orElse(prefix.isEmpty());
        if (shared && prefix.isPresent()) {
            problems.add(entry.place(), "a feature with a prefix is never shared. Remove one of prefix and shared.");
        }
        return feature.filter(name -> problems.count() == before).map(name -> new Use(name, prefix, shared));
    }
}
