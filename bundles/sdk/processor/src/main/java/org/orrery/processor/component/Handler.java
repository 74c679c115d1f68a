package org.orrery.processor.component;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.orrery.processor.connector.ConnectorModel;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;
import org.orrery.processor.source.Slot;

/** A method of a component that generated code calls, on the variable {@code component}. */
final class Handler {
    private final Round round;
    private final Signature signature;

    Handler(Round round, TypeElement component, ExecutableElement method) {
        this.round = round;
        signature = new Signature(round, component, method);
        for (Modifier modifier : List.of(Modifier.PRIVATE, Modifier.STATIC)) {
            if (method.getModifiers().contains(modifier)) {
                round.error(
                        method, name() + " is " + modifier + ", so it cannot be a handler. Remove `" + modifier + "`");
            }
        }
        round.check(method, () -> requireUnchecked(round, method, name()));
    }

    static void requireUnchecked(Round round, ExecutableElement method, String name) {
        for (TypeMirror thrown : method.getThrownTypes()) {
            if (Stream.of(RuntimeException.class, Error.class)
                    .map(root -> round.elements().getTypeElement(root.getName()).asType())
                    .noneMatch(root -> round.types().isSubtype(thrown, root))) {
                throw new Problem(
                        method,
                        name + " declares the checked exception " + Declarations.spelling(thrown)
                                + ". Catch it, or throw it inside an unchecked one");
            }
        }
    }

    ExecutableElement element() {
        return signature.method();
    }

    Signature signature() {
        return signature;
    }

    String name() {
        return signature.name();
    }

    Problem problem(String rest) {
        return new Problem(element(), name() + " " + rest);
    }

    /** Whether it has the parameters of a connector's method, after an index if the connector is arrayed. */
    boolean takes(Signature connector, boolean arrayed) {
        List<TypeMirror> expected = new ArrayList<>();
        if (arrayed) {
            expected.add(round.types().getPrimitiveType(TypeKind.INT));
        }
        connector.parameters().forEach(slot -> expected.add(slot.type()));
        return takes(expected);
    }

    /** Checks that it has the parameters and the result of a connector's method. */
    void requireMatch(ConnectorModel connector, boolean arrayed, boolean resultIsRight) {
        Signature expected = connector.method();
        if (!resultIsRight || !takes(expected, arrayed)) {
            Stream<String> parameters = Stream.concat(
                    arrayed ? Stream.of("int index") : Stream.empty(),
                    expected.parameters().stream().map(slot -> Declarations.spelling(slot.type()) + " " + slot.name()));
            throw problem("does not match " + (arrayed ? "an array of " : "")
                    + connector.name().simpleName() + ". Declare it as " + Declarations.spelling(expected.result())
                    + " " + name() + parameters.collect(joining(", ", "(", ")")));
        }
    }

    /** Checks that it returns nothing and has these primitive parameters, each written as {@code "int index"}. */
    void requireVoid(String annotation, String... parameters) {
        List<TypeMirror> expected = Stream.of(parameters)
                .map(parameter -> parameter.substring(0, parameter.indexOf(' ')).toUpperCase(Locale.ROOT))
                .<TypeMirror>map(kind -> round.types().getPrimitiveType(TypeKind.valueOf(kind)))
                .toList();
        if (!signature.isVoid() || !takes(expected)) {
            throw problem("does not suit @" + annotation + ". Declare it as void " + name() + "("
                    + String.join(", ", parameters) + ")");
        }
    }

    CodeBlock reference() {
        return CodeBlock.of("component::$L", name());
    }

    /** A call with the parameters of a connector's method, after {@code index} if the connector is arrayed. */
    CodeBlock call(Signature connector, boolean arrayed) {
        Stream<String> index = arrayed ? Stream.of("index") : Stream.empty();
        return CodeBlock.of(
                "component.$L($L)",
                name(),
                Stream.concat(index, connector.names().stream()).collect(joining(", ")));
    }

    /** The connector that calls it, as an expression that may use {@code index}. */
    CodeBlock as(Signature connector, boolean arrayed) {
        return arrayed ? CodeBlock.of("($L) -> $L", connector.arguments(), call(connector, true)) : reference();
    }

    private boolean takes(List<TypeMirror> expected) {
        List<Slot> actual = signature.parameters();
        // Mutual subtypes, since isSameType denies that a wildcard is the same as itself.
        return actual.size() == expected.size()
                && IntStream.range(0, actual.size())
                        .allMatch(i -> round.types().isSubtype(actual.get(i).type(), expected.get(i))
                                && round.types()
                                        .isSubtype(
                                                expected.get(i), actual.get(i).type()));
    }
}
