package org.orrery.processor.component;

import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import org.orrery.model.Buffers;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.processor.source.Distinct;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;

/** Gives the commands, the events or the channels of a component their names and local ids, in order of declaration. */
final class Numbering {
    /** The id of an annotation that pins none, and of a channel that has none. */
    static final int NONE = -1;

    private static final int MAX_ID = 0xFFFF;

    private final Round round;
    private final String what;
    private final Distinct names;
    private final Map<Integer, String> ids = new HashMap<>();
    private int next;

    Numbering(Round round, String what) {
        this.round = round;
        this.what = what;
        names = new Distinct(what);
    }

    String name(String given, ExecutableElement method) {
        String name =
                GivenNames.orElse(given, Names.ground(method.getSimpleName().toString()), method);
        round.check(method, () -> names.add(name, method));
        return name;
    }

    int id(int pinned, ExecutableElement method) {
        int id = pinned == NONE ? next : pinned;
        String name = method.getSimpleName().toString();
        if (id < 0 || id > MAX_ID) {
            throw new Problem(method, name + " has the id " + id + ". Give it one from 0 to " + MAX_ID);
        }
        String earlier = ids.putIfAbsent(id, name);
        if (earlier != null) {
            round.error(
                    method,
                    name + " has the id " + id + ", which is taken by the " + what + " " + earlier
                            + ". Give one of them another `id`");
        }
        next = id + 1;
        return id;
    }

    /** Checks that the arguments or the value could fit a buffer of some assembly. */
    void checkSize(Type type, ExecutableElement method) {
        if (type.maxSize() > Buffers.MAX) {
            round.error(
                    method,
                    method.getSimpleName() + " takes up to " + type.maxSize() + " bytes, and no " + what
                            + " may take more than " + Buffers.MAX
                            + ". Shorten a string or an array, or split it in two");
        }
    }
}
