package org.orrery.processor.component;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.orrery.component.Active;
import org.orrery.component.Context;
import org.orrery.component.Current;
import org.orrery.component.Queued;
import org.orrery.model.Execution;
import org.orrery.processor.packing.Shapes;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Javadoc;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/** The class of a component: its kind, its nested types and its constructor. */
final class ComponentClass {
    static final String OUTPUTS = "Outputs";
    static final String SETTINGS = "Settings";
    static final String PARAMETERS = "Parameters";

    /** What a constructor can take. */
    enum Argument {
        OUTPUTS,
        SETTINGS,
        PARAMETERS,
        CONTEXT
    }

    private final Round round;
    private final TypeElement element;
    private final Shapes shapes;
    private final Optional<List<Argument>> arguments;

    ComponentClass(Round round, TypeElement element) {
        this.round = round;
        this.element = element;
        shapes = new Shapes(round, element);
        if (element.getKind() != ElementKind.CLASS) {
            throw new Problem(element, name() + " is not a class. A component is a final class");
        }
        round.check(element, this::checkClass);
        arguments = round.attempt(element, this::readConstructor);
    }

    Round round() {
        return round;
    }

    TypeElement element() {
        return element;
    }

    Shapes shapes() {
        return shapes;
    }

    String name() {
        return element.getSimpleName().toString();
    }

    String binaryName() {
        return round.elements().getBinaryName(element).toString();
    }

    Execution execution() {
        return element.getAnnotation(Active.class) != null
                ? Execution.ACTIVE
                : element.getAnnotation(Queued.class) != null ? Execution.QUEUED : Execution.PASSIVE;
    }

    int queueDepth() {
        return Optional.ofNullable(element.getAnnotation(Active.class))
                .map(Active::queueDepth)
                .or(() ->
                        Optional.ofNullable(element.getAnnotation(Queued.class)).map(Queued::queueDepth))
                .orElse(0);
    }

    List<Argument> arguments() {
        return arguments.orElse(List.of());
    }

    /** False also while the constructor is in error, so that one mistake makes one message. */
    boolean lacksContext() {
        return arguments.filter(taken -> !taken.contains(Argument.CONTEXT)).isPresent();
    }

    Optional<TypeElement> outputs() {
        return nested(OUTPUTS).filter(type -> type.getKind() == ElementKind.INTERFACE);
    }

    Optional<TypeElement> settings() {
        return nested(SETTINGS).filter(type -> type.getKind() == ElementKind.RECORD);
    }

    Optional<TypeElement> parameters() {
        return nested(PARAMETERS).filter(type -> type.getKind() == ElementKind.RECORD);
    }

    /** The abstract methods of the {@code Outputs} interface. */
    List<ExecutableElement> outputMethods() {
        return outputs().map(type -> Declarations.abstractMethods(round, type)).orElse(List.of());
    }

    List<ExecutableElement> methods() {
        return ElementFilter.methodsIn(element.getEnclosedElements());
    }

    /** Reads each of the class's methods that has an annotation. Those in error are reported and left out. */
    <A extends Annotation, T> List<T> readHandlers(Class<A> annotation, BiFunction<Handler, A, T> reader) {
        return read(
                methods(),
                annotation,
                (method, declared) -> reader.apply(new Handler(round, element, method), declared));
    }

    /** The same for the methods of the {@code Outputs} interface. */
    <A extends Annotation, T> List<T> readOutputs(Class<A> annotation, BiFunction<Signature, A, T> reader) {
        return read(
                outputMethods(),
                annotation,
                (method, declared) ->
                        reader.apply(new Signature(round, outputs().orElseThrow(), method), declared));
    }

    String describe(Element declaration) {
        return Javadoc.of(round, declaration).summary();
    }

    private <A extends Annotation, T> List<T> read(
            List<ExecutableElement> methods, Class<A> annotation, BiFunction<ExecutableElement, A, T> reader) {
        List<T> read = new ArrayList<>();
        for (ExecutableElement method : methods) {
            A declared = method.getAnnotation(annotation);
            if (declared != null) {
                round.attempt(method, () -> reader.apply(method, declared)).ifPresent(read::add);
            }
        }
        return read;
    }

    private Optional<TypeElement> nested(String name) {
        return ElementFilter.typesIn(element.getEnclosedElements()).stream()
                .filter(type -> type.getSimpleName().contentEquals(name))
                .findFirst();
    }

    private void checkClass() {
        Set<Modifier> modifiers = element.getModifiers();
        if (ComponentWriter.KINDS.stream()
                        .filter(kind -> element.getAnnotation(kind) != null)
                        .count()
                > 1) {
            round.error(element, name() + " has more than one of @Passive, @Queued and @Active. Keep one");
        }
        if (!modifiers.contains(Modifier.FINAL) || !element.getTypeParameters().isEmpty()) {
            round.error(element, name() + " is a component. Make it a final class with no type parameters");
        }
        if (element.getNestingKind().isNested() && !modifiers.contains(Modifier.STATIC)) {
            round.error(element, name() + " is an inner class, so it cannot be constructed on its own. Make it static");
        }
        if (execution() != Execution.PASSIVE && queueDepth() < 1) {
            round.error(element, name() + " has a queueDepth of " + queueDepth() + ". Give it at least 1");
        }
        nested(SETTINGS)
                .filter(type -> settings().isEmpty())
                .ifPresent(type -> round.error(type, "Settings is not a record. Make it one"));
        nested(OUTPUTS)
                .filter(type -> outputs().isEmpty() || !type.getTypeParameters().isEmpty())
                .ifPresent(type ->
                        round.error(type, "Outputs is not a plain interface. Make it one, with no type parameters"));
        nested(PARAMETERS)
                .filter(type ->
                        parameters().isEmpty() || !type.getTypeParameters().isEmpty())
                .ifPresent(type ->
                        round.error(type, "Parameters is not a plain record. Make it one, with no type parameters"));
        parameters().ifPresent(type -> round.check(type, () -> Declarations.requireVisible(type, element, type)));
        TypeElement innermost = outputs().orElse(element);
        Declarations.requireVisible(innermost, element, innermost);
    }

    private List<Argument> readConstructor() {
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(element.getEnclosedElements()).stream()
                .filter(constructor -> !constructor.getModifiers().contains(Modifier.PRIVATE))
                .toList();
        if (constructors.size() != 1) {
            throw new Problem(
                    constructors.isEmpty() ? element : constructors.get(1),
                    name() + " has " + constructors.size()
                            + " constructors that are not private. Give it one, which takes any of Outputs, Settings, Current<Parameters> and Context");
        }
        Handler.requireUnchecked(round, constructors.get(0), "the constructor");
        List<Argument> taken = new ArrayList<>();
        for (VariableElement parameter : constructors.get(0).getParameters()) {
            Optional<Argument> argument = argumentFor(parameter.asType());
            if (argument.isEmpty() || taken.contains(argument.get())) {
                round.error(
                        parameter,
                        parameter.getSimpleName() + " cannot be supplied. A constructor takes the component's"
                                + " own Outputs, its own Settings, a Current of its own Parameters and a Context, each at most once");
            } else {
                taken.add(argument.get());
            }
        }
        if (parameters().isPresent()
                && !taken.contains(Argument.PARAMETERS)
                && taken.size() == constructors.get(0).getParameters().size()) {
            round.error(
                    parameters().orElseThrow(),
                    "nothing can read these parameters. Take a Current<Parameters> in the constructor");
        }
        return taken;
    }

    private Optional<Argument> argumentFor(TypeMirror type) {
        Optional<TypeElement> named = Declarations.elementOf(type);
        if (Declarations.is(type, Context.class)) {
            return Optional.of(Argument.CONTEXT);
        } else if (Declarations.is(type, Current.class)) {
            return ((DeclaredType) type)
                    .getTypeArguments().stream()
                            .findFirst()
                            .flatMap(Declarations::elementOf)
                            .filter(of -> Optional.of(of).equals(nested(PARAMETERS)))
                            .map(of -> Argument.PARAMETERS);
        } else if (named.equals(nested(OUTPUTS))) {
            return named.map(found -> Argument.OUTPUTS);
        }
        return named.equals(nested(SETTINGS)) ? named.map(found -> Argument.SETTINGS) : Optional.empty();
    }
}
