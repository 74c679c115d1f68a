package org.orrery.processor.packing;

import javax.lang.model.type.TypeMirror;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Slot;

/** The shapes that lose nothing of a Java value, whatever range or bound is declared for it. */
public final class WideShapes {
    private static final int MAX_LENGTH = 0xFFFF;

    private final Shapes declared;

    public WideShapes(Shapes declared) {
        this.declared = declared;
    }

    /** It throws as {@link Shapes#of} does, but a string or bytes need no bound. */
    public Part of(Slot slot) {
        TypeMirror java = slot.type();
        if (Declarations.is(java, String.class) || Declarations.is(java, CharSequence.class)) {
            return new Part(slot, new Shape.Scalar(java, new Type.Text(MAX_LENGTH)));
        } else if (Declarations.is(java, Bytes.class)) {
            return new Part(slot, new Shape.Scalar(java, new Type.Blob(MAX_LENGTH)));
        }
        return new Part(slot, widen(declared.of(slot)));
    }

    private static Shape widen(Shape shape) {
        if (shape instanceof Shape.Compound compound) {
            return new Shape.Compound(
                    compound.java(),
                    compound.name(),
                    compound.parts().stream()
                            .map(part -> new Part(part.slot(), widen(part.shape())))
                            .toList());
        } else if (shape instanceof Shape.Repeated array) {
            return new Shape.Repeated(array.java(), widen(array.element()), array.length());
        }
        return new Shape.Scalar(shape.java(), widen(shape.type(), shape.java()));
    }

    private static Type widen(Type type, TypeMirror java) {
        if (type instanceof Type.Int integer) {
            int bits = switch (java.getKind()) {
                case BYTE -> Byte.SIZE;
                case SHORT -> Short.SIZE;
                case INT -> Integer.SIZE;
                default -> Long.SIZE;
            };
            return Type.Int.of(bits, integer.signed() || bits > integer.bits());
        } else if (type instanceof Type.Real real) {
            return Type.Real.of(real.bits());
        } else if (type instanceof Type.Text) {
            return new Type.Text(MAX_LENGTH);
        }
        return type instanceof Type.Blob ? new Type.Blob(MAX_LENGTH) : type;
    }
}
