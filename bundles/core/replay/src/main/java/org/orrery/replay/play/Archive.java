package org.orrery.replay.play;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;

/** The content of a jar, with that of the jars on its {@code Bundle-ClassPath}. */
record Archive(String name, Map<String, byte[]> files) {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";

    /** Its name is its symbolic name, or nothing if it is no bundle. */
    static Archive of(byte[] jar) throws IOException {
        Map<String, byte[]> files = unzip(jar);
        if (files.isEmpty()) {
            throw new IOException("it is not a jar");
        }
        Attributes headers =
                new Manifest(new ByteArrayInputStream(files.getOrDefault(MANIFEST, new byte[0]))).getMainAttributes();
        for (String clause : header(headers, "Bundle-ClassPath").split(",", -1)) {
            byte[] inner = files.get(withoutParameters(clause));
            if (inner != null) {
                unzip(inner).forEach(files::putIfAbsent);
            }
        }
        return new Archive(withoutParameters(header(headers, "Bundle-SymbolicName")), files);
    }

    Optional<ComponentDescriptor> descriptorOf(String className) throws IOException {
        byte[] json = files.get(Descriptors.pathOf(className));
        return json == null ? Optional.empty() : Optional.of(Descriptors.read(new ByteArrayInputStream(json)));
    }

    boolean hasComponents() {
        return files.keySet().stream().anyMatch(path -> path.startsWith(Descriptors.FOLDER) && path.endsWith(".json"));
    }

    private static String header(Attributes headers, String name) {
        return Objects.requireNonNullElse(headers.getValue(name), "");
    }

    private static String withoutParameters(String clause) {
        return clause.split(";", -1)[0].strip();
    }

    private static Map<String, byte[]> unzip(byte[] jar) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    files.put(entry.getName(), zip.readAllBytes());
                }
            }
        }
        return files;
    }
}
