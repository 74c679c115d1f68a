package org.orrery.processor.reach;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills a {@link CallGraph}: a method leads to all that it mentions, and a variable to all that is put into it. */
final class UseScanner extends TreeScanner<@Nullable Void, Holders> {
    private static final String OUTPUTS = "Outputs";
    private static final String CONTEXT = "Context";
    private static final Set<Tree.Kind> SCOPES = EnumSet.of(
            Tree.Kind.BLOCK,
            Tree.Kind.METHOD,
            Tree.Kind.LAMBDA_EXPRESSION,
            Tree.Kind.FOR_LOOP,
            Tree.Kind.ENHANCED_FOR_LOOP,
            Tree.Kind.TRY,
            Tree.Kind.CATCH,
            Tree.Kind.SWITCH,
            Tree.Kind.SWITCH_EXPRESSION);

    /** Once a component is constructed, another object is taken to keep an argument only if its method starts like this. */
    private static final Pattern KEEPING =
            Pattern.compile("add|put|set|offer|push|insert|compute|register|bind|attach");

    private final CallGraph graph;
    private final ClassTree component;
    private final Set<String> connectorMethods;
    private final Scopes scopes;
    private boolean constructing;

    UseScanner(CallGraph graph, ClassTree component, Set<String> connectorMethods) {
        this.graph = graph;
        this.component = component;
        this.connectorMethods = connectorMethods;
        scopes = new Scopes(component);
    }

    void scanComponent() {
        scopes.within(
                component.getMembers(),
                () -> component.getMembers().forEach(member -> {
                    constructing = member instanceof BlockTree
                            || (member instanceof MethodTree method && method.getReturnType() == null);
                    scan(member, Holders.of(member));
                }));
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, Holders holders) {
        if (tree != null && SCOPES.contains(tree.getKind())) {
            scopes.within(List.of(), () -> super.scan(tree, holders));
            return null;
        }
        return super.scan(tree, holders);
    }

    @Override
    public @Nullable Void visitClass(ClassTree type, Holders holders) {
        scopes.declare(type);
        link(holders.all(), type);
        scopes.within(
                type.getMembers(),
                () -> type.getMembers().forEach(member -> {
                    graph.link(type, member);
                    if (member instanceof MethodTree method
                            && type.getSimpleName().contentEquals(OUTPUTS)) {
                        // A default method calls the others without a receiver.
                        Use use = new Use.OfOutputs(method.getName().toString());
                        graph.link(use, method);
                        graph.link(method, use);
                    }
                    scan(member, Holders.of(member));
                }));
        return null;
    }

    @Override
    public @Nullable Void visitMethod(MethodTree method, Holders holders) {
        method.getParameters().forEach(parameter -> scan(parameter, holders));
        return scan(method.getBody(), holders);
    }

    @Override
    public @Nullable Void visitVariable(VariableTree variable, Holders holders) {
        scopes.declare(variable);
        scan(variable.getType(), Holders.of(variable));
        Holders running = holders.running().contains(variable) ? new Holders(List.of(), List.of()) : holders.consumed();
        return scan(variable.getInitializer(), running.alsoStoring(keepers(List.of(variable))));
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree assignment, Holders holders) {
        if (scopes.variables(assignment.getVariable()).isEmpty()) {
            scan(assignment.getVariable(), holders.consumed());
        }
        return scan(assignment.getExpression(), holders.alsoStoring(keepersIn(assignment.getVariable())));
    }

    @Override
    public @Nullable Void visitLambdaExpression(LambdaExpressionTree lambda, Holders holders) {
        return super.visitLambdaExpression(lambda, holders.deferred());
    }

    @Override
    public @Nullable Void visitSynchronized(SynchronizedTree block, Holders holders) {
        return scan(block.getBlock(), holders);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree name, Holders holders) {
        mention(name, holders);
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, Holders holders) {
        mention(select, holders);
        return Scopes.isThis(select.getExpression()) ? null : scan(select.getExpression(), holders);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree reference, Holders holders) {
        callOn(reference.getQualifierExpression(), reference.getName().toString(), List.of(), holders.deferred());
        return null;
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, Holders holders) {
        String name = Scopes.lastName(call.getMethodSelect());
        if (call.getMethodSelect() instanceof MemberSelectTree select) {
            callOn(select.getExpression(), name, call.getArguments(), holders);
        } else {
            callOwn(scopes.methods(name.equals("this") ? "<init>" : name), call.getArguments(), holders);
        }
        return null;
    }

    private void callOn(
            ExpressionTree receiver, String name, List<? extends ExpressionTree> arguments, Holders holders) {
        if (hasType(receiver, OUTPUTS)) {
            link(holders.all(), new Use.OfOutputs(name));
            scan(arguments, holders.consumed());
        } else if (hasType(receiver, CONTEXT)) {
            if (name.equals("time") || name.startsWith("dispatch")) {
                link(holders.running(), name.equals("time") ? Use.Other.TIME : Use.Other.DISPATCH);
            }
            scan(arguments, holders.consumed());
        } else if (Scopes.isThis(receiver) || !scopes.methodsOn(receiver, name).isEmpty()) {
            callOwn(scopes.methodsOn(receiver, name), arguments, holders);
        } else if (connectorMethods.contains(name) && !name.equals("get") && !runsInConstructor(holders)) {
            // What a connector answers is not a connector. Outlet.get is the one that hands a connector on.
            // No output is bound yet in a constructor, so a method of this name is a helper's there.
            scan(receiver, holders.consumed());
            scan(arguments, holders.consumed());
        } else {
            scan(receiver, holders);
            boolean keeps = constructing || KEEPING.matcher(name).lookingAt();
            scan(arguments, keeps ? holders.alsoStoring(keepersIn(receiver)) : holders);
        }
    }

    private void callOwn(List<MethodTree> overloads, List<? extends ExpressionTree> arguments, Holders holders) {
        for (MethodTree method : overloads) {
            link(method.getReturnType() instanceof PrimitiveTypeTree ? holders.running() : holders.all(), method);
        }
        for (int i = 0; i < arguments.size(); i++) {
            int position = i;
            List<VariableTree> parameters = overloads.stream()
                    .filter(method -> position < method.getParameters().size())
                    .<VariableTree>map(method -> method.getParameters().get(position))
                    .toList();
            boolean followed = !parameters.isEmpty()
                    && Stream.of(OUTPUTS, CONTEXT)
                            .anyMatch(type -> hasType(arguments.get(position), type)
                                    && parameters.stream().allMatch(parameter -> isA(parameter, type)));
            if (!followed) {
                scan(arguments.get(i), holders.alsoStoring(keepers(parameters)));
            }
        }
    }

    private void mention(ExpressionTree name, Holders holders) {
        // Nothing in the component holds what a constructor gives away, so any method may come by it.
        boolean givenAway = runsInConstructor(holders) && holders.storing().isEmpty();
        List<Object> users = givenAway ? List.of(CallGraph.EVERY_METHOD) : holders.all();
        boolean self = Scopes.isThis(name);
        if (self || hasType(name, OUTPUTS)) {
            link(users, Use.Other.ANY_OUTPUT);
        }
        if (self || hasType(name, CONTEXT)) {
            link(users, Use.Other.TIME);
            link(users, Use.Other.DISPATCH);
        }
        scopes.variables(name).forEach(variable -> link(holders.all(), variable));
        scopes.classes(Scopes.lastName(name)).forEach(type -> link(holders.all(), type));
    }

    /** A lambda that a constructor stores runs later. */
    private boolean runsInConstructor(Holders holders) {
        return constructing && holders.running().size() == 1;
    }

    /** The variables that come to hold whatever is put into an expression such as {@code slots[i].outlet}. */
    private List<VariableTree> keepersIn(Tree expression) {
        List<VariableTree> named = scopes.variables(expression);
        if (!named.isEmpty()) {
            return keepers(named);
        } else if (expression instanceof ArrayAccessTree element) {
            return keepersIn(element.getExpression());
        } else if (expression instanceof MethodInvocationTree call) {
            return keepersIn(call.getMethodSelect());
        }
        return expression instanceof MemberSelectTree select ? keepersIn(select.getExpression()) : List.of();
    }

    private static List<VariableTree> keepers(List<VariableTree> variables) {
        return variables.stream()
                .filter(variable -> !(variable.getType() instanceof PrimitiveTypeTree))
                .toList();
    }

    private boolean hasType(Tree expression, String type) {
        return scopes.variables(expression).stream().anyMatch(variable -> isA(variable, type));
    }

    private static boolean isA(VariableTree variable, String type) {
        return Scopes.lastName(variable.getType()).equals(type);
    }

    private void link(List<Object> from, Object to) {
        from.forEach(node -> graph.link(node, to));
    }
}
