package org.orrery.processor.source;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;

/** The annotations of Declarative Services. They are named and not linked, as the processor runs without them. */
public final class Scr {
    private static final String PACKAGE = "org.osgi.service.component.annotations";

    public static final ClassName ACTIVATE = ClassName.get(PACKAGE, "Activate");

    private Scr() {}

    /** A factory component, whose factory has one property that holds the name of a class. */
    public static AnnotationSpec factory(
            Class<?> contract, String propertyConstant, CharSequence className, CodeBlock service) {
        return AnnotationSpec.builder(ClassName.get(PACKAGE, "Component"))
                .addMember("factory", "$T.FACTORY", contract)
                .addMember("factoryProperty", "$T.$L + $S", contract, propertyConstant, "=" + className)
                .addMember("service", service)
                .build();
    }
}
