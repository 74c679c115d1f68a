package org.orrery.processor.connector;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.orrery.component.Connector;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.glue.OutputPort;
import org.orrery.packed.Unpacker;
import org.orrery.processor.packing.UnpackCode;
import org.orrery.processor.source.Methods;
import org.orrery.processor.source.Round;

/** Generates the {@link ConnectorType} of a {@link Connector} interface. */
public final class ConnectorWriter {
    private final Round round;
    private final TypeElement element;

    public ConnectorWriter(Round round, TypeElement element) {
        this.round = round;
        this.element = element;
    }

    public void write() {
        int errors = round.errors();
        ConnectorModel connector = ConnectorModel.read(round, element);
        if (round.errors() == errors) {
            round.write(element, connectorType(connector));
        }
    }

    private TypeSpec.Builder connectorType(ConnectorModel connector) {
        TypeName contract = connector.within(ConnectorType.class);
        TypeSpec.Builder type = TypeSpec.classBuilder(connector.generatedName())
                .addJavadoc("Carries the calls of {@link $T} from outputs to inputs.\n", connector.name())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(contract)
                .addField(FieldSpec.builder(contract, "TYPE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                        .initializer("new $T()", connector.generatedName())
                        .build())
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build())
                .addMethod(Methods.overriding("type")
                        .returns(connector.within(Class.class))
                        .addStatement("return $T.class", connector.name())
                        .build())
                .addMethod(Methods.overriding("inlet")
                        .returns(connector.name())
                        .addParameter(connector.within(InputPort.class), "port")
                        .addStatement("return new $T(port)", connector.inletName())
                        .build())
                .addMethod(Methods.overriding("outlet")
                        .returns(connector.name())
                        .addParameter(connector.within(OutputPort.class), "port")
                        .addParameter(boolean.class, "waits")
                        .addStatement(
                                "return new $T($L)",
                                connector.outletName(),
                                connector.method().isVoid() ? "port, waits" : "port")
                        .build());
        new TappingWriter(round, connector).addTo(type);
        return type.addMethod(deliver(connector, UnpackCode.forHandlers(type)))
                .addType(new InletWriter(connector).inlet(round.elements().getBinaryName(element)))
                .addType(new OutletWriter(connector).outlet());
    }

    private static MethodSpec deliver(ConnectorModel connector, UnpackCode unpack) {
        CodeBlock body = connector
                .message()
                .map(parts -> CodeBlock.of("handler.$L($L)", connector.method().name(), unpack.arguments(parts)))
                .orElseGet(() -> CodeBlock.of(
                        "throw new $T($S)",
                        UnsupportedOperationException.class,
                        connector.name().simpleName() + " cannot be queued"));
        return Methods.overriding("deliver")
                .addParameter(Unpacker.class, "unpacker")
                .addParameter(connector.name(), "handler")
                .addStatement(body)
                .build();
    }
}
