package org.orrery.processor.packing;

import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.type.TypeMirror;
import org.orrery.model.Type;

/** A Java type together with the way that it lies in bytes. */
public sealed interface Shape {
    TypeMirror java();

    Type type();

    /** A number, boolean, enum, string or bytes. */
    record Scalar(TypeMirror java, Type type) implements Shape {}

    /** A fixed array. */
    record Repeated(TypeMirror java, Shape element, int length) implements Shape {
        @Override
        public Type type() {
            return new Type.Array(element.type(), length);
        }
    }

    /** A record. */
    record Compound(TypeMirror java, String name, List<Part> parts) implements Shape {
        @Override
        public Type.Struct type() {
            return Part.struct(name, parts);
        }

        /** The parts, with those of nested records in place of each. */
        public List<Part> leaves() {
            return parts.stream()
                    .flatMap(part ->
                            part.shape() instanceof Compound nested ? nested.leaves().stream() : Stream.of(part))
                    .toList();
        }
    }
}
