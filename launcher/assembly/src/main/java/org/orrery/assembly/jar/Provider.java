package org.orrery.assembly.jar;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Something that is in the framework before a system's bundles are: the JVM, the framework itself, or a bundle.
 *
 * @param exports as in the header {@code Export-Package}
 * @param capabilities as in the header {@code Provide-Capability}
 */
public record Provider(String symbolicName, String exports, String capabilities) {

    /** Takes a look-up of the headers of a manifest. */
    public static Provider of(Function<String, @Nullable String> headers) {
        return new Provider(
                Objects.toString(headers.apply("Bundle-SymbolicName"), "")
                        .split(";", 2)[0]
                        .strip(),
                Objects.toString(headers.apply("Export-Package"), ""),
                Objects.toString(headers.apply("Provide-Capability"), ""));
    }

    /** What a framework in this JVM will have, if it is made of these jars. */
    public static List<Provider> inThisJvm(List<Path> jars) throws IOException {
        List<Provider> providers = new ArrayList<>();
        providers.add(new Provider(
                "Java",
                ModuleLayer.boot().modules().stream()
                        .flatMap(module -> module.getDescriptor().exports().stream())
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source)
                        .collect(joining(
                                ";",
                                "",
                                ";version=0.0.0.JavaSE_%03d"
                                        .formatted(Runtime.version().feature()))),
                ""));
        for (Path path : jars) {
            try (JarFile jar = new JarFile(path.toFile(), false)) {
                providers.add(of(Jars.manifestOf(jar).getMainAttributes()::getValue));
            }
        }
        return providers;
    }
}
