package org.orrery.processor.connector;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import org.orrery.component.Refusal;
import org.orrery.glue.OutputPort;

/** Generates the sending end of a connector type: it calls whatever is bound, and accounts for what does not arrive. */
final class OutletWriter {
    private final ConnectorModel connector;

    OutletWriter(ConnectorModel connector) {
        this.connector = connector;
    }

    TypeSpec outlet() {
        TypeName port = connector.within(OutputPort.class);
        TypeSpec.Builder outlet = TypeSpec.classBuilder(connector.outletName())
                .addJavadoc("One output, as its component sees it.\n")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .addSuperinterface(connector.element().asType())
                .addField(port, "port", Modifier.PRIVATE, Modifier.FINAL);
        MethodSpec.Builder constructor =
                MethodSpec.constructorBuilder().addParameter(port, "port").addStatement("this.port = port");
        boolean sends = connector.method().isVoid();
        if (sends) {
            outlet.addField(boolean.class, "waits", Modifier.PRIVATE, Modifier.FINAL);
            constructor.addParameter(boolean.class, "waits").addStatement("this.waits = waits");
        }
        return outlet.addMethod(constructor.build())
                .addMethod(sends ? send() : get())
                .build();
    }

    private MethodSpec send() {
        return connector
                .method()
                .overriding()
                .addStatement("$T target = port.target()", connector.name())
                .addStatement("boolean arrived = false")
                .beginControlFlow("if (target instanceof $T inlet)", connector.inletName())
                .addStatement("arrived = inlet.$L", connector.accept("waits"))
                .nextControlFlow("else if (target != null)")
                .beginControlFlow("try")
                .addStatement(connector.callOn("target"))
                .addStatement("arrived = true")
                .nextControlFlow("catch ($T refusal)", Refusal.class)
                .addStatement("arrived = false")
                .nextControlFlow("catch ($T fault)", Throwable.class)
                .addStatement("arrived = !port.failed(fault)")
                .endControlFlow()
                .endControlFlow()
                .beginControlFlow("if (!arrived)")
                .addStatement("$T drop = port.refused()", connector.name())
                .beginControlFlow("if (drop != null)")
                .addStatement(connector.callOn("drop"))
                .endControlFlow()
                .endControlFlow()
                .build();
    }

    private MethodSpec get() {
        return connector
                .method()
                .overriding()
                .addStatement("$T target = port.target()", connector.name())
                .beginControlFlow("if (target instanceof $T inlet)", connector.inletName())
                .addStatement("return $L", connector.callOn("inlet"))
                .nextControlFlow("else if (target == null)")
                .addStatement("throw port.unanswered()")
                .endControlFlow()
                .beginControlFlow("try")
                .addStatement("return $L", connector.callOn("target"))
                .nextControlFlow("catch ($T refusal)", Refusal.class)
                .addStatement("throw port.unanswered()")
                .nextControlFlow("catch ($T fault)", Throwable.class)
                .addStatement("port.failed(fault)")
                .addStatement("throw port.unanswered().causedBy(fault)")
                .endControlFlow()
                .build();
    }
}
