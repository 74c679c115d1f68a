package org.orrery.assembly.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.orrery.assembly.jar.Jars;
import org.orrery.assembly.jar.PlainJar;
import org.orrery.assembly.jar.Provider;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;

/** What a jar says about itself. A {@link PlainJar} is read as the bundle that it will be installed as. */
public final class BundleJar {
    private static final Pattern DESCRIPTOR = Pattern.compile(Pattern.quote(Descriptors.FOLDER) + "([^/]+)\\.json");
    private static final Pattern CONNECTOR = Pattern.compile("(org/orrery/connector/\\w+)\\.class");

    private final Path path;
    private final Path origin;
    private final boolean plain;
    private final Attributes headers;
    private final String symbolicName;
    private final List<Clause> exports;
    private final List<String> components;
    private final List<String> connectorTypes;

    private BundleJar(Path path, Path origin, ZipFile jar) throws IOException {
        this.path = path;
        this.origin = origin;
        Optional<PlainJar> library = PlainJar.of(jar);
        plain = library.isPresent();
        headers = (plain ? library.orElseThrow().manifest(jar) : Jars.manifestOf(jar)).getMainAttributes();
        symbolicName = Provider.of(headers::getValue).symbolicName();
        exports = Clause.allIn(headers.getValue("Export-Package"));
        components = classNames(jar, DESCRIPTOR);
        connectorTypes = classNames(jar, CONNECTOR);
    }

    public static BundleJar read(Path path, Path origin) throws IOException {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            return new BundleJar(path, origin, jar);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public Path path() {
        return path;
    }

    /** Its path, or the one that it was copied from. */
    public Path origin() {
        return origin;
    }

    /** What messages call it. */
    public String label() {
        return String.valueOf(origin.getFileName());
    }

    /** Empty if it is neither a bundle nor a library. */
    public String symbolicName() {
        return symbolicName;
    }

    public boolean isPlain() {
        return plain;
    }

    public List<Clause> header(String name) {
        return Clause.allIn(headers.getValue(name));
    }

    public List<Clause> imports() {
        return header("Import-Package");
    }

    public List<Clause> exports() {
        return exports;
    }

    public boolean exports(String packageName) {
        return exports.stream().anyMatch(export -> export.name().equals(packageName));
    }

    /** Whether it has classes in a package, exported or not. */
    public boolean holds(String packageName) {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            return Jars.packagesOf(jar).contains(packageName);
        } catch (IOException goneMeanwhile) {
            return false;
        }
    }

    String version() {
        return Objects.toString(headers.getValue("Bundle-Version"), "0.0.0").strip();
    }

    /** The class names of the components that it has descriptors for. */
    public List<String> components() {
        return components;
    }

    /** The class names of the standard connector types that it has. */
    List<String> connectorTypes() {
        return connectorTypes;
    }

    ComponentDescriptor descriptor(String className) throws IOException {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            ZipEntry entry = jar.getEntry(Descriptors.pathOf(className));
            if (entry == null) {
                throw new IOException("the jar changed while it was read");
            }
            return Descriptors.read(jar.getInputStream(entry));
        }
    }

    private static List<String> classNames(ZipFile jar, Pattern entryName) {
        return jar.stream()
                .map(entry -> entryName.matcher(entry.getName()))
                .filter(Matcher::matches)
                .map(name -> name.group(1).replace('/', '.'))
                .sorted()
                .toList();
    }
}
