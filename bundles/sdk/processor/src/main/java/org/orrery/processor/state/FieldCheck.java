package org.orrery.processor.state;

import static org.orrery.processor.state.StateTypes.has;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.orrery.glue.Treatment;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;

/** Follows a component's fields through their declared types, and reports each that can change but cannot be carried. */
public final class FieldCheck {
    private static final String RESTORE = "Make the field transient, and ";
    private static final Set<String> LAMBDA_TYPES =
            Set.of("java.lang.Runnable", "java.util.Comparator", "java.util.concurrent.Callable");

    /** More than any real declaration has, and an end to one whose type arguments grow at each step. */
    private static final int MAX_DEPTH = 32;

    /**
     * Where an object is held.
     *
     * @param blame the nearest field on the path that is being compiled
     * @param fixed whether it is in a final field, so that the successor's constructor can supply its own
     * @param structure whether the successor's constructor also builds the object that has that field
     * @param foreign whether that field is in a class from another jar, which the user cannot change
     */
    private record Place(String path, int depth, Element blame, boolean fixed, boolean structure, boolean foreign) {
        Place element(boolean inStructure) {
            return new Place(path + "[]", depth + 1, blame, false, inStructure, foreign);
        }
    }

    private final Round round;
    private final TypeElement component;
    private final Set<String> visited = new HashSet<>();
    private final Set<Element> blamed = new HashSet<>();

    private FieldCheck(Round round, TypeElement component) {
        this.round = round;
        this.component = component;
    }

    /** Runs every check of a component's state. */
    public static void checkComponent(Round round, TypeElement component) {
        new FieldCheck(round, component)
                .checkFields(
                        (DeclaredType) component.asType(),
                        new Place(component.getSimpleName().toString(), 0, component, true, true, false));
        new StaticCheck(round, component).check();
        new ResumeCheck(round, component).check();
    }

    private void check(TypeMirror type, Place place) {
        switch (type.getKind()) {
            case ARRAY -> {
                TypeMirror element = ((ArrayType) type).getComponentType();
                check(element, place.element(place.structure() && !isRecord(element)));
            }
            case WILDCARD ->
                check(
                        Objects.requireNonNullElse(
                                ((WildcardType) type).getExtendsBound(),
                                round.elements()
                                        .getTypeElement(Object.class.getName())
                                        .asType()),
                        place);
            case TYPEVAR -> check(round.types().erasure(((TypeVariable) type).getUpperBound()), place);
            case DECLARED -> checkDeclared((DeclaredType) type, place);
            default -> {}
        }
    }

    private void checkDeclared(DeclaredType type, Place place) {
        TypeElement element = (TypeElement) type.asElement();
        Optional<Treatment> treatment = StateTypes.treatmentOf(round, element);
        if (treatment.isPresent()) {
            checkTreated(type, treatment.get(), place);
        } else if (element.getKind() == ElementKind.ENUM
                || element.equals(component)
                || StateTypes.isHandle(round, element)
                || element.getKind() == ElementKind.RECORD
                        && element.getSimpleName().contentEquals("Settings")) {
            return;
        } else if (Declarations.is(type, Object.class)) {
            if (!place.fixed()) {
                reportOpen(type, place);
            }
        } else if (StateTypes.isOfJdk(element) && !isLambdaType(element)) {
            report(
                    place,
                    "is " + article(type) + ", which a swap cannot carry",
                    RESTORE
                            + "if the constructor does not set it, let go of it in an @OnRetire method and restore it in an @OnResume method");
        } else if (has(element, Modifier.ABSTRACT)
                && !has(element, Modifier.SEALED)
                && !(place.fixed() && place.structure())) {
            reportOpen(type, place);
        } else {
            checkClass(type, element, place);
        }
    }

    private void checkTreated(DeclaredType type, Treatment treatment, Place place) {
        if (treatment == Treatment.SHARED) {
            type.getTypeArguments().stream()
                    .filter(this::mentionsOwnClass)
                    .findFirst()
                    .ifPresent(own -> report(
                            place,
                            "is " + article(type)
                                    + ", which a swap hands over as it is, so it would keep the old version's "
                                    + Declarations.spelling(own),
                            "Have it hold a type of the JDK or of another bundle, or make the field transient"));
        } else if (treatment == Treatment.CONTAINER) {
            boolean mayBeBuilt = Stream.of(List.class, Map.class, EnumMap.class, Optional.class)
                    .anyMatch(kind -> Declarations.is(type, kind));
            if (type.getTypeArguments().isEmpty()) {
                report(
                        place,
                        "is a raw " + Declarations.spelling(type) + ", which could hold anything",
                        "Give it type arguments");
            }
            for (TypeMirror argument : type.getTypeArguments()) {
                check(argument, place.element(place.structure() && mayBeBuilt && !isRecord(argument)));
            }
        }
    }

    private void checkClass(DeclaredType type, TypeElement element, Place place) {
        if (place.depth() > MAX_DEPTH || !visited.add(type + " " + place.fixed() + place.structure())) {
            return;
        }
        List<TypeElement> levels = StateTypes.levels(element);
        if (!levels.isEmpty()) {
            Declarations.elementOf(levels.get(levels.size() - 1).getSuperclass())
                    .filter(FieldCheck::hidesState)
                    .ifPresent(base -> report(
                            place,
                            "is " + article(type) + ", which extends " + base.getSimpleName()
                                    + ", whose fields a swap cannot reach",
                            "Keep the " + base.getSimpleName() + " in a field instead, or make this field transient"));
        }
        checkFields(type, place);
        for (TypeMirror alternative : element.getPermittedSubclasses()) {
            Declarations.elementOf(alternative).ifPresent(sub -> check(asSubtype(sub, type), place));
        }
    }

    /** Takes an alternative to pass its type parameters on to its sealed type, as nearly all do. */
    private TypeMirror asSubtype(TypeElement alternative, DeclaredType sealed) {
        return alternative.getTypeParameters().size()
                                == sealed.getTypeArguments().size()
                        && !sealed.getTypeArguments().isEmpty()
                ? round.types()
                        .getDeclaredType(alternative, sealed.getTypeArguments().toArray(TypeMirror[]::new))
                : alternative.asType();
    }

    private void checkFields(DeclaredType type, Place place) {
        TypeElement element = (TypeElement) type.asElement();
        boolean constructed = place.structure() || hasConstructorWithoutArguments(element);
        for (VariableElement field : StateTypes.carriedFields(element)) {
            boolean fixed = has(field, Modifier.FINAL);
            // The field of a record has no line of its own, and cannot be made transient.
            boolean blames = round.isInSource(field) && element.getKind() != ElementKind.RECORD;
            check(
                    round.types().asMemberOf(type, field),
                    new Place(
                            place.path() + "." + field.getSimpleName(),
                            place.depth() + 1,
                            blames ? field : place.blame(),
                            fixed,
                            fixed && constructed,
                            !round.isInSource(field)));
        }
    }

    private static boolean hasConstructorWithoutArguments(TypeElement type) {
        return type.getKind() == ElementKind.CLASS
                && (!type.getNestingKind().isNested() || has(type, Modifier.STATIC))
                && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                        .anyMatch(constructor -> constructor.getParameters().isEmpty());
    }

    private static boolean hidesState(TypeElement base) {
        String name = base.getQualifiedName().toString();
        return !Set.of("java.lang.Object", "java.lang.Record", "java.lang.Number")
                        .contains(name)
                && !name.startsWith("java.util.Abstract");
    }

    private static boolean isLambdaType(TypeElement type) {
        String name = type.getQualifiedName().toString();
        return name.startsWith("java.util.function.") || LAMBDA_TYPES.contains(name);
    }

    private static boolean isRecord(TypeMirror type) {
        return Declarations.elementOf(type)
                .filter(element -> element.getKind() == ElementKind.RECORD)
                .isPresent();
    }

    private boolean mentionsOwnClass(TypeMirror type) {
        if (type instanceof ArrayType array) {
            return mentionsOwnClass(array.getComponentType());
        } else if (type instanceof WildcardType wildcard) {
            return wildcard.getExtendsBound() != null && mentionsOwnClass(wildcard.getExtendsBound());
        }
        return type instanceof DeclaredType declared
                && (round.isInSource(declared.asElement())
                        || declared.getTypeArguments().stream().anyMatch(this::mentionsOwnClass));
    }

    private void reportOpen(DeclaredType type, Place place) {
        report(
                place,
                "can be any " + Declarations.spelling(type) + ", even a lambda or a class that a swap cannot carry",
                "Use an enum, a record or a sealed type; or make the field final or transient, if only the constructor fills it");
    }

    private static String article(TypeMirror type) {
        String spelling = Declarations.spelling(type);
        return ("AEIOU".indexOf(spelling.charAt(0)) < 0 ? "a " : "an ") + spelling;
    }

    private void report(Place place, String fault, String cure) {
        if (blamed.add(place.blame())) {
            String outside =
                    "That is in a class from another jar. Make " + place.blame().getSimpleName()
                            + " transient, so that a swap starts it afresh, and keep what must be carried in fields of your own";
            round.error(place.blame(), place.path() + " " + fault + ". " + (place.foreign() ? outside : cure));
        }
    }
}
