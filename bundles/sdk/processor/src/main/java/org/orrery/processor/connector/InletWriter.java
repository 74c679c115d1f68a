package org.orrery.processor.connector;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.orrery.component.Refusal;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.processor.packing.PackCode;
import org.orrery.processor.packing.Part;
import org.orrery.processor.source.Scr;
import org.orrery.processor.source.Signature;

/** Generates the receiving end of a connector type: it queues a call, or takes it through the gate and the lock. */
final class InletWriter {
    private final ConnectorModel connector;
    private final Signature method;

    InletWriter(ConnectorModel connector) {
        this.connector = connector;
        method = connector.method();
    }

    TypeSpec inlet(CharSequence binaryName) {
        TypeName port = connector.within(InputPort.class);
        TypeSpec.Builder inlet = TypeSpec.classBuilder(connector.inletName())
                .addJavadoc("One input, as senders and the service registry see it.\n")
                .addAnnotation(Scr.factory(
                        ConnectorType.class, "TYPE_PROPERTY", binaryName, CodeBlock.of("$T.class", connector.name())))
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addSuperinterface(connector.element().asType())
                .addMethod(MethodSpec.constructorBuilder()
                        .addAnnotation(Scr.ACTIVATE)
                        .addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                                .addMember("value", "$S", "unchecked")
                                .build())
                        .addModifiers(Modifier.PUBLIC)
                        .addParameter(ParameterizedTypeName.get(Map.class, String.class, Object.class), "properties")
                        .addStatement("this(($T) properties.get($T.PROPERTY))", port, InputPort.class)
                        .build())
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .addParameter(port, "port")
                        .addStatement("this.port = port")
                        .build());
        if (method.isVoid()) {
            inlet.addField(FieldSpec.builder(
                                    Refusal.class, "REFUSAL", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                            .initializer("new $T()", Refusal.class)
                            .build())
                    .addMethod(send())
                    .addMethod(accept());
        } else {
            inlet.addMethod(get());
        }
        return inlet.addField(port, "port", Modifier.PRIVATE, Modifier.FINAL).build();
    }

    private MethodSpec send() {
        return method.overriding()
                .beginControlFlow("if (!$L)", connector.accept("false"))
                .addStatement("throw REFUSAL")
                .endControlFlow()
                .build();
    }

    private MethodSpec accept() {
        MethodSpec.Builder accept = MethodSpec.methodBuilder("accept")
                .addModifiers(Modifier.PRIVATE)
                .returns(boolean.class)
                .addParameters(method.parameterSpecs())
                .addParameter(boolean.class, "waits");
        connector.message().ifPresent(parts -> accept.addCode(offer(parts)));
        return accept.addCode(enterAndCall("return false", connector.callOn("port.handler()")))
                .nextControlFlow("catch ($T refusal)", Refusal.class)
                .addStatement("return false")
                .nextControlFlow("catch ($T fault)", Throwable.class)
                .addStatement("port.failed(fault)")
                .nextControlFlow("finally")
                .addStatement("call.exit()")
                .endControlFlow()
                .addStatement("return true")
                .build();
    }

    private CodeBlock offer(List<Part> parts) {
        CodeBlock.Builder code = CodeBlock.builder()
                .beginControlFlow("if (port.takesMessages())")
                .addStatement("$T packer = port.message()", Packer.class);
        if (!parts.isEmpty()) {
            code.beginControlFlow("try")
                    .add(PackCode.EXACT.pack(parts, method.names()))
                    .nextControlFlow("catch ($T unfit)", PackingException.class)
                    .addStatement("return false")
                    .endControlFlow();
        }
        return code.addStatement("return port.offer(packer, waits)")
                .endControlFlow()
                .build();
    }

    private MethodSpec get() {
        return method.overriding()
                .addCode(enterAndCall(
                        "throw port.unanswered()", CodeBlock.of("return $L", connector.callOn("port.handler()"))))
                .nextControlFlow("catch ($T fault)", Throwable.class)
                .addStatement("port.failed(fault)")
                .addStatement("throw port.unanswered().causedBy(fault)")
                .nextControlFlow("finally")
                .addStatement("call.exit()")
                .endControlFlow()
                .build();
    }

    /** Passes the gate and calls the handler, in a {@code try} block that is left open. */
    private static CodeBlock enterAndCall(String whenShut, CodeBlock call) {
        return CodeBlock.builder()
                .addStatement("$T call = port.enter()", InputPort.Call.class)
                .beginControlFlow("if (call == null)")
                .addStatement(whenShut)
                .endControlFlow()
                .beginControlFlow("try")
                .addStatement(call)
                .build();
    }
}
