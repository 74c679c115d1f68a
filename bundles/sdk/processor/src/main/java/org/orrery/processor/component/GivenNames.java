package org.orrery.processor.component;

import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import org.orrery.processor.source.Problem;

/** The names that an author gives in annotations, which must be fit for an assembly and a dictionary. */
final class GivenNames {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*");

    private GivenNames() {}

    static String orElse(String given, String usual, Element at) {
        if (!given.isEmpty() && !NAME.matcher(given).matches()) {
            throw new Problem(
                    at,
                    "\"" + given + "\" cannot be a name. Start with a letter, and use letters, digits and underscores");
        }
        return given.isEmpty() ? usual : given;
    }
}
