package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.orrery.component.Input;
import org.orrery.component.Outlet;
import org.orrery.component.Outlets;
import org.orrery.component.Output;
import org.orrery.processor.connector.ConnectorModel;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/**
 * A method marked {@link Output}.
 *
 * @param bare whether the method returns the connector itself, and not its outlet
 */
record DeclaredOutput(String name, Signature method, ConnectorModel connector, int size, boolean optional, boolean bare)
        implements DeclaredPort, OutputsMember {
    static List<DeclaredOutput> readAll(ComponentClass component) {
        return component.readOutputs(Output.class, (method, declared) -> read(component.round(), method, declared));
    }

    private static DeclaredOutput read(Round round, Signature method, Output declared) {
        ExecutableElement element = method.method();
        boolean arrayed = Declarations.is(method.result(), Outlets.class);
        boolean bare = !arrayed && !Declarations.is(method.result(), Outlet.class);
        List<? extends TypeMirror> types =
                bare ? List.of(method.result()) : ((DeclaredType) method.result()).getTypeArguments();
        if (!method.parameters().isEmpty() || method.isVoid() || types.isEmpty()) {
            throw new Problem(
                    element,
                    method.name() + " does not suit @Output. Give it no parameters, and have it return a"
                            + " connector type T, an Outlet<T> or Outlets<T>");
        } else if (!arrayed && declared.size() != Input.ANY) {
            throw new Problem(
                    element,
                    method.name() + " has a size, but is not an array. Have it return Outlets<T>, or remove `size`");
        } else if (declared.size() < 1 && declared.size() != Input.ANY) {
            throw new Problem(
                    element,
                    method.name() + " has a size of " + declared.size()
                            + ". Give it at least 1, or leave the size to the assembly");
        }
        return new DeclaredOutput(
                GivenNames.orElse(declared.name(), method.name(), element),
                method,
                ConnectorModel.usedBy(round, element, types.get(0)),
                arrayed ? declared.size() : 0,
                declared.optional(),
                bare);
    }

    @Override
    public ExecutableElement element() {
        return method.method();
    }

    @Override
    public TypeName fieldType() {
        return connector.within(isArrayed() ? Outlets.class : Outlet.class);
    }

    @Override
    public CodeBlock fetch() {
        return CodeBlock.of("host.$L($L)", isArrayed() ? "outlets" : "outlet", nameAndType());
    }

    @Override
    public CodeBlock body(String field) {
        return CodeBlock.of("return $L$L;\n", field, bare ? ".get()" : "");
    }
}
