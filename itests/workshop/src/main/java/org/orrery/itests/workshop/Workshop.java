package org.orrery.itests.workshop;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.osgi.Jar;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.NullMarked;
import org.orrery.component.Passive;
import org.orrery.connector.Tick;
import org.orrery.processor.OrreryProcessor;
import org.osgi.annotation.bundle.Export;
import org.osgi.service.component.annotations.Component;

/**
 * Builds a draft as Maven builds a component: with javac, Orrery's processor and bnd. The sources, the generated code and
 * the jars stay under {@code target/workshop}, to be read when a test fails.
 */
final class Workshop {
    /** The instruction that holds a class path. To bnd it is a variable, which it leaves out of the manifest. */
    static final String JARS = "jars";

    private static final Path FOLDER = Path.of("target", "workshop").toAbsolutePath();
    private static final List<Path> CLASS_PATH = Stream.of(
                    Passive.class, Tick.class, Probe.class, Component.class, Export.class, NullMarked.class)
            .map(Workshop::origin)
            .toList();

    /** Those of the root pom. */
    private static final Map<String, String> INSTRUCTIONS = Map.of(
            "Import-Package", "!org.jspecify.annotations, *",
            "-noextraheaders", "true",
            "-noimportjava", "true");

    private static final Map<Draft, Path> BUILT = new HashMap<>();

    private Workshop() {}

    static synchronized Path build(Draft draft) {
        Path jar = BUILT.get(draft);
        if (jar == null) {
            List<Path> classPath = new ArrayList<>(CLASS_PATH);
            draft.libraries().forEach(library -> classPath.add(build(library)));
            Stream.ofNullable(draft.instructions().get(JARS))
                    .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
                    .forEach(library -> classPath.add(Path.of(library)));
            try {
                Path bench = Files.createTempDirectory(Files.createDirectories(FOLDER), draft.symbolicName() + "-");
                jar = bench.resolve(draft.symbolicName() + ".jar");
                bundle(draft, compile(draft, classPath, bench), classPath, jar);
            } catch (Exception e) {
                throw new IllegalStateException(draft.symbolicName() + " cannot be built: " + e.getMessage(), e);
            }
            BUILT.put(draft, jar);
        }
        return jar;
    }

    static Path stamp(Path original, int edition, Path copy) {
        try (Jar jar = new Jar(original.toFile())) {
            jar.putResource("edition.txt", new EmbeddedResource(Integer.toString(edition), 0));
            jar.write(copy.toFile());
            return copy;
        } catch (Exception e) {
            throw new IllegalStateException(original + " cannot be copied to " + copy, e);
        }
    }

    private static Path compile(Draft draft, List<Path> classPath, Path bench) throws IOException {
        List<Path> sources = new ArrayList<>();
        for (Map.Entry<String, String> source : draft.sources().entrySet()) {
            Path file = bench.resolve("sources").resolve(source.getKey());
            Files.createDirectories(file.getParent());
            sources.add(Files.writeString(file, source.getValue()));
        }
        Path classes = Files.createDirectory(bench.resolve("classes"));
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
            files.setLocationFromPaths(StandardLocation.SOURCE_OUTPUT, List.of(bench.resolve("sources")));
            StringWriter messages = new StringWriter();
            JavaCompiler.CompilationTask task = javac.getTask(
                    messages,
                    files,
                    null,
                    List.of("-g", "-parameters", "-source", "17", "-target", "17"),
                    null,
                    files.getJavaFileObjectsFromPaths(sources));
            task.setProcessors(List.of(new OrreryProcessor()));
            if (!task.call()) {
                throw new IllegalArgumentException(messages.toString());
            }
        }
        return classes;
    }

    private static void bundle(Draft draft, Path classes, List<Path> classPath, Path jar) throws Exception {
        try (Builder bnd = new Builder()) {
            bnd.setProperty("Bundle-SymbolicName", draft.symbolicName());
            bnd.setProperty("Bundle-Version", "1.0.0.SNAPSHOT");
            INSTRUCTIONS.forEach(bnd::setProperty);
            draft.instructions().forEach(bnd::setProperty);
            bnd.setJar(new Jar(classes.toFile()));
            for (Path library : classPath) {
                bnd.addClasspath(library.toFile());
            }
            Jar built = bnd.build();
            if (!bnd.getErrors().isEmpty()) {
                throw new IllegalArgumentException(String.join("\n", bnd.getErrors()));
            }
            built.write(jar.toFile());
        }
    }

    private static Path origin(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
