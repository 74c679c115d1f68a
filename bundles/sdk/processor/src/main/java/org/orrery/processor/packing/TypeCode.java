package org.orrery.processor.packing;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.stream.Stream;
import org.orrery.model.Field;
import org.orrery.model.Type;

/** Writes the expression that makes a packed {@link Type}, without its ranges and descriptions. */
public final class TypeCode {
    private TypeCode() {}

    public static CodeBlock of(Type type) {
        if (type instanceof Type.Int integer) {
            return CodeBlock.of("$T.of($L, $L)", Type.Int.class, integer.bits(), integer.signed());
        } else if (type instanceof Type.Real real) {
            return CodeBlock.of("$T.of($L)", Type.Real.class, real.bits());
        }
        return CodeBlock.of("new $T($L)", type.getClass(), arguments(type));
    }

    private static CodeBlock arguments(Type type) {
        if (type instanceof Type.Choice choice) {
            return named(choice.name(), choice.literals().stream().map(literal -> CodeBlock.of("$S", literal)));
        } else if (type instanceof Type.Struct struct) {
            return named(
                    struct.name(),
                    struct.fields().stream()
                            .map(field -> CodeBlock.of("new $T($S, $L)", Field.class, field.name(), of(field.type()))));
        } else if (type instanceof Type.Array array) {
            return CodeBlock.of("$L, $L", of(array.element()), Integer.toString(array.length()));
        } else if (type instanceof Type.Text text) {
            return CodeBlock.of(Integer.toString(text.maxLength()));
        }
        return CodeBlock.of(type instanceof Type.Blob blob ? Integer.toString(blob.maxLength()) : "");
    }

    private static CodeBlock named(String name, Stream<CodeBlock> members) {
        return CodeBlock.of("$S, $T.of($L)", name, List.class, members.collect(CodeBlock.joining(",$W")));
    }
}
