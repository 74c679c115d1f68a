package org.orrery.processor.state;

import static org.orrery.processor.state.StateTypes.has;

import com.sun.source.tree.VariableTree;
import com.sun.source.util.Trees;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.orrery.component.OnResume;
import org.orrery.component.SetUp;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;

/** Reports a reference that only the set-up assigns and that is not carried, since a swap does not run the set-up. */
final class ResumeCheck {
    private final Round round;
    private final TypeElement component;

    ResumeCheck(Round round, TypeElement component) {
        this.round = round;
        this.component = component;
    }

    void check() {
        List<ExecutableElement> methods = ElementFilter.methodsIn(component.getEnclosedElements());
        if (methods.stream().noneMatch(method -> method.getAnnotation(OnResume.class) != null)) {
            methods.stream()
                    .filter(method -> method.getAnnotation(SetUp.class) != null)
                    .forEach(setUp -> round.trees().ifPresent(trees -> check(trees, setUp)));
        }
    }

    private void check(Trees trees, ExecutableElement setUp) {
        List<String> lost = Assignments.by(trees, List.of(setUp)).stream()
                .filter(field -> isNotCarried(field) && !hasInitialValue(trees, field))
                .map(field -> StateTypes.ownerOf(field).getSimpleName() + "." + field.getSimpleName())
                .toList();
        if (!lost.isEmpty()) {
            round.error(
                    setUp,
                    setUp.getSimpleName() + " assigns " + String.join(" and ", lost)
                            + ", which would be null after a swap: that neither carries it nor runs the set-up. Assign it in"
                            + " the constructor or in an @OnResume method, which may be this one");
        }
    }

    private boolean isNotCarried(VariableElement field) {
        return !field.asType().getKind().isPrimitive()
                && (has(field, Modifier.TRANSIENT)
                        || Declarations.elementOf(field.asType())
                                .filter(type -> StateTypes.isHandle(round, type))
                                .isPresent());
    }

    private static boolean hasInitialValue(Trees trees, VariableElement field) {
        return trees.getTree(field) instanceof VariableTree declared
                        && declared.getInitializer() != null
                        && !Assignments.isNull(declared.getInitializer())
                || Assignments.by(
                                trees,
                                ElementFilter.constructorsIn(
                                        StateTypes.ownerOf(field).getEnclosedElements()))
                        .contains(field);
    }
}
