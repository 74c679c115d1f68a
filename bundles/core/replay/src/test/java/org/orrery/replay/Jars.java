package org.orrery.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Builds the jar of a component from its source, with the processor. */
final class Jars {
    private static final String HEAD = """
            package sample;
            import java.util.*;
            import org.orrery.component.*;
            import org.orrery.connector.*;
            import org.orrery.packed.*;
            """;

    private static final Map<String, byte[]> BUILT = new HashMap<>();

    private Jars() {}

    /** The source declares one public class in the package {@code sample}. */
    static Path build(Path folder, String source) throws IOException {
        if (!BUILT.containsKey(source)) {
            BUILT.put(source, compile(Files.createTempDirectory(folder, "build"), source));
        }
        return Files.write(Files.createTempFile(folder, "sample", ".jar"), BUILT.get(source));
    }

    private static byte[] compile(Path work, String source) throws IOException {
        Matcher name = Pattern.compile("public final class (\\w+)").matcher(source);
        assertThat(name.find()).isTrue();
        Path file = Files.writeString(work.resolve(name.group(1) + ".java"), HEAD + source);
        Path classes = Files.createDirectory(work.resolve("classes"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "--release",
                        "17",
                        "-processor",
                        "org.orrery.processor.OrreryProcessor",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-s",
                        work.toString(),
                        "-d",
                        classes.toString(),
                        file.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(jar);
                Stream<Path> files = Files.walk(classes)) {
            for (Path each : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(
                        new ZipEntry(classes.relativize(each).toString().replace('\\', '/')));
                out.write(Files.readAllBytes(each));
            }
        }
        return jar.toByteArray();
    }
}
