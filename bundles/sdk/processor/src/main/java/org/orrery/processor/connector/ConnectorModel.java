package org.orrery.processor.connector;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.orrery.component.Connector;
import org.orrery.model.Passage;
import org.orrery.processor.packing.Part;
import org.orrery.processor.packing.Scalars;
import org.orrery.processor.packing.Shapes;
import org.orrery.processor.packing.WideShapes;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;
import org.orrery.processor.source.Slot;

/**
 * A {@link Connector} interface.
 *
 * @param message the parts of a packed message, if the type can be queued
 * @param whyNotQueued otherwise, the reason
 */
public record ConnectorModel(TypeElement element, Signature method, Optional<List<Part>> message, String whyNotQueued) {
    /** Reads the connector type that a port names. */
    public static ConnectorModel usedBy(Round round, Element port, TypeMirror type) {
        return read(
                round,
                Declarations.elementOf(type)
                        .filter(element -> element.getAnnotation(Connector.class) != null)
                        .orElseThrow(() -> new Problem(
                                port,
                                Declarations.spelling(type)
                                        + " is not a connector type. Use an interface that is marked @Connector")));
    }

    static ConnectorModel read(Round round, TypeElement element) {
        Signature method = new Signature(round, element, onlyMethod(round, element));
        Shapes shapes = new Shapes(round, element);
        List<Part> parts = new ArrayList<>();
        String whyNot = method.isVoid() ? "" : "it is a get, whose caller waits for the answer";
        for (Slot slot : method.parameters()) {
            try {
                parts.add(new Part(slot, shapes.of(slot)));
            } catch (Problem problem) {
                // Any Java type will do for a direct call, but an annotation shows that packing was meant.
                if (Scalars.ANNOTATIONS.stream().anyMatch(slot::has)
                        || slot.type().getKind() == TypeKind.ERROR) {
                    round.error(problem.element(), problem.text());
                }
                whyNot = whyNot.isEmpty() ? problem.text() : whyNot;
            }
        }
        return new ConnectorModel(element, method, whyNot.isEmpty() ? Optional.of(parts) : Optional.empty(), whyNot);
    }

    private static ExecutableElement onlyMethod(Round round, TypeElement element) {
        String name = element.getSimpleName().toString();
        if (element.getKind() != ElementKind.INTERFACE
                || !element.getModifiers().contains(Modifier.PUBLIC)) {
            throw new Problem(element, name + " is not a public interface. Make it one, or remove @Connector");
        }
        Declarations.requireVisible(element, element, element);
        List<ExecutableElement> methods = Declarations.abstractMethods(round, element);
        if (methods.size() != 1) {
            throw new Problem(
                    element,
                    name + " has " + methods.size()
                            + " abstract methods, and a connector type has one. Give each call an interface of its own");
        }
        ExecutableElement method = methods.get(0);
        Element at = round.isInSource(method) ? method : element;
        if (!element.getTypeParameters().isEmpty()
                || !method.getTypeParameters().isEmpty()) {
            throw new Problem(at, name + " has type parameters, which an assembly cannot check. Remove them");
        } else if (!method.getThrownTypes().isEmpty()) {
            throw new Problem(
                    at,
                    method.getSimpleName()
                            + " declares exceptions, which never cross a connector. Remove `throws`, and return a status");
        }
        return method;
    }

    public ClassName name() {
        return ClassName.get(element);
    }

    /** The class that holds its generated code. */
    public ClassName generatedName() {
        return Declarations.generatedName(element, "Connector");
    }

    public boolean periodic() {
        return Optional.ofNullable(element.getAnnotation(Connector.class))
                .filter(Connector::periodic)
                .isPresent();
    }

    /** The most bytes that a message takes, or 0 if it cannot be queued. */
    public int messageSize() {
        return message.map(parts -> Part.struct("", parts).maxSize()).orElse(0);
    }

    public Passage passage(Round round) {
        if (message.isPresent()) {
            return Passage.MESSAGE;
        } else if (method.isVoid() || !method.parameters().isEmpty()) {
            return Passage.NONE;
        }
        try {
            new WideShapes(new Shapes(round, element)).of(resultSlot());
            return Passage.VALUE;
        } catch (Problem unpackable) {
            return Passage.NONE;
        }
    }

    /** What a get returns, as if it were a parameter. */
    Slot resultSlot() {
        return new Slot("result", method.result(), "", method.method(), List.of(method.method()));
    }

    /** A generic type of the glue API, for this connector type. */
    public TypeName within(Class<?> generic) {
        return ParameterizedTypeName.get(ClassName.get(generic), name());
    }

    ClassName inletName() {
        return generatedName().nestedClass("Inlet");
    }

    ClassName outletName() {
        return generatedName().nestedClass("Outlet");
    }

    /** A call of the connector's method on some receiver, with the parameters as its arguments. */
    CodeBlock callOn(String receiver) {
        return CodeBlock.of("$L.$L($L)", receiver, method.name(), method.arguments());
    }

    /** A call of an inlet's {@code accept}. */
    CodeBlock accept(String waits) {
        return CodeBlock.of("accept($L$L$L)", method.arguments(), method.names().isEmpty() ? "" : ", ", waits);
    }
}
