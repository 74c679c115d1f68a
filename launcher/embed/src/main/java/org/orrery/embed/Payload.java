package org.orrery.embed;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The folders {@code boot} and {@code home} of an installation, which the build puts into this jar. */
final class Payload {

    private static final String RESOURCE = "payload.zip";

    private Payload() {}

    static void unpack(Path folder) throws IOException {
        InputStream resource = Payload.class.getResourceAsStream(RESOURCE);
        if (resource == null) {
            throw new IOException(
                    "the class path lacks org/orrery/embed/" + RESOURCE + ", which is part of the jar orrery-embed");
        }
        try (ZipInputStream zip = new ZipInputStream(resource)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    Path file = folder.resolve(entry.getName());
                    Files.createDirectories(requireNonNull(file.getParent()));
                    Files.copy(zip, file, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }
}
