package org.orrery.processor.source;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * A place for one value: a parameter, or a component of a record.
 *
 * @param element where an error about it points
 * @param annotated the elements that may carry its annotations
 */
public record Slot(String name, TypeMirror type, String description, Element element, List<Element> annotated) {
    /** The parameters of a method, with the types that they have as members of {@code owner}. */
    public static List<Slot> parametersOf(Round round, TypeElement owner, ExecutableElement method) {
        Javadoc javadoc = Javadoc.of(round, method);
        List<? extends TypeMirror> types =
                Signature.typeOf(round, owner, method).getParameterTypes();
        List<Slot> slots = new ArrayList<>();
        for (VariableElement parameter : method.getParameters()) {
            String name = parameter.getSimpleName().toString();
            slots.add(new Slot(name, types.get(slots.size()), javadoc.parameter(name), parameter, List.of(parameter)));
        }
        return slots;
    }

    public static List<Slot> componentsOf(Round round, TypeElement record) {
        Javadoc javadoc = Javadoc.of(round, record);
        List<Slot> slots = new ArrayList<>();
        for (RecordComponentElement component : record.getRecordComponents()) {
            String name = component.getSimpleName().toString();
            // The compiler knows the line of a component's field, and not always that of the component.
            Element field = ElementFilter.fieldsIn(record.getEnclosedElements()).stream()
                    .filter(candidate -> candidate.getSimpleName().contentEquals(name))
                    .map(Element.class::cast)
                    .findFirst()
                    .orElse(record);
            // A record from another jar keeps its annotations on the accessor.
            List<Element> annotated = Stream.<Element>concat(
                            Stream.of(component), Stream.ofNullable(component.getAccessor()))
                    .toList();
            slots.add(new Slot(name, component.asType(), javadoc.parameter(name), field, annotated));
        }
        return slots;
    }

    public <A extends Annotation> Optional<A> find(Class<A> annotation) {
        return annotated.stream()
                .flatMap(carrier -> Stream.ofNullable(carrier.getAnnotation(annotation)))
                .findFirst();
    }

    public boolean has(Class<? extends Annotation> annotation) {
        return find(annotation).isPresent();
    }

    /** A problem whose text starts with this slot's name. */
    public Problem problem(String rest) {
        return new Problem(element, name + " " + rest);
    }
}
