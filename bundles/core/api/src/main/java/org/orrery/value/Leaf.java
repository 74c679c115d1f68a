package org.orrery.value;

import java.util.ArrayList;
import java.util.List;
import org.orrery.model.Field;
import org.orrery.model.Type;

/**
 * One of the plain values that a record, an array or a list of arguments flattens to.
 *
 * @param name its path, as {@code gains.limits[1]}
 */
public record Leaf(String name, Type type, String description) {
    /** The leaves of a list of arguments, in the order in which they are typed and packed. */
    public static List<Leaf> of(Type.Struct arguments) {
        List<Leaf> leaves = new ArrayList<>();
        arguments.fields().forEach(field -> new Leaf(field.name(), field.type(), field.description()).flatten(leaves));
        return leaves;
    }

    private void flatten(List<Leaf> leaves) {
        if (type instanceof Type.Struct struct) {
            for (Field field : struct.fields()) {
                new Leaf(name + "." + field.name(), field.type(), field.description()).flatten(leaves);
            }
        } else if (type instanceof Type.Array array) {
            for (int i = 0; i < array.length(); i++) {
                new Leaf(name + "[" + i + "]", array.element(), description).flatten(leaves);
            }
        } else {
            leaves.add(this);
        }
    }
}
