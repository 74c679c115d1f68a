package org.orrery.processor.packing;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.orrery.packed.Codec;
import org.orrery.packed.Packed;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Methods;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Slot;

/** Generates the {@link Codec} of a {@link Packed} record. */
public final class CodecWriter {
    private final Round round;
    private final TypeElement record;

    public CodecWriter(Round round, TypeElement record) {
        this.round = round;
        this.record = record;
    }

    public void write() {
        if (record.getKind() != ElementKind.RECORD) {
            throw new Problem(record, record.getSimpleName() + " is not a record. Make it one, or remove @Packed");
        }
        Shapes shapes = new Shapes(round, record);
        // Reading the components one by one first reports all that are wrong, and not only the first.
        if (!record.getTypeParameters().isEmpty()
                || shapes.parts(Slot.componentsOf(round, record)).isPresent()) {
            round.write(record, codec(shapes.compound(record, record)));
        }
    }

    private TypeSpec.Builder codec(Shape.Compound shape) {
        ClassName name = Declarations.generatedName(record, "Codec");
        ClassName value = ClassName.get(record);
        List<String> fields = shape.parts().stream()
                .map(part -> "value." + part.slot().name() + "()")
                .toList();
        TypeSpec.Builder codec = TypeSpec.classBuilder(name)
                .addJavadoc("Packs and unpacks {@link $T}.\n", value)
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(ParameterizedTypeName.get(ClassName.get(Codec.class), value))
                .addField(FieldSpec.builder(name, "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .initializer("new $T()", name)
                        .build())
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build())
                .addMethod(Methods.overriding("maxSize")
                        .returns(int.class)
                        .addStatement("return $L", Integer.toString(shape.type().maxSize()))
                        .build())
                .addMethod(Methods.overriding("pack")
                        .addParameter(value, "value")
                        .addParameter(Packer.class, "packer")
                        .addCode(PackCode.EXACT.pack(shape.parts(), fields))
                        .build());
        return codec.addMethod(Methods.overriding("unpack")
                .returns(value)
                .addParameter(Unpacker.class, "unpacker")
                .addStatement(
                        "return new $T($L)", value, UnpackCode.forKeeping(codec).arguments(shape.parts()))
                .build());
    }
}
