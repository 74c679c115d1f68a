package org.orrery.processor.source;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.Element;
import org.orrery.model.Names;

/** Names that must differ by more than case and underscores, since typed names are matched without those. */
public final class Distinct {
    private final String what;
    private final Map<String, String> byKey = new HashMap<>();

    /** What the names are of, such as {@code "command"}. */
    public Distinct(String what) {
        this.what = what;
    }

    public void add(String name, Element at) {
        if (Names.key(name).isEmpty()) {
            throw new Problem(at, "the " + what + " has no letter or digit in its name. Rename it");
        }
        String earlier = byKey.putIfAbsent(Names.key(name), name);
        if (earlier != null) {
            throw new Problem(
                    at,
                    "the name " + name + " is taken by the " + what + " " + earlier + ". Rename one of them"
                            + (earlier.equals(name) ? "" : ": case and underscores do not tell names apart"));
        }
    }
}
