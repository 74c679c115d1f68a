package org.orrery.processor.repeat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Warns of each {@link Hazard} in the source of one class. */
final class HazardScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final Trees trees;
    private final Imports imports;
    private final Set<Tree> warned;

    HazardScanner(Trees trees, Imports imports, Set<Tree> warned) {
        this.trees = trees;
        this.imports = imports;
        this.warned = warned;
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
        int arguments = call.getArguments().size();
        if (call.getMethodSelect() instanceof MemberSelectTree select) {
            check(classesNamed(select.getExpression()), select.getIdentifier(), arguments, select + "()");
        } else if (call.getMethodSelect() instanceof IdentifierTree bare && !isDeclared(bare.getName())) {
            check(imports.ownersOf(bare.getName().toString()), bare.getName(), arguments, bare + "()");
        }
        return super.visitMethodInvocation(call, null);
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree made, @Nullable Void unused) {
        check(
                classesNamed(made.getIdentifier()),
                "new",
                made.getArguments().size(),
                "new " + made.getIdentifier() + "()");
        return super.visitNewClass(made, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree reference, @Nullable Void unused) {
        CharSequence member =
                reference.getMode() == MemberReferenceTree.ReferenceMode.NEW ? "new" : reference.getName();
        check(classesNamed(reference.getQualifierExpression()), member, 0, reference.toString());
        return super.visitMemberReference(reference, null);
    }

    private Stream<String> classesNamed(Tree name) {
        return (name instanceof IdentifierTree plain && !isDeclared(plain.getName()))
                        || name instanceof MemberSelectTree
                ? imports.classesNamed(name.toString())
                : Stream.empty();
    }

    private void check(Stream<String> classes, CharSequence member, int arguments, String use) {
        Tree here = getCurrentPath().getLeaf();
        classes.flatMap(name -> Hazard.of(name, member, arguments).stream())
                .findFirst()
                .filter(hazard -> !isSuppressed() && warned.add(here))
                .ifPresent(hazard -> trees.printMessage(
                        Diagnostic.Kind.WARNING,
                        hazard.warning(use),
                        here,
                        getCurrentPath().getCompilationUnit()));
    }

    /** Whether a class around this point has a method or a class of that name, which hides any that is imported. */
    private boolean isDeclared(CharSequence name) {
        return around().filter(ClassTree.class::isInstance)
                .flatMap(type -> ((ClassTree) type).getMembers().stream())
                .anyMatch(member ->
                        (member instanceof MethodTree method && method.getName().contentEquals(name))
                                || (member instanceof ClassTree nested
                                        && nested.getSimpleName().contentEquals(name)));
    }

    private boolean isSuppressed() {
        return around().flatMap(HazardScanner::modifiersOf)
                .flatMap(modifiers -> modifiers.getAnnotations().stream())
                .anyMatch(
                        annotation -> annotation.getAnnotationType().toString().endsWith("SuppressWarnings")
                                && annotation.toString().contains('"' + RepeatCheck.KEY + '"'));
    }

    private Stream<Tree> around() {
        List<Tree> enclosing = new ArrayList<>();
        getCurrentPath().forEach(enclosing::add);
        return enclosing.stream();
    }

    private static Stream<ModifiersTree> modifiersOf(Tree tree) {
        if (tree instanceof ClassTree type) {
            return Stream.of(type.getModifiers());
        } else if (tree instanceof MethodTree method) {
            return Stream.of(method.getModifiers());
        }
        return tree instanceof VariableTree variable ? Stream.of(variable.getModifiers()) : Stream.empty();
    }
}
