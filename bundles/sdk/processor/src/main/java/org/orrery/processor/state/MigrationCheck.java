package org.orrery.processor.state;

import static org.orrery.processor.state.StateTypes.has;

import com.palantir.javapoet.TypeName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.orrery.component.Migrate;
import org.orrery.component.MigrateBack;
import org.orrery.processor.source.Problem;
import org.orrery.processor.source.Round;

/** Checks the methods marked {@link Migrate} and {@link MigrateBack}, in whatever class they are. */
public final class MigrationCheck {
    private final Round round;
    private final Map<List<Object>, Element> jobs = new HashMap<>();

    public MigrationCheck(Round round) {
        this.round = round;
    }

    public void check() {
        for (ExecutableElement method : ElementFilter.methodsIn(round.annotatedWith(Migrate.class))) {
            round.check(
                    method,
                    () -> checkForward(
                            method, method.getAnnotation(Migrate.class).value()));
        }
        for (ExecutableElement method : ElementFilter.methodsIn(round.annotatedWith(MigrateBack.class))) {
            round.check(
                    method,
                    () -> checkBack(
                            method, method.getAnnotation(MigrateBack.class).value()));
        }
    }

    private void checkForward(ExecutableElement method, String field) {
        checkPlace(method, field);
        if (StateTypes.ownerOf(method).getKind() == ElementKind.RECORD) {
            throw problem(
                    method, "is in a record, whose fields it cannot assign. Migrate the field that holds the record");
        } else if (method.getParameters().size() != 1 || method.getReturnType().getKind() != TypeKind.VOID) {
            throw problem(
                    method,
                    "does not suit @Migrate. Declare it as void " + method.getSimpleName()
                            + "(T before), where T is the type that " + field + " has in the version being replaced");
        }
        requireOnlyOne(
                method, Migrate.class, field, method.getParameters().get(0).asType());
    }

    private void checkBack(ExecutableElement method, String field) {
        checkPlace(method, field);
        if (!method.getParameters().isEmpty() || method.getReturnType().getKind() == TypeKind.VOID) {
            throw problem(
                    method,
                    "does not suit @MigrateBack. Declare it as T " + method.getSimpleName()
                            + "(), where T is the type that " + field + " has in the earlier version");
        }
        boolean unchanged = StateTypes.carriedFields(StateTypes.ownerOf(method)).stream()
                .anyMatch(own -> own.getSimpleName().contentEquals(field)
                        && own.asType().getKind() != TypeKind.ARRAY
                        && round.types().isSameType(own.asType(), method.getReturnType()));
        if (unchanged) {
            throw problem(
                    method,
                    "would never run, as " + field + " still has that name and type and goes back as it is. If its"
                            + " meaning has changed, rename the field");
        }
        requireOnlyOne(method, MigrateBack.class, field, method.getReturnType());
    }

    private static void checkPlace(ExecutableElement method, String field) {
        ElementKind owner = StateTypes.ownerOf(method).getKind();
        if (!SourceVersion.isIdentifier(field) || SourceVersion.isKeyword(field)) {
            throw problem(
                    method,
                    "names \"" + field
                            + "\", which cannot be a field. Give a plain name, and put the method in the class that had the field");
        } else if (owner != ElementKind.CLASS && owner != ElementKind.RECORD) {
            throw problem(method, "is not in a class, so it would never run. Move it to the class that had the field");
        } else if (has(method, Modifier.STATIC)) {
            throw problem(method, "is static, so it has no object to migrate. Remove `static`");
        } else if (!method.getTypeParameters().isEmpty()) {
            throw problem(method, "has type parameters, so it matches no field. Spell out the field's type");
        }
    }

    private void requireOnlyOne(ExecutableElement method, Class<?> job, String field, TypeMirror type) {
        Element earlier = jobs.putIfAbsent(
                List.of(
                        StateTypes.ownerOf(method),
                        job,
                        field,
                        TypeName.get(type).toString()),
                method);
        if (earlier != null) {
            throw problem(method, "has the same job as " + earlier.getSimpleName() + ". Keep one");
        }
    }

    private static Problem problem(ExecutableElement method, String rest) {
        return new Problem(method, method.getSimpleName() + " " + rest);
    }
}
