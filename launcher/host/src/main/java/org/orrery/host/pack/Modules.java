package org.orrery.host.pack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/**
 * Works out the modules of the JDK that some jars need, from the packages that their classes name and their manifests
 * import. {@code jdeps} would see neither those imports nor the jars within a bundle, and it fails on a library whose
 * own module requires one that is absent.
 */
final class Modules {
    /** A class file holds the name of every class that it refers to as plain text. */
    private static final Pattern CLASS_NAME =
            Pattern.compile("((?:javax?|jdk|sun|com|org)(?:/[a-z][a-z0-9]*+)++)/[A-Z]");

    private static final Pattern PACKAGE_NAME = Pattern.compile("[\\w.]+");

    /** Felix finds this one by reflection. */
    private static final Set<String> ALWAYS = Set.of("java.base", "jdk.unsupported");

    /** Before Java 22, TLS loads its elliptic curves as a service from a module that nothing refers to. */
    private static final String CURVES = "jdk.crypto.ec";

    private static final int CURVES_IN_BASE = 22;

    private final Map<String, String> byPackage = new HashMap<>();
    private final SortedSet<String> needed = new TreeSet<>(ALWAYS);

    Modules() {
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            module.descriptor()
                    .packages()
                    .forEach(name -> byPackage.put(name, module.descriptor().name()));
        }
    }

    void scan(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream content = zip.getInputStream(entry)) {
                    scan(entry.getName(), content);
                }
            }
        }
    }

    SortedSet<String> needed() {
        return new TreeSet<>(needed);
    }

    private void scan(String name, InputStream content) throws IOException {
        if (name.endsWith(".class")) {
            Matcher reference = CLASS_NAME.matcher(new String(content.readAllBytes(), ISO_8859_1));
            while (reference.find()) {
                use(reference.group(1).replace('/', '.'));
            }
        } else if (name.equals(JarFile.MANIFEST_NAME)) {
            String imports = new Manifest(content).getMainAttributes().getValue("Import-Package");
            PACKAGE_NAME.matcher(Objects.toString(imports, "")).results().forEach(word -> use(word.group()));
        } else if (name.endsWith(".jar")) {
            ZipInputStream inner = new ZipInputStream(content);
            for (ZipEntry entry = inner.getNextEntry(); entry != null; entry = inner.getNextEntry()) {
                if (entry.getName().endsWith(".class")) {
                    scan(entry.getName(), inner);
                }
            }
        }
    }

    private void use(String packageName) {
        String module = byPackage.get(packageName);
        if (module != null) {
            needed.add(module);
        }
        if (Set.of("javax.net.ssl", "java.net.http").contains(packageName)
                && Runtime.version().feature() < CURVES_IN_BASE) {
            needed.add(CURVES);
        }
    }
}
