package org.orrery.host.watch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.osgi.framework.Constants;

/**
 * What is in a jar, whatever its dates.
 *
 * @param symbolicName empty if it is not a bundle
 * @param checksums of each file, by name
 */
record JarContent(String symbolicName, Map<String, Long> checksums) {
    /** Gives nothing for a jar that is missing, cut short or only partly filled in. */
    static Optional<JarContent> ifWhole(Path file) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Map<String, Long> checksums = new HashMap<>();
            for (JarEntry entry : Collections.list(jar.entries())) {
                try (CheckedInputStream in = new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
                    in.transferTo(OutputStream.nullOutputStream());
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        return Optional.empty();
                    }
                    checksums.put(entry.getName(), entry.getCrc());
                }
            }
            String header = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes()
                    .getValue(Constants.BUNDLE_SYMBOLICNAME);
            return Optional.of(new JarContent(header == null ? "" : header.split(";", 2)[0].strip(), checksums));
        } catch (IOException | IllegalArgumentException notWhole) {
            return Optional.empty();
        }
    }
}
