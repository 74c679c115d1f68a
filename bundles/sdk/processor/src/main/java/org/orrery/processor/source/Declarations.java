package org.orrery.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Questions about declarations that the compiler's own API leaves to its caller. */
public final class Declarations {
    private Declarations() {}

    /** The class that is generated beside a type: {@code Outer.Pose} and {@code Codec} give {@code Outer_Pose_Codec}. */
    public static ClassName generatedName(TypeElement origin, String suffix) {
        ClassName name = ClassName.get(origin);
        return ClassName.get(name.packageName(), String.join("_", name.simpleNames()) + "_" + suffix);
    }

    /** The class, interface, enum or record that a type names, if it names one. */
    public static Optional<TypeElement> elementOf(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                ? Optional.of((TypeElement) ((DeclaredType) type).asElement())
                : Optional.empty();
    }

    /** Whether a type is this class, with any type arguments. */
    public static boolean is(TypeMirror type, Class<?> expected) {
        return elementOf(type)
                .filter(element -> element.getQualifiedName().contentEquals(expected.getCanonicalName()))
                .isPresent();
    }

    /** A type as its author would write it, without packages. */
    public static String spelling(TypeMirror type) {
        return TypeName.get(type).toString().replaceAll("\\b(\\p{Ll}\\w*\\.)+", "");
    }

    /** The value of an annotation's {@code Class} member, unless it was left at its default. */
    public static Optional<TypeMirror> classValue(
            Element element, Class<? extends Annotation> annotation, String member) {
        return element.getAnnotationMirrors().stream()
                .filter(mirror -> is(mirror.getAnnotationType(), annotation))
                .flatMap(mirror -> mirror.getElementValues().entrySet().stream())
                .filter(value -> value.getKey().getSimpleName().contentEquals(member))
                .findFirst()
                .map(value -> {
                    if (value.getValue().getValue() instanceof TypeMirror type && type.getKind() != TypeKind.ERROR) {
                        return type;
                    }
                    throw new Problem(
                            element, "the class in `" + member + "` cannot be found. Check its spelling and imports");
                });
    }

    /** The methods that an implementation of an interface must have, each once, its own first and in order. */
    public static List<ExecutableElement> abstractMethods(Round round, TypeElement type) {
        Elements elements = round.elements();
        List<ExecutableElement> ofObject = ElementFilter.methodsIn(
                elements.getTypeElement(Object.class.getName()).getEnclosedElements());
        List<ExecutableElement> members = ElementFilter.methodsIn(elements.getAllMembers(type));
        return declaredMethods(type)
                .distinct()
                .filter(members::contains)
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                .filter(method -> members.stream().noneMatch(other -> elements.overrides(other, method, type)))
                .filter(method -> ofObject.stream()
                        .noneMatch(other -> other.getModifiers().contains(Modifier.PUBLIC)
                                && elements.overrides(method, other, type)))
                .toList();
    }

    /** Its own, and then those of each interface that it extends. The order of inherited members is not the compiler's to keep. */
    private static Stream<ExecutableElement> declaredMethods(TypeElement type) {
        return Stream.concat(
                ElementFilter.methodsIn(type.getEnclosedElements()).stream(),
                type.getInterfaces().stream()
                        .flatMap(extended -> elementOf(extended).stream())
                        .flatMap(Declarations::declaredMethods));
    }

    /** Checks that code in the package of {@code user} can name a type. */
    public static void requireVisible(TypeElement type, TypeElement user, Element at) {
        boolean samePackage =
                ClassName.get(type).packageName().equals(ClassName.get(user).packageName());
        for (Element level = type; level instanceof TypeElement; level = level.getEnclosingElement()) {
            Set<Modifier> modifiers = level.getModifiers();
            if (modifiers.contains(Modifier.PRIVATE)) {
                throw new Problem(
                        at, level.getSimpleName() + " is private, so generated code cannot use it. Remove `private`");
            } else if (!samePackage && !modifiers.contains(Modifier.PUBLIC)) {
                throw new Problem(at, level.getSimpleName() + " is hidden in another package. Make it public");
            }
        }
    }
}
