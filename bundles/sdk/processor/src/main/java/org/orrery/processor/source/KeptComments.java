package org.orrery.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Keeps the Javadoc of an interface's methods as constants of a class beside it. A class file has no comments, and a
 * component in another bundle that inherits the methods needs them for its dictionary.
 */
public final class KeptComments {
    private static final String SUFFIX = "Comments";

    private KeptComments() {}

    public static void write(Round round, TypeElement type) {
        TypeSpec.Builder kept =
                TypeSpec.classBuilder(Declarations.generatedName(type, SUFFIX)).addModifiers(Modifier.FINAL);
        for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            String comment = round.elements().getDocComment(method);
            if (comment != null) {
                kept.addField(FieldSpec.builder(String.class, keyOf(type, method), Modifier.STATIC, Modifier.FINAL)
                        .initializer("$S", comment)
                        .build());
            }
        }
        round.write(type, kept);
    }

    static Optional<String> find(Round round, Element element) {
        if (!(element instanceof ExecutableElement method
                && method.getEnclosingElement() instanceof TypeElement type)) {
            return Optional.empty();
        }
        ClassName name = Declarations.generatedName(type, SUFFIX);
        return Optional.ofNullable(round.elements().getTypeElement(name.canonicalName())).stream()
                .flatMap(kept -> ElementFilter.fieldsIn(kept.getEnclosedElements()).stream())
                .filter(field -> field.getSimpleName().contentEquals(keyOf(type, method)))
                .map(field -> String.valueOf(field.getConstantValue()))
                .findFirst();
    }

    /** Its name, and its place among the methods of that name. */
    private static String keyOf(TypeElement type, ExecutableElement method) {
        List<ExecutableElement> overloads = ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(other -> other.getSimpleName().equals(method.getSimpleName()))
                .toList();
        return method.getSimpleName() + "_" + overloads.indexOf(method);
    }
}
