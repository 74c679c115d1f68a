package org.orrery.assembly.source;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.orrery.model.Names;

/**
 * What the names in a file mean. Under a prefix, a name that the subassembly declares means its own, and any other means
 * what it does in the file that uses the subassembly. It changes only while the files are read.
 */
public final class Scope {
    /** That of the assembly and of every shared feature, where each name stands for itself. */
    public static final Scope TOP = new Scope(Optional.empty(), "");

    private final Optional<Scope> outer;
    private final String prefix;
    private final Set<String> own = new HashSet<>();

    private Scope(Optional<Scope> outer, String prefix) {
        this.outer = outer;
        this.prefix = prefix;
    }

    /** That of a subassembly which is used here. */
    public Scope under(String name) {
        return new Scope(Optional.of(this), name + "-");
    }

    public boolean isTop() {
        return outer.isEmpty();
    }

    public void declare(String name) {
        outer.ifPresent(user -> {
            own.add(Names.key(name));
            user.declare(prefix + name);
        });
    }

    public boolean declares(String name) {
        return own.contains(Names.key(name));
    }

    public boolean declaresNothing() {
        return own.isEmpty();
    }

    /** The name in the whole system of an instance, service or rate group. */
    public String resolve(String name) {
        return declares(name)
                ? fullPrefix() + name
                : outer.map(user -> user.resolve(name)).orElse(name);
    }

    /** How a file here would write a name of the whole system. */
    public String shorten(String name) {
        String start = fullPrefix();
        return name.startsWith(start) && declares(name.substring(start.length()))
                ? name.substring(start.length())
                : outer.map(user -> user.shorten(name)).orElse(name);
    }

    /** What each name that it declares starts with, such as {@code rack-left-}. */
    String fullPrefix() {
        return outer.map(Scope::fullPrefix).orElse("") + prefix;
    }
}
