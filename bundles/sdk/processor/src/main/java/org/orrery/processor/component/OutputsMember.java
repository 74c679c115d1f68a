package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import org.orrery.processor.source.Signature;

/** A method of the {@code Outputs} interface, which is implemented with one object from the host. */
interface OutputsMember {
    Signature method();

    TypeName fieldType();

    /** The expression that gets the object from {@code host}. */
    CodeBlock fetch();

    /** The statements of the method, given the expression of the field that holds the object. */
    CodeBlock body(String field);
}
