package org.orrery.assembly.jar;

import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.SortedSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.orrery.descriptor.Descriptors;

/**
 * A library without an OSGi manifest, as the bundle that it is installed as. That bundle exports every package, and takes
 * whatever else it needs from any bundle that exports it, as it would from a class path. All of this follows from the jar's
 * content and not from its name, so the planner and the store agree on it.
 */
public record PlainJar(String symbolicName, String version, SortedSet<String> packages) {
    private static final Pattern VERSION =
            Pattern.compile("(\\d{1,9}+)(?:\\.(\\d{1,9}+))?(?:\\.(\\d{1,9}+))?[.-]?(.*)");

    /** Such a jar may have these by accident, and nothing has ever checked them. */
    private static final Pattern OSGI_HEADER =
            Pattern.compile("(?i)Bundle-.*|(Import|Export|Require|Provide|Fragment|Service)-.*");

    /** The manifest is the part of a jar that these sign. */
    private static final Pattern REPLACED = Pattern.compile("(?i)META-INF/(MANIFEST\\.MF|[^/]+\\.(SF|RSA|DSA|EC))");

    /** Gives nothing for a bundle, for a jar without classes, and for one with components, which only bnd can make work. */
    public static Optional<PlainJar> of(ZipFile jar) throws IOException {
        Attributes headers = Jars.manifestOf(jar).getMainAttributes();
        if (!Provider.of(headers::getValue).symbolicName().isEmpty()) {
            return Optional.empty();
        }
        SortedSet<String> packages = Jars.packagesOf(jar);
        packages.removeIf(name -> (name + ".").startsWith("java."));
        if (packages.isEmpty() || jar.stream().anyMatch(entry -> entry.getName().startsWith(Descriptors.FOLDER))) {
            return Optional.empty();
        }
        Properties maven = new Properties();
        List<? extends ZipEntry> notes = Jars.mavenFiles(jar, "pom.properties");
        if (notes.size() == 1) {
            maven.load(jar.getInputStream(notes.get(0)));
        }
        String name = maven.containsKey("groupId") && maven.containsKey("artifactId")
                ? maven.getProperty("groupId") + "." + maven.getProperty("artifactId")
                : Objects.toString(headers.getValue("Automatic-Module-Name"), packages.first());
        String version = maven.getProperty("version", Objects.toString(headers.getValue("Implementation-Version"), ""));
        return Optional.of(new PlainJar(name.strip().replaceAll("[^\\w.-]", "_"), versionOf(version), packages));
    }

    /** Writes a plain jar as a bundle, always as the same bytes. It writes nothing and gives false for any other jar. */
    public static boolean wrap(Path file, Path bundle) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            Optional<PlainJar> plain = of(jar);
            if (plain.isPresent()) {
                try (ZipOutputStream out =
                        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(bundle)))) {
                    plain.get().write(jar, out);
                }
            }
            return plain.isPresent();
        }
    }

    /** The bundle's manifest: the jar's own, with the headers of OSGi. */
    public Manifest manifest(ZipFile jar) throws IOException {
        Manifest manifest = Jars.manifestOf(jar);
        Attributes headers = manifest.getMainAttributes();
        headers.keySet()
                .removeIf(header -> OSGI_HEADER.matcher(header.toString()).matches());
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", symbolicName);
        headers.putValue("Bundle-Version", version);
        headers.putValue("Export-Package", String.join(";", packages) + ";version=" + version);
        headers.putValue("DynamicImport-Package", "*");
        return manifest;
    }

    private void write(ZipFile jar, ZipOutputStream out) throws IOException {
        // It is read once, by the framework, so time counts for more than size.
        out.setLevel(Deflater.NO_COMPRESSION);
        begin(JarFile.MANIFEST_NAME, out);
        manifest(jar).write(out);
        Set<String> written = new HashSet<>();
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (!REPLACED.matcher(entry.getName()).matches() && written.add(entry.getName())) {
                begin(entry.getName(), out);
                try (InputStream in = jar.getInputStream(entry)) {
                    in.transferTo(out);
                }
            }
        }
    }

    private static void begin(String name, ZipOutputStream out) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
    }

    /** {@code 2.1-rc.1} is {@code 2.1.0.rc_1}. */
    private static String versionOf(String maven) {
        Matcher parts = VERSION.matcher(maven.strip());
        if (!parts.matches()) {
            return "0.0.0";
        }
        String numbers = IntStream.rangeClosed(1, 3)
                .mapToObj(part -> String.valueOf(Integer.parseInt(Objects.toString(parts.group(part), "0"))))
                .collect(joining("."));
        return parts.group(4).isEmpty()
                ? numbers
                : numbers + "." + parts.group(4).replaceAll("[^\\w-]", "_");
    }
}
