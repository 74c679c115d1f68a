package org.orrery.processor.component;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.orrery.component.BeforeQueue;
import org.orrery.component.ChannelNames;
import org.orrery.component.Command;
import org.orrery.component.Connector;
import org.orrery.component.Default;
import org.orrery.component.Event;
import org.orrery.component.Input;
import org.orrery.component.InstanceName;
import org.orrery.component.OnAlarm;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.OnInvalidCommand;
import org.orrery.component.OnParameterChange;
import org.orrery.component.OnResume;
import org.orrery.component.OnRetire;
import org.orrery.component.Output;
import org.orrery.component.RefersTo;
import org.orrery.component.SetUp;
import org.orrery.component.Stamp;
import org.orrery.component.StandardPorts;
import org.orrery.component.TearDown;
import org.orrery.component.Telemetry;
import org.orrery.component.Unique;
import org.orrery.component.Unit;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Slot;

/** Reports the annotations that stand where nothing would read them. */
public final class Placement {
    static final List<Class<? extends Annotation>> IN_OUTPUTS = List.of(Output.class, Event.class, Telemetry.class);

    private static final List<Class<? extends Annotation>> ON_HANDLERS = List.of(
            Input.class,
            Command.class,
            BeforeQueue.class,
            OnDrop.class,
            OnConnect.class,
            OnInvalidCommand.class,
            SetUp.class,
            TearDown.class,
            OnResume.class,
            OnRetire.class,
            OnAlarm.class,
            OnParameterChange.class);
    private static final String COMPONENT = "a class that is marked @Passive, @Queued or @Active";

    private final Round round;

    public Placement(Round round) {
        this.round = round;
    }

    public void check() {
        for (Class<? extends Annotation> annotation : ON_HANDLERS) {
            require(annotation, method -> isComponent(owner(method)), "a method of " + COMPONENT);
        }
        for (Class<? extends Annotation> annotation : IN_OUTPUTS) {
            require(
                    annotation,
                    Placement::isInOutputs,
                    "an abstract method of the Outputs interface inside " + COMPONENT
                            + ", or of a top-level interface for it to extend");
        }
        require(StandardPorts.class, Placement::isComponent, COMPONENT);
        require(
                Unit.class,
                field -> owner(field).getSimpleName().contentEquals(ComponentClass.PARAMETERS)
                        && isComponent(owner(owner(field))),
                "a field of the record Parameters inside " + COMPONENT);
        require(
                Stamp.class,
                parameter -> owner(parameter).getAnnotation(Event.class) != null
                        || owner(parameter).getAnnotation(Telemetry.class) != null,
                "the first parameter of an @Event or @Telemetry method");
        for (Class<? extends Annotation> annotation :
                List.of(Default.class, Unique.class, ChannelNames.class, InstanceName.class, RefersTo.class)) {
            require(
                    annotation,
                    element -> owner(element).getKind() == ElementKind.RECORD
                            || owner(owner(element)).getKind() == ElementKind.RECORD,
                    "a component of a record of settings");
        }
    }

    /** The interfaces that declare outputs for components to inherit. */
    public List<TypeElement> sharedOutputs() {
        return IN_OUTPUTS.stream()
                .flatMap(annotation -> round.annotatedWith(annotation).stream())
                .map(Placement::owner)
                .filter(Placement::isShared)
                .distinct()
                .map(TypeElement.class::cast)
                .toList();
    }

    private void require(Class<? extends Annotation> annotation, Predicate<Element> isInPlace, String place) {
        round.annotatedWith(annotation).stream()
                .filter(isInPlace.negate())
                .forEach(element -> round.error(
                        withALine(element),
                        "@" + annotation.getSimpleName() + " has no effect on " + element.getSimpleName()
                                + ". It belongs on " + place));
    }

    /** The compiler knows the line of a record's field, and not that of its component. */
    private Element withALine(Element element) {
        return element.getKind() == ElementKind.RECORD_COMPONENT
                ? Slot.componentsOf(round, (TypeElement) owner(element)).stream()
                        .filter(slot -> element.getSimpleName().contentEquals(slot.name()))
                        .map(Slot::element)
                        .findFirst()
                        .orElse(element)
                : element;
    }

    private static boolean isComponent(Element type) {
        return ComponentWriter.KINDS.stream().anyMatch(kind -> type.getAnnotation(kind) != null);
    }

    private static boolean isInOutputs(Element method) {
        Element type = owner(method);
        return method.getModifiers().contains(Modifier.ABSTRACT)
                && (isShared(type)
                        || type.getSimpleName().contentEquals(ComponentClass.OUTPUTS) && isComponent(owner(type)));
    }

    private static boolean isShared(Element type) {
        return type.getKind() == ElementKind.INTERFACE
                && owner(type).getKind() == ElementKind.PACKAGE
                && type.getAnnotation(Connector.class) == null;
    }

    private static Element owner(Element element) {
        return Objects.requireNonNullElse(element.getEnclosingElement(), element);
    }
}
