package org.orrery.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;

/** Compiles the members of a class {@code demo.Demo}. A line that must get an error ends in {@code //! its words}. */
final class Source {
    private static final String MARK = "//! ";
    private static final String HEAD =
            "package demo; import java.util.*; import org.orrery.component.*; import org.orrery.packed.*;"
                    + " import org.orrery.processor.sample.*; import static org.orrery.component.Kind.*;"
                    + " import static org.orrery.component.Severity.*; public class Demo { ";

    private Source() {}

    /** Checks that each marked line has one error, with those words, and that no other line has any. */
    static void assertErrors(String members) {
        assertMarked(members, Compilation::errors);
    }

    /** The same for warnings, where there is no error. */
    static void assertWarnings(String members) {
        assertMarked(members, Compilation::diagnostics);
    }

    private static void assertMarked(String members, Function<Compilation, List<? extends Diagnostic<?>>> kind) {
        Map<Long, List<String>> errors =
                kind.apply(compile(JavaFileObjects.forSourceString("demo.Demo", HEAD + members + "}"))).stream()
                        .collect(Collectors.groupingBy(
                                Diagnostic::getLineNumber,
                                Collectors.mapping(error -> error.getMessage(Locale.ROOT), Collectors.toList())));
        List<String> lines = members.lines().toList();
        Map<Long, String> marked = new TreeMap<>();
        for (int i = 0; i < lines.size(); i++) {
            int mark = lines.get(i).indexOf(MARK);
            if (mark >= 0) {
                marked.put(i + 1L, lines.get(i).substring(mark + MARK.length()));
            }
        }
        assertThat(errors).containsOnlyKeys(marked.keySet());
        marked.forEach((line, words) -> assertThat(errors.get(line))
                .as("line %d", line)
                .singleElement()
                .asString()
                .contains(words));
    }

    /** The descriptor of the component {@code Demo.Unit}, which must compile without a warning. */
    static ComponentDescriptor descriptorOf(String members) {
        Compilation compilation = compile(JavaFileObjects.forSourceString("demo.Demo", HEAD + members + "}"));
        assertThat(compilation.diagnostics()).isEmpty();
        try (InputStream in = compilation
                .generatedFile(StandardLocation.CLASS_OUTPUT, Descriptors.pathOf("demo.Demo$Unit"))
                .orElseThrow()
                .openInputStream()) {
            return Descriptors.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Compilation compile(JavaFileObject... sources) {
        return Compiler.javac()
                .withProcessors(new OrreryProcessor())
                .withOptions("-Xlint:all,-processing,-path")
                .compile(sources);
    }
}
