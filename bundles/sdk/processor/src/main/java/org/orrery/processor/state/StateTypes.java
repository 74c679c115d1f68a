package org.orrery.processor.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.orrery.component.Connector;
import org.orrery.component.Event;
import org.orrery.component.Output;
import org.orrery.component.Telemetry;
import org.orrery.glue.Treatment;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;

/** What the checks need to know about a type, and about the members of a class. */
final class StateTypes {
    private static final List<String> JDK = List.of("java.", "javax.", "jdk.", "sun.", "com.sun.");

    private StateTypes() {}

    static Optional<Treatment> treatmentOf(Round round, TypeElement type) {
        String name = round.elements().getBinaryName(type).toString();
        // The alternatives of a sealed value type are nested in it.
        return Treatment.of(name)
                .or(() -> Treatment.of(name.replaceFirst("\\$.*", "")).filter(Treatment.VALUE::equals));
    }

    static boolean isOfJdk(TypeElement type) {
        return JDK.stream().anyMatch(type.getQualifiedName().toString()::startsWith);
    }

    /** Whether the runtime gives each component object its own objects of this type. */
    static boolean isHandle(Round round, TypeElement type) {
        return treatmentOf(round, type).orElse(null) == Treatment.HANDLE
                || type.getAnnotation(Connector.class) != null
                || type.getKind() == ElementKind.INTERFACE
                        && (type.getSimpleName().contentEquals("Outputs")
                                || ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                                        .anyMatch(StateTypes::isOutputMethod));
    }

    private static boolean isOutputMethod(ExecutableElement method) {
        return Stream.of(Output.class, Event.class, Telemetry.class)
                .anyMatch(role -> method.getAnnotation(role) != null);
    }

    /** The class and those of its superclasses that are not the JDK's. */
    static List<TypeElement> levels(TypeElement type) {
        List<TypeElement> levels = new ArrayList<>();
        for (TypeElement level = type;
                level != null && !isOfJdk(level);
                level = Declarations.elementOf(level.getSuperclass()).orElse(null)) {
            levels.add(level);
        }
        return levels;
    }

    /** The fields of every kind, inherited ones included. */
    static List<VariableElement> fields(TypeElement type) {
        return levels(type).stream()
                .flatMap(level -> ElementFilter.fieldsIn(level.getEnclosedElements()).stream())
                .filter(field -> field.getKind() == ElementKind.FIELD)
                .toList();
    }

    /** The fields that a swap looks at. */
    static List<VariableElement> carriedFields(TypeElement type) {
        return fields(type).stream()
                .filter(field -> !has(field, Modifier.STATIC) && !has(field, Modifier.TRANSIENT))
                .toList();
    }

    static TypeElement ownerOf(Element member) {
        return (TypeElement) requireNonNull(member.getEnclosingElement());
    }

    static boolean has(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }
}
