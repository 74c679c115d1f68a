package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import javax.lang.model.element.ExecutableElement;
import org.orrery.processor.connector.ConnectorModel;

/** An input or output that the author declared. */
sealed interface DeclaredPort permits DeclaredInput, DeclaredOutput {
    /** The name in an assembly. */
    String name();

    ExecutableElement element();

    ConnectorModel connector();

    int size();

    default boolean isArrayed() {
        return size() != 0;
    }

    /** The name by which hooks refer to it. */
    default String methodName() {
        return element().getSimpleName().toString();
    }

    /** The two arguments with which a call on the host starts. */
    default CodeBlock nameAndType() {
        return CodeBlock.of("$S, $T.TYPE", name(), connector().generatedName());
    }
}
