package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.processor.connector.ConnectorModel;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/** A method marked {@link Input}. */
record DeclaredInput(String name, Handler handler, ConnectorModel connector, Input declared) implements DeclaredPort {
    static List<DeclaredInput> readAll(ComponentClass component) {
        return component.readHandlers(Input.class, (handler, declared) -> {
            ExecutableElement method = handler.element();
            TypeMirror type = Declarations.classValue(method, Input.class, "type")
                    .orElseThrow(() -> handler.problem("names no connector type. Give @Input a `type`"));
            ConnectorModel connector = ConnectorModel.usedBy(component.round(), method, type);
            DeclaredInput input = new DeclaredInput(
                    GivenNames.orElse(declared.name(), handler.name(), method), handler, connector, declared);
            component.round().check(method, () -> input.checkSignature(component.round()));
            component.round().check(method, () -> input.checkQueueing(component));
            return input;
        });
    }

    @Override
    public ExecutableElement element() {
        return handler.element();
    }

    @Override
    public int size() {
        return declared.size();
    }

    boolean isAsync() {
        return declared.kind() == Kind.ASYNC;
    }

    CodeBlock registration() {
        return CodeBlock.of("host.input($L,$Windex -> $L)", nameAndType(), handler.as(connector.method(), isArrayed()));
    }

    private void checkSignature(Round round) {
        if (size() < Input.ANY) {
            throw handler.problem("has a size of " + size() + ". Give an array a size of at least 1, or Input.ANY");
        }
        Signature actual = handler.signature();
        Signature expected = connector.method();
        handler.requireMatch(
                connector,
                isArrayed(),
                actual.isVoid() || expected.isVoid()
                        ? actual.isVoid() == expected.isVoid()
                        : round.types().isSubtype(actual.result(), expected.result()));
    }

    private void checkQueueing(ComponentClass component) {
        if (isAsync() && connector.message().isEmpty()) {
            throw handler.problem("is async, but " + connector.name().simpleName() + " cannot be queued: "
                    + connector.whyNotQueued() + ". To call it directly, make the input SYNC or GUARDED");
        } else if (declared.merge() && !isAsync()) {
            throw handler.problem("is not async, so no message waits to be merged. Remove `merge`, or make it ASYNC");
        }
        Queueing.checkHandler(component, handler, declared.kind(), declared.priority());
    }
}
