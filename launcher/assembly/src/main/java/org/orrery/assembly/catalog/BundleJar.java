package org.orrery.assembly.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;

/**
 * What a jar says about itself.
 *
 * @param origin what messages call it: its path, or the one that it was copied from
 * @param symbolicName empty if it is not an OSGi bundle
 * @param components the class names of the components that it has descriptors for
 * @param connectorTypes the class names of the standard connector types that it has
 */
record BundleJar(
        Path path,
        Path origin,
        String symbolicName,
        List<String> imports,
        List<String> exports,
        List<String> components,
        List<String> connectorTypes) {
    private static final Pattern DESCRIPTOR = Pattern.compile(Pattern.quote(Descriptors.FOLDER) + "([^/]+)\\.json");
    private static final Pattern CONNECTOR = Pattern.compile("(org/orrery/connector/\\w+)\\.class");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    static BundleJar read(Path path, Path origin) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            Attributes headers = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes();
            return new BundleJar(
                    path,
                    origin,
                    String.join("", namesIn(headers, "Bundle-SymbolicName")),
                    namesIn(headers, "Import-Package"),
                    namesIn(headers, "Export-Package"),
                    classNames(jar, DESCRIPTOR),
                    classNames(jar, CONNECTOR));
        }
    }

    ComponentDescriptor descriptor(String className) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            ZipEntry entry = jar.getEntry(Descriptors.pathOf(className));
            if (entry == null) {
                throw new IOException("the jar changed while it was read");
            }
            return Descriptors.read(jar.getInputStream(entry));
        }
    }

    /** The names in an OSGi header, without their attributes and directives. */
    private static List<String> namesIn(Attributes headers, String header) {
        String unquoted =
                QUOTED.matcher(Objects.toString(headers.getValue(header), "")).replaceAll("");
        return Arrays.stream(unquoted.split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty() && !name.contains("="))
                .toList();
    }

    private static List<String> classNames(JarFile jar, Pattern entryName) {
        return jar.stream()
                .map(entry -> entryName.matcher(entry.getName()))
                .filter(Matcher::matches)
                .map(name -> name.group(1).replace('/', '.'))
                .sorted()
                .toList();
    }
}
