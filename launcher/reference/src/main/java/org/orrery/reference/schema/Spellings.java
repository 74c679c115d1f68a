package org.orrery.reference.schema;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import org.orrery.model.Names;

/** Patterns for the ways in which a name is typed. JSON Schema's patterns have no flag that ignores case. */
final class Spellings {
    private Spellings() {}

    /** Matches each of the names in any case, with a hyphen, an underscore or nothing between its words. */
    static String of(Collection<String> names) {
        return names.stream()
                .map(name -> anyCase(Names.setting(name)).replace("-", "[-_]?"))
                .distinct()
                .collect(joining("|", "^(?:", ")$"));
    }

    /** The same for one name, without the spelling that is given, so that nothing is checked and reported twice. */
    static String otherThan(String name) {
        return "^(?!" + name.replace("$", "\\$") + "$)" + of(List.of(name)).substring(1);
    }

    /** A pattern of plain words, made to ignore their case. */
    static String anyCase(String words) {
        return words.codePoints().mapToObj(Spellings::anyCase).collect(joining());
    }

    private static String anyCase(int letter) {
        String text = Character.toString(letter);
        int upper = Character.toUpperCase(letter);
        if (upper != letter) {
            return "[" + text + Character.toString(upper) + "]";
        }
        return letter == '.' || letter == '$' ? "\\" + text : text;
    }
}
