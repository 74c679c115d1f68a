package org.orrery.processor.repeat;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.orrery.processor.source.Round;

/**
 * Warns of components that read a clock, start a thread or draw random numbers by themselves. It looks at each component,
 * the classes nested in it, and those that are compiled with it and that its fields lead to.
 */
public final class RepeatCheck {
    /** What {@link SuppressWarnings} is given to silence it. */
    static final String KEY = "replay";

    private final Round round;
    private final Set<TypeElement> visited = new HashSet<>();
    private final Set<Tree> warned = new HashSet<>();

    public RepeatCheck(Round round) {
        this.round = round;
    }

    public void check(TypeElement type) {
        if (!round.isInSource(type) || !visited.add(type)) {
            return;
        }
        round.trees().ifPresent(trees -> {
            TreePath source = trees.getPath(type);
            if (source != null) {
                new HazardScanner(trees, new Imports(source.getCompilationUnit(), round.elements()), warned)
                        .scan(source, null);
            }
        });
        follow(type.getSuperclass());
        ElementFilter.fieldsIn(type.getEnclosedElements()).forEach(field -> follow(field.asType()));
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::check);
    }

    private void follow(TypeMirror type) {
        if (type.getKind() == TypeKind.ARRAY) {
            follow(((ArrayType) type).getComponentType());
        } else if (type.getKind() == TypeKind.DECLARED) {
            check((TypeElement) ((DeclaredType) type).asElement());
            ((DeclaredType) type).getTypeArguments().forEach(this::follow);
        }
    }
}
