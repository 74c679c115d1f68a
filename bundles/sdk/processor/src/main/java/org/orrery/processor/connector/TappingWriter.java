package org.orrery.processor.connector;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import org.orrery.glue.Tap;
import org.orrery.glue.Tapping;
import org.orrery.model.Type;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.processor.packing.PackCode;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.Shapes;
import org.orrery.processor.packing.TypeCode;
import org.orrery.processor.packing.UnpackCode;
import org.orrery.processor.packing.WideShapes;
import org.orrery.processor.source.Methods;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/** Generates the {@link Tapping} of a connector type. Its classes are loaded only when a recording needs them. */
final class TappingWriter {
    private final ConnectorModel connector;
    private final Signature method;
    private final WideShapes shapes;
    private final ClassName name;

    TappingWriter(Round round, ConnectorModel connector) {
        this.connector = connector;
        method = connector.method();
        shapes = new WideShapes(new Shapes(round, connector.element()));
        name = connector.generatedName().nestedClass("Taps");
    }

    void addTo(TypeSpec.Builder connectorType) {
        MethodSpec.Builder tapping = Methods.overriding("tapping").returns(connector.within(Tapping.class));
        try {
            connectorType.addType(
                    taps(method.parameters().stream().map(shapes::of).toList(), result()));
            tapping.addStatement("return new $T()", name);
        } catch (Problem unpackable) {
            // Its cure is for a type that was meant to be packed, which this one need not be.
            String cause = unpackable.text().replaceFirst("\\. .*", "");
            tapping.addStatement(
                    "throw new $T($S)",
                    UnsupportedOperationException.class,
                    "in " + connector.name().simpleName() + ", " + cause);
        }
        connectorType.addMethod(tapping.build());
    }

    /** One part for a get, and none for a send. */
    private List<Part> result() {
        return method.isVoid() ? List.of() : List.of(shapes.of(connector.resultSlot()));
    }

    private TypeSpec taps(List<Part> arguments, List<Part> result) {
        TypeSpec.Builder taps = TypeSpec.classBuilder(name)
                .addJavadoc("Records calls, and makes them again.\n")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .addSuperinterface(connector.within(Tapping.class));
        UnpackCode unpack = UnpackCode.forHandlers(taps);
        return taps.addMethod(Methods.overriding("arguments")
                        .returns(Type.Struct.class)
                        .addStatement("return $L", TypeCode.of(Part.struct("", arguments)))
                        .build())
                .addMethod(Methods.overriding("result")
                        .returns(ParameterizedTypeName.get(Optional.class, Type.class))
                        .addStatement(
                                result.isEmpty()
                                        ? CodeBlock.of("return $T.empty()", Optional.class)
                                        : CodeBlock.of(
                                                "return $T.of($L)",
                                                Optional.class,
                                                TypeCode.of(
                                                        result.get(0).shape().type())))
                        .build())
                .addMethod(Methods.overriding("tap")
                        .returns(connector.name())
                        .addParameter(connector.name(), "target")
                        .addParameter(Tap.class, "port")
                        .addCode("return $L;\n", implementation(tapped(arguments, result)))
                        .build())
                .addMethod(Methods.overriding("call")
                        .addParameter(Unpacker.class, "unpacker")
                        .addParameter(connector.name(), "target")
                        .addStatement("target.$L($L)", method.name(), unpack.arguments(arguments))
                        .build())
                .addMethod(Methods.overriding("stub")
                        .returns(connector.name())
                        .addParameter(ParameterizedTypeName.get(Supplier.class, Unpacker.class), "port")
                        .addCode("return $L;\n", implementation(stubbed(result, unpack)))
                        .build())
                .build();
    }

    private TypeSpec implementation(CodeBlock body) {
        return TypeSpec.anonymousClassBuilder("")
                .addSuperinterface(connector.name())
                .addMethod(method.overriding().addCode(body).build())
                .build();
    }

    private CodeBlock tapped(List<Part> arguments, List<Part> result) {
        CodeBlock call = connector.callOn("target");
        CodeBlock.Builder code = CodeBlock.builder()
                .addStatement("$T packer = port.begin()", Packer.class)
                .beginControlFlow("if (packer == null)");
        if (method.isVoid()) {
            code.addStatement(call).addStatement("return");
        } else {
            code.addStatement("return $L", call);
        }
        code.endControlFlow().add(pack(arguments, method.names())).addStatement("port.called(packer)");
        if (!method.isVoid()) {
            code.addStatement("$T result", TypeName.get(method.result()));
        }
        code.beginControlFlow("try")
                .addStatement(method.isVoid() ? "$L" : "result = $L", call)
                .nextControlFlow("catch ($T fault)", Throwable.class)
                .addStatement("port.threw(fault)")
                .addStatement("throw fault")
                .endControlFlow()
                .addStatement("packer = port.result()")
                .add(pack(result, List.of("result")))
                .addStatement("port.returned(packer)");
        return (method.isVoid() ? code : code.addStatement("return result")).build();
    }

    private static CodeBlock pack(List<Part> parts, List<String> values) {
        return parts.isEmpty()
                ? CodeBlock.of("")
                : CodeBlock.builder()
                        .beginControlFlow("try")
                        .add(PackCode.EXACT.pack(parts, values))
                        .nextControlFlow("catch ($T unfit)", RuntimeException.class)
                        .addStatement("port.unfit(unfit)")
                        .endControlFlow()
                        .build();
    }

    private static CodeBlock stubbed(List<Part> result, UnpackCode unpack) {
        return result.isEmpty()
                ? CodeBlock.builder().addStatement("port.get()").build()
                : CodeBlock.builder()
                        .addStatement("$T unpacker = port.get()", Unpacker.class)
                        .addStatement("return $L", unpack.arguments(result))
                        .build();
    }
}
