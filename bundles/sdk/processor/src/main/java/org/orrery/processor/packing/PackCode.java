package org.orrery.processor.packing;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import javax.lang.model.type.TypeKind;
import org.orrery.model.Type;
import org.orrery.packed.Packer;

/** Writes the statements that put values into a {@link Packer} named {@code packer}. */
public enum PackCode {
    /** A string that is too long is an error. */
    EXACT("string"),
    /** A string that is too long is cut, as in an event. */
    CUTTING("stringCutToFit");

    private final String stringMethod;

    PackCode(String stringMethod) {
        this.stringMethod = stringMethod;
    }

    /** Packs each part from the expression at the same position. */
    public CodeBlock pack(List<Part> parts, List<String> values) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (int i = 0; i < parts.size(); i++) {
            pack(parts.get(i).shape(), values.get(i), 0, code);
        }
        return code.build();
    }

    private void pack(Shape shape, String value, int depth, CodeBlock.Builder code) {
        if (shape instanceof Shape.Compound compound) {
            compound.parts()
                    .forEach(
                            part -> pack(part.shape(), value + "." + part.slot().name() + "()", depth, code));
        } else if (shape instanceof Shape.Repeated array) {
            String element = depth == 0 ? "element" : "element" + depth;
            code.addStatement("packer.expectLength($L.length, $L)", value, array.length());
            code.beginControlFlow("for ($T $L : $L)", array.element().java(), element, value);
            pack(array.element(), element, depth + 1, code);
            code.endControlFlow();
        } else {
            code.addStatement("packer.$L", call(shape, value));
        }
    }

    private String call(Shape scalar, String value) {
        Type type = scalar.type();
        if (type instanceof Type.Int integer) {
            boolean narrows = scalar.java().getKind() == TypeKind.LONG && integer.bits() < Long.SIZE;
            return "i" + integer.bits() + (narrows ? "((int) " : "(") + value + ")";
        } else if (type instanceof Type.Real real) {
            return "f" + real.bits() + "(" + value + ")";
        } else if (type instanceof Type.Bool) {
            return "bool(" + value + ")";
        } else if (type instanceof Type.Choice) {
            return "i8(" + value + ".ordinal())";
        } else if (type instanceof Type.Text text) {
            return stringMethod + "(" + value + ", " + text.maxLength() + ")";
        } else if (type instanceof Type.Blob blob) {
            return "bytes(" + value + ", " + blob.maxLength() + ")";
        }
        return "i64(" + value + ")";
    }
}
