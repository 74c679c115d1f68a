package org.orrery.processor.component;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.orrery.glue.Glue;
import org.orrery.glue.Host;
import org.orrery.glue.OutputHost;
import org.orrery.processor.packing.UnpackCode;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Methods;
import org.orrery.processor.source.Scr;

/** Generates the {@link Glue} of a component. */
final class GlueWriter {
    private final ComponentModel model;
    private final ComponentClass type;
    private final ClassName name;
    private final ClassName hosted;

    GlueWriter(ComponentModel model) {
        this.model = model;
        type = model.type();
        name = Declarations.generatedName(type.element(), "Glue");
        hosted = name.nestedClass("HostedOutputs");
    }

    void write() {
        TypeSpec.Builder glue = TypeSpec.classBuilder(name)
                .addJavadoc("Joins {@code $L} to the runtime.\n", type.name())
                .addAnnotation(Scr.factory(Glue.class, "CLASS_PROPERTY", type.binaryName(), CodeBlock.of("{}")))
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(Glue.class)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PUBLIC)
                        .build())
                .addMethod(Methods.overriding("outputs")
                        .returns(Object.class)
                        .addParameter(OutputHost.class, "host")
                        .addStatement(
                                type.outputs().isPresent()
                                        ? CodeBlock.of("return new $T(host)", hosted)
                                        : CodeBlock.of("return new $T()", Object.class))
                        .build());
        glue.addMethod(create(UnpackCode.forHandlers(glue)));
        if (type.arguments().contains(ComponentClass.Argument.SETTINGS)) {
            glue.addMethod(settings());
        }
        type.outputs().ifPresent(outputs -> glue.addType(hostedOutputs(outputs)));
        type.round().write(type.element(), glue);
    }

    private MethodSpec create(UnpackCode unpack) {
        ClassName component = ClassName.get(type.element());
        MethodSpec.Builder create = Methods.overriding("create")
                .returns(Object.class)
                .addParameter(Host.class, "host")
                .addParameter(ParameterizedTypeName.get(Map.class, String.class, Object.class), "settings")
                .addStatement(
                        "$T component = new $T($L)",
                        component,
                        component,
                        type.arguments().stream()
                                .map(argument -> argument(argument, unpack))
                                .collect(CodeBlock.joining(", ")));
        model.inputs().forEach(input -> create.addStatement(input.registration()));
        model.commands().forEach(command -> create.addCode(command.registration(unpack)));
        model.callbacks().forEach(callback -> create.addStatement(callback.registration()));
        return create.addStatement("return component").build();
    }

    private CodeBlock argument(ComponentClass.Argument argument, UnpackCode unpack) {
        return switch (argument) {
            case OUTPUTS -> CodeBlock.of("new $T(host)", hosted);
            case SETTINGS -> CodeBlock.of("settingsOf(settings)");
            case PARAMETERS ->
                CodeBlock.of(
                        "host.parameters(unpacker -> new $T($L))",
                        ClassName.get(type.parameters().orElseThrow()),
                        unpack.arguments(model.parameters().stream()
                                .map(DeclaredParameter::part)
                                .toList()));
            case CONTEXT -> CodeBlock.of("host.context()");
        };
    }

    private MethodSpec settings() {
        return MethodSpec.methodBuilder("settingsOf")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(ClassName.get(type.settings().orElseThrow()))
                .addParameter(Object.class, "values")
                .addStatement(
                        "return $L", model.settings().orElseThrow().convert().apply(CodeBlock.of("values")))
                .build();
    }

    private TypeSpec hostedOutputs(TypeElement outputs) {
        TypeSpec.Builder implementation = TypeSpec.classBuilder(hosted)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .addSuperinterface(outputs.asType());
        MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addParameter(OutputHost.class, "host");
        NameAllocator fields = new NameAllocator();
        for (OutputsMember member : model.members()) {
            String field = fields.newName(member.method().name());
            implementation.addField(member.fieldType(), field, Modifier.PRIVATE, Modifier.FINAL);
            constructor.addStatement("this.$L = $L", field, member.fetch());
            implementation.addMethod(member.method()
                    .overriding()
                    .addCode(member.body("this." + field))
                    .build());
        }
        return implementation.addMethod(constructor.build()).build();
    }
}
