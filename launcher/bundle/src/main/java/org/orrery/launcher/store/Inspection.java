package org.orrery.launcher.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.orrery.assembly.jar.PlainJar;

/** One reading of every entry of a jar, which proves it a whole OSGi bundle or library and gives its hash. */
final class Inspection {
    private static final String REBUILD = "Build or copy it again.";
    private static final String NAME_A_BUNDLE = "Name the jar that a component's build makes.";

    private final Path shownAs;
    private final Limits limits;
    private final ContentHash hash = new ContentHash();
    private final byte[] buffer = new byte[16 * 1024];
    private Attributes headers = new Attributes();
    private long unpackedBytes;

    private Inspection(Path shownAs, Limits limits) {
        this.shownAs = shownAs;
        this.limits = limits;
    }

    /** Inspects a file that nobody is writing. A refusal names {@code shownAs}, the file that the user knows. */
    static StoredJar of(Path file, Path shownAs, Limits limits) throws StoreException {
        return new Inspection(shownAs, limits).inspect(file);
    }

    private StoredJar inspect(Path file) throws StoreException {
        Optional<PlainJar> library;
        try {
            ZipLayout layout = ZipLayout.of(file);
            if (layout == ZipLayout.NO_ZIP) {
                throw refusal("is not a jar, as it does not begin like a zip file", NAME_A_BUNDLE);
            } else if (layout == ZipLayout.CUT_SHORT) {
                throw refusal(
                        "is cut short or still being written",
                        "Wait for its build or transfer to end, or repeat that.");
            } else if (layout == ZipLayout.BAD_DIRECTORY) {
                throw refusal("is damaged: its directory does not agree with its entries", REBUILD);
            }
            try (ZipFile zip = new ZipFile(file.toFile())) {
                readEntries(zip);
                library = PlainJar.of(zip);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw refusal("is damaged: " + StoreException.reason(e), REBUILD);
        }
        if (library.isPresent()) {
            return new StoredJar(
                    file,
                    hash.finish(),
                    library.get().symbolicName(),
                    library.get().version());
        }
        String name = header("Bundle-SymbolicName").split(";", 2)[0].strip();
        if (name.isEmpty()) {
            throw refusal("is not an OSGi bundle, as it has no Bundle-SymbolicName", "Build it with bnd.");
        }
        String version = header("Bundle-Version");
        return new StoredJar(file, hash.finish(), name, version.isEmpty() ? "0.0.0" : version);
    }

    private void readEntries(ZipFile zip) throws StoreException {
        if (zip.size() > limits.entries()) {
            throw limits.exceededBy(shownAs, "it has " + zip.size() + " entries");
        }
        Set<String> names = new HashSet<>();
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        for (ZipEntry entry : entries) {
            if (!names.add(entry.getName()) && !entry.isDirectory()) {
                throw refusal("is damaged: it holds " + entry.getName() + " twice", REBUILD);
            }
        }
        for (ZipEntry entry : entries) {
            try {
                read(zip, entry);
            } catch (IOException | IllegalArgumentException e) {
                throw refusal(
                        "is damaged: " + entry.getName() + " cannot be read (" + StoreException.reason(e) + ")",
                        REBUILD);
            }
        }
    }

    private void read(ZipFile zip, ZipEntry entry) throws IOException, StoreException {
        String name = entry.getName();
        if (name.equals(JarFile.MANIFEST_NAME)) {
            ByteArrayOutputStream text = unpackText(zip, entry);
            // The JDK passes over a last line that has no end, which would leave it out of the hash.
            text.write('\n');
            Manifest manifest = new Manifest(new ByteArrayInputStream(text.toByteArray()));
            headers = manifest.getMainAttributes();
            hash.addManifest(name, manifest);
        } else if (ContentHash.isMavenNote(name)) {
            hash.addMavenNote(name, unpackText(zip, entry).toByteArray());
        } else {
            MessageDigest digest = Sha256.start();
            unpack(zip, entry, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            if (!entry.isDirectory() || entry.getSize() > 0) {
                hash.add(name, digest);
            }
        }
    }

    private ByteArrayOutputStream unpackText(ZipFile zip, ZipEntry entry) throws IOException, StoreException {
        if (entry.getSize() > limits.manifestBytes()) {
            throw limits.exceededBy(shownAs, "its " + entry.getName() + " has " + entry.getSize() + " bytes");
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        unpack(zip, entry, text);
        return text;
    }

    /** Stops once it is past the size that the entry declares, so a false size cannot get round a limit. */
    private void unpack(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException, StoreException {
        if (entry.getSize() > limits.unpackedBytes() - unpackedBytes) {
            throw limits.exceededBy(shownAs, "it unpacks to more than " + limits.unpackedBytes() + " bytes");
        }
        CRC32 crc = new CRC32();
        long size = 0;
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0 && size <= entry.getSize(); count = in.read(buffer)) {
                crc.update(buffer, 0, count);
                out.write(buffer, 0, count);
                size += count;
            }
        }
        if (size != entry.getSize()) {
            throw refusal("is damaged: " + entry.getName() + " is not of the size that the jar lists", REBUILD);
        } else if (crc.getValue() != entry.getCrc()) {
            throw refusal("is damaged: " + entry.getName() + " fails its CRC check", REBUILD);
        }
        unpackedBytes += size;
    }

    private String header(String name) {
        return Objects.toString(headers.getValue(name), "").strip();
    }

    private StoreException refusal(String cause, String cure) {
        return new StoreException(shownAs + " " + cause + ". " + cure);
    }
}
