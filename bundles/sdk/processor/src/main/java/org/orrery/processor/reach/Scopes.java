package org.orrery.processor.reach;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the declaration that a name stands for, at the point that a scan has come to. */
final class Scopes {
    private final Deque<List<Tree>> open = new ArrayDeque<>();
    private final List<VariableTree> fields = new ArrayList<>();
    private final ClassTree component;

    Scopes(ClassTree component) {
        this.component = component;
        collectFields(component);
    }

    /** Runs a scan inside a new scope, which starts with these declarations. */
    void within(List<? extends Tree> declarations, Runnable scan) {
        open.push(new ArrayList<>(declarations));
        scan.run();
        open.pop();
    }

    void declare(Tree declaration) {
        open.element().add(declaration);
    }

    /** The variables that an expression may be: the one that a plain name means, or each field of the selected name. */
    List<VariableTree> variables(Tree expression) {
        if (expression instanceof IdentifierTree plain) {
            return innermost(VariableTree.class, VariableTree::getName, plain.getName());
        } else if (expression instanceof MemberSelectTree select) {
            return fields.stream()
                    .filter(field -> field.getName().contentEquals(select.getIdentifier()))
                    .toList();
        }
        return List.of();
    }

    List<MethodTree> methods(CharSequence name) {
        return innermost(MethodTree.class, MethodTree::getName, name);
    }

    List<ClassTree> classes(CharSequence name) {
        return innermost(ClassTree.class, ClassTree::getSimpleName, name);
    }

    /** The methods that a call on this receiver may mean, if it is {@code this} or the component's class. */
    List<MethodTree> methodsOn(Tree receiver, CharSequence name) {
        if (!isThis(receiver) && !lastName(receiver).contentEquals(component.getSimpleName())) {
            return List.of();
        }
        return open.stream()
                .flatMap(scope -> named(scope, MethodTree.class, MethodTree::getName, name).stream())
                .toList();
    }

    static boolean isThis(Tree expression) {
        return lastName(expression).equals("this");
    }

    /** {@code c}, for {@code c} and for {@code a.b.c}. For any other tree, nothing. */
    static String lastName(@Nullable Tree tree) {
        if (tree instanceof MemberSelectTree select) {
            return select.getIdentifier().toString();
        } else if (tree instanceof AnnotatedTypeTree annotated) {
            return lastName(annotated.getUnderlyingType());
        }
        return tree instanceof IdentifierTree plain ? plain.getName().toString() : "";
    }

    private <T extends Tree> List<T> innermost(Class<T> kind, Function<T, CharSequence> nameOf, CharSequence name) {
        return open.stream()
                .map(scope -> named(scope, kind, nameOf, name))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static <T extends Tree> List<T> named(
            List<Tree> scope, Class<T> kind, Function<T, CharSequence> nameOf, CharSequence name) {
        return scope.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .filter(declaration -> CharSequence.compare(nameOf.apply(declaration), name) == 0)
                .toList();
    }

    private void collectFields(ClassTree type) {
        for (Tree member : type.getMembers()) {
            if (member instanceof VariableTree field) {
                fields.add(field);
            } else if (member instanceof ClassTree nested) {
                collectFields(nested);
            }
        }
    }
}
