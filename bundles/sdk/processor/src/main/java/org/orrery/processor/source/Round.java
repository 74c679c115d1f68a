package org.orrery.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.annotation.AnnotationTypeMismatchException;
import java.lang.annotation.IncompleteAnnotationException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;

/** One round of processing: where declarations come from, and where errors and generated files go. */
public final class Round {
    private final ProcessingEnvironment environment;
    private final RoundEnvironment round;
    private final Set<Map.Entry<Element, String>> reported = new HashSet<>();
    private int errors;

    public Round(ProcessingEnvironment environment, RoundEnvironment round) {
        this.environment = environment;
        this.round = round;
    }

    public ProcessingEnvironment environment() {
        return environment;
    }

    public Elements elements() {
        return environment.getElementUtils();
    }

    public Types types() {
        return environment.getTypeUtils();
    }

    /** The source of what is being compiled, which only javac gives. */
    public Optional<Trees> trees() {
        try {
            return Optional.of(Trees.instance(environment));
        } catch (IllegalArgumentException | NoClassDefFoundError anotherCompiler) {
            return Optional.empty();
        }
    }

    public Set<? extends Element> annotatedWith(Class<? extends Annotation> annotation) {
        return round.getElementsAnnotatedWith(annotation);
    }

    /** Visits the types that have any of these annotations. A mistake in one does not keep the others from being read. */
    public void forEachType(Set<Class<? extends Annotation>> annotations, Consumer<TypeElement> action) {
        for (TypeElement type : ElementFilter.typesIn(round.getElementsAnnotatedWithAny(annotations))) {
            check(type, () -> action.accept(type));
        }
    }

    /** Reads a declaration, or reports why it cannot be read. */
    public <T> Optional<T> attempt(Element element, Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (Problem problem) {
            error(problem.element(), problem.text());
        } catch (AnnotationTypeMismatchException | IncompleteAnnotationException | EnumConstantNotPresentException e) {
            error(
                    element,
                    element.getSimpleName()
                            + " has an annotation with a value that is missing or cannot be resolved. Check its spelling and imports");
        } catch (RuntimeException fault) {
            error(
                    element,
                    "the Orrery processor failed on " + element.getSimpleName() + " with " + fault
                            + ". Mend any other error first; if this one stays, report it as a fault in Orrery");
        }
        return Optional.empty();
    }

    /** As {@link #attempt}, for work that gives no result. */
    public void check(Element element, Runnable work) {
        attempt(element, () -> {
            work.run();
            return element;
        });
    }

    /** Reports a mistake, once however many declarations it spoils. */
    public void error(Element element, String text) {
        errors++;
        if (reported.add(Map.entry(element, text))) {
            environment.getMessager().printMessage(Diagnostic.Kind.ERROR, text, element);
        }
    }

    /** How many times {@link #error} has been called. If it has grown, what was read meanwhile is incomplete. */
    public int errors() {
        return errors;
    }

    /** Whether an element is being compiled, so that an error can point at its line. */
    public boolean isInSource(Element element) {
        Element enclosing = element.getEnclosingElement();
        return enclosing == null || enclosing.getKind() == ElementKind.PACKAGE
                ? round.getRootElements().contains(element)
                : isInSource(enclosing);
    }

    /** Writes a class into the package of the type that it was generated from. */
    public void write(TypeElement origin, TypeSpec.Builder generated) {
        TypeSpec type = generated.addOriginatingElement(origin).build();
        try {
            JavaFile.builder(ClassName.get(origin).packageName(), type)
                    .addFileComment("Generated from $L by the Orrery processor. Do not edit.", origin.getSimpleName())
                    .skipJavaLangImports(!hidesJavaLang(origin))
                    .indent("    ")
                    .build()
                    .writeTo(environment.getFiler());
        } catch (IOException e) {
            throw new Problem(
                    origin,
                    type.name() + " cannot be written: " + e.getMessage()
                            + ". Rename any class of your own that has this name, and build from clean");
        }
    }

    /** Whether a type's package has a class with a name such as {@code Number}. */
    private boolean hidesJavaLang(TypeElement origin) {
        return elements().getPackageOf(origin).getEnclosedElements().stream()
                .anyMatch(neighbour -> elements().getTypeElement("java.lang." + neighbour.getSimpleName()) != null);
    }
}
