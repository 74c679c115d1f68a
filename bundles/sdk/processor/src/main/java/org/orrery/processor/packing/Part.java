package org.orrery.processor.packing;

import java.util.List;
import java.util.Optional;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.processor.source.Slot;

/** A parameter or a record's component, and its shape. */
public record Part(Slot slot, Shape shape) {
    public static Type.Struct struct(String name, List<Part> parts) {
        return new Type.Struct(name, parts.stream().map(Part::field).toList());
    }

    private Field field() {
        return new Field(Names.ground(slot.name()), shape.type(), slot.description(), Optional.empty());
    }
}
