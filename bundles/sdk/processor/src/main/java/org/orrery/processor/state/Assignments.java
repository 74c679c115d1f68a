package org.orrery.processor.state;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import org.orrery.processor.source.Declarations;

/**
 * Finds the fields that a method gives a value, itself or through methods of its class and of its fields' classes. Bodies
 * have no types yet while annotations are processed, so it goes by names, and says too little where it is in doubt.
 */
final class Assignments extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final Trees trees;
    private final TypeElement owner;
    private final Set<VariableElement> assigned;
    private final Set<ExecutableElement> visited;
    private final Set<String> locals = new HashSet<>();

    /** The fields that an enclosing {@code if} has found null. Code that does so makes what is missing whenever it runs. */
    private final List<VariableElement> lazy = new ArrayList<>();

    private Assignments(Trees trees, TypeElement owner, Set<VariableElement> assigned, Set<ExecutableElement> visited) {
        this.trees = trees;
        this.owner = owner;
        this.assigned = assigned;
        this.visited = visited;
    }

    static Set<VariableElement> by(Trees trees, List<ExecutableElement> methods) {
        Set<VariableElement> assigned = new LinkedHashSet<>();
        Set<ExecutableElement> visited = new HashSet<>();
        methods.forEach(method -> follow(trees, method, assigned, visited));
        return assigned;
    }

    static boolean isNull(Tree expression) {
        return expression.getKind() == Tree.Kind.NULL_LITERAL;
    }

    private static void follow(
            Trees trees, ExecutableElement method, Set<VariableElement> assigned, Set<ExecutableElement> visited) {
        MethodTree source = trees.getTree(method);
        if (source != null && visited.add(method)) {
            new Assignments(trees, StateTypes.ownerOf(method), assigned, visited).scan(source, null);
        }
    }

    @Override
    public @Nullable Void visitClass(ClassTree local, @Nullable Void unused) {
        return null;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree local, @Nullable Void unused) {
        locals.add(local.getName().toString());
        return super.visitVariable(local, null);
    }

    @Override
    public @Nullable Void visitIf(IfTree statement, @Nullable Void unused) {
        Optional<VariableElement> missing = Optional.empty();
        if (statement.getCondition() instanceof ParenthesizedTree condition
                && condition.getExpression() instanceof BinaryTree test
                && test.getKind() == Tree.Kind.EQUAL_TO
                && isNull(test.getRightOperand())
                && visited.size() > 1) {
            missing = fieldOf(test.getLeftOperand());
        }
        missing.ifPresent(lazy::add);
        super.visitIf(statement, null);
        missing.ifPresent(lazy::remove);
        return null;
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
        if (!isNull(assignment.getExpression())) {
            fieldOf(assignment.getVariable())
                    .filter(field -> !lazy.contains(field))
                    .ifPresent(assigned::add);
        }
        return super.visitAssignment(assignment, null);
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
        if (call.getMethodSelect() instanceof IdentifierTree plain) {
            followAll(owner, plain.getName(), call);
        } else if (call.getMethodSelect() instanceof MemberSelectTree select) {
            classOf(select.getExpression()).ifPresent(type -> followAll(type, select.getIdentifier(), call));
        }
        return super.visitMethodInvocation(call, null);
    }

    private void followAll(TypeElement type, CharSequence name, MethodInvocationTree call) {
        StateTypes.levels(type).stream()
                .flatMap(level -> ElementFilter.methodsIn(level.getEnclosedElements()).stream())
                .filter(method -> method.getSimpleName().contentEquals(name)
                        && (method.isVarArgs()
                                || method.getParameters().size()
                                        == call.getArguments().size()))
                .forEach(method -> follow(trees, method, assigned, visited));
    }

    private Optional<TypeElement> classOf(ExpressionTree expression) {
        return expression instanceof IdentifierTree plain && plain.getName().contentEquals("this")
                ? Optional.of(owner)
                : fieldOf(expression).flatMap(field -> Declarations.elementOf(field.asType()));
    }

    private Optional<VariableElement> fieldOf(ExpressionTree expression) {
        if (expression instanceof IdentifierTree plain
                && !locals.contains(plain.getName().toString())) {
            return fieldNamed(owner, plain.getName());
        } else if (expression instanceof MemberSelectTree select) {
            return classOf(select.getExpression()).flatMap(type -> fieldNamed(type, select.getIdentifier()));
        }
        return Optional.empty();
    }

    private static Optional<VariableElement> fieldNamed(TypeElement type, CharSequence name) {
        return StateTypes.fields(type).stream()
                .filter(field -> field.getSimpleName().contentEquals(name))
                .findFirst();
    }
}
