package org.orrery.processor.state;

import static org.orrery.processor.state.StateTypes.has;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.orrery.glue.Treatment;
import org.orrery.packed.Bytes;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;

/**
 * Reports state that belongs to a class and not to an object, since each version has classes of its own. It looks at the
 * component, the classes nested in it, and those that are compiled with it and that its fields lead to.
 */
final class StaticCheck {
    private static final String CURE =
            ", and a swap would lose it. Keep it in a field of the component, or mark it transient"
                    + " if it may start afresh";

    private final Round round;
    private final TypeElement component;
    private final Set<TypeElement> visited = new HashSet<>();

    StaticCheck(Round round, TypeElement component) {
        this.round = round;
        this.component = component;
    }

    void check() {
        visit(component);
    }

    private void visit(TypeElement type) {
        if (!round.isInSource(type) || !visited.add(type)) {
            return;
        }
        for (VariableElement field : StateTypes.fields(type)) {
            boolean ofClass = has(field, Modifier.STATIC) || type.getKind() == ElementKind.ENUM;
            if (ofClass && !has(field, Modifier.TRANSIENT) && round.isInSource(field) && changes(field)) {
                round.error(
                        field,
                        StateTypes.ownerOf(field).getSimpleName() + "." + field.getSimpleName()
                                + (has(field, Modifier.STATIC) ? " is static" : " belongs to an enum")
                                + " and can change" + CURE);
            }
            follow(field.asType());
        }
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::visit);
    }

    private void follow(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            follow(((ArrayType) type).getComponentType());
        } else if (type.getKind() == TypeKind.DECLARED) {
            visit((TypeElement) ((DeclaredType) type).asElement());
            ((DeclaredType) type).getTypeArguments().forEach(this::follow);
        }
    }

    private boolean changes(VariableElement field) {
        return changes(field, new HashSet<>());
    }

    /** An array and a {@link Bytes} pass as tables of constants, since Java has no other way to write one. */
    private boolean changes(VariableElement field, Set<TypeElement> seen) {
        TypeElement type = Declarations.elementOf(field.asType()).orElse(null);
        if (!has(field, Modifier.FINAL)) {
            return true;
        } else if (type == null || Declarations.is(field.asType(), Bytes.class) || !seen.add(type)) {
            return false;
        }
        Treatment treatment = StateTypes.treatmentOf(round, type).orElse(null);
        if (treatment == null) {
            return isThreaded(type)
                    || type.getKind() != ElementKind.ENUM
                            && StateTypes.carriedFields(type).stream().anyMatch(part -> changes(part, seen));
        }
        return switch (treatment) {
            case VALUE, HANDLE, LOCK -> false;
            case SHARED, CELL -> true;
            case CONTAINER ->
                isConstructed(field) || type.getQualifiedName().toString().startsWith("java.util.concurrent.");
        };
    }

    private static boolean isThreaded(TypeElement type) {
        return Declarations.is(type.asType(), Thread.class)
                || type.getKind() != ElementKind.ENUM
                        && type.getQualifiedName().toString().startsWith("java.util.concurrent.");
    }

    /** Whether a collection is made with {@code new}, which an unmodifiable one never is. */
    private boolean isConstructed(VariableElement field) {
        return round.trees()
                .map(trees -> trees.getTree(field))
                .filter(tree ->
                        tree instanceof VariableTree variable && variable.getInitializer() instanceof NewClassTree)
                .isPresent();
    }
}
