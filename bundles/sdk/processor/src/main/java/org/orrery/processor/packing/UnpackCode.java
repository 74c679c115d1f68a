package org.orrery.processor.packing;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/**
 * Writes the expressions that take values from an {@link Unpacker} named {@code unpacker}. Java evaluates arguments from
 * left to right, so a list of them reads a whole message. What they need beside them is added to the enclosing class.
 */
public final class UnpackCode {
    private final TypeSpec.Builder enclosing;
    private final boolean forKeeping;
    private final NameAllocator members = new NameAllocator();
    private final Map<TypeName, String> constants = new HashMap<>();

    private UnpackCode(TypeSpec.Builder enclosing, boolean forKeeping) {
        this.enclosing = enclosing;
        this.forKeeping = forKeeping;
    }

    /** For bytes from anywhere: ranges are checked, and {@link Bytes} are copied. */
    static UnpackCode forKeeping(TypeSpec.Builder enclosing) {
        return new UnpackCode(enclosing, true);
    }

    /** For bytes that the framework packed or has checked, and that a handler only borrows. */
    public static UnpackCode forHandlers(TypeSpec.Builder enclosing) {
        return new UnpackCode(enclosing, false);
    }

    /** One expression for each part, with commas between them. */
    public CodeBlock arguments(List<Part> parts) {
        return parts.stream()
                .map(part -> read(part.shape(), part.slot().name()))
                .collect(CodeBlock.joining(",$W"));
    }

    private CodeBlock read(Shape shape, String name) {
        if (shape instanceof Shape.Compound compound) {
            return CodeBlock.of("new $T($L)", compound.java(), arguments(compound.parts()));
        } else if (shape instanceof Shape.Repeated array) {
            return CodeBlock.of("$N(unpacker)", arrayReader(array, name));
        }
        Type type = shape.type();
        if (type instanceof Type.Int integer) {
            return CodeBlock.of(integer(integer, shape.java().getKind()));
        } else if (type instanceof Type.Real real) {
            return real(real);
        } else if (type instanceof Type.Bool) {
            return CodeBlock.of("unpacker.bool()");
        } else if (type instanceof Type.Choice choice) {
            return CodeBlock.of("unpacker.oneOf($L)", constantsOf(TypeName.get(shape.java()), choice));
        } else if (type instanceof Type.Text text) {
            return CodeBlock.of("unpacker.string($L)", text.maxLength());
        } else if (type instanceof Type.Blob blob) {
            return CodeBlock.of("unpacker.bytes($L)$L", blob.maxLength(), forKeeping ? ".copy()" : "");
        }
        return CodeBlock.of("unpacker.i64()");
    }

    private String integer(Type.Int type, TypeKind java) {
        if (forKeeping && !type.equals(Type.Int.of(type.bits(), type.signed()))) {
            String cast = java == TypeKind.LONG ? "" : "(" + java.name().toLowerCase(Locale.ROOT) + ") ";
            return cast + "unpacker.integer(" + type.bits() + ", " + type.signed() + ", " + type.min() + "L, "
                    + type.max() + "L)";
        }
        boolean fillsItsJavaType = type.signed() || type.bits() == (java == TypeKind.LONG ? Long.SIZE : Integer.SIZE);
        return "unpacker." + (fillsItsJavaType ? "i" : "u") + type.bits() + "()";
    }

    private CodeBlock real(Type.Real type) {
        if (!forKeeping || !type.isRanged()) {
            return CodeBlock.of("unpacker.f$L()", type.bits());
        }
        return CodeBlock.of(
                "$Lunpacker.floating($L, $L, $L)",
                type.bits() == Float.SIZE ? "(float) " : "",
                type.bits(),
                limit(type.min()),
                limit(type.max()));
    }

    private static CodeBlock limit(double limit) {
        return Double.isFinite(limit)
                ? CodeBlock.of(Double.toString(limit))
                : CodeBlock.of("$T.$L_INFINITY", Double.class, limit < 0 ? "NEGATIVE" : "POSITIVE");
    }

    /** An enum's {@code values()} makes a new array each time, so one is kept. */
    private String constantsOf(TypeName enumeration, Type.Choice choice) {
        return constants.computeIfAbsent(enumeration, key -> {
            String name = members.newName(Names.ground(choice.name()).toUpperCase(Locale.ROOT) + "_VALUES");
            enclosing.addField(
                    FieldSpec.builder(ArrayTypeName.of(key), name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                            .initializer("$T.values()", key)
                            .build());
            return name;
        });
    }

    private MethodSpec arrayReader(Shape.Repeated array, String name) {
        MethodSpec reader = MethodSpec.methodBuilder(
                        members.newName("read" + Names.ground(name).replace("_", "")))
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(TypeName.get(array.java()))
                .addParameter(Unpacker.class, "unpacker")
                .addStatement(
                        "$T array = new $T[$L]", array.java(), array.element().java(), array.length())
                .beginControlFlow("for (int i = 0; i < array.length; i++)")
                .addStatement("array[i] = $L", read(array.element(), name))
                .endControlFlow()
                .addStatement("return array")
                .build();
        enclosing.addMethod(reader);
        return reader;
    }
}
