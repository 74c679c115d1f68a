package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what inspections found, so that a start need not unpack jars that have not changed. An answer is only a lead:
 * the store takes it if its copy has the very bytes that were asked about. So the file may be lost, torn or stale.
 */
final class Index {
    private static final int MAX_BYTES = 1 << 20;
    private static final int FIELDS = 5;
    private static final Pattern HASH = Pattern.compile(Sha256.PATTERN);

    private final Path file;
    private final Function<String, Path> fileOfHash;
    private @Nullable Map<String, StoredJar> byFingerprint;

    Index(Path file, Function<String, Path> fileOfHash) {
        this.file = file;
        this.fileOfHash = fileOfHash;
    }

    Optional<StoredJar> lookUp(byte[] bytes) {
        return Optional.ofNullable(entries().get(fingerprint(bytes)));
    }

    void note(byte[] bytes, StoredJar jar) {
        String fingerprint = fingerprint(bytes);
        if (!jar.equals(entries().put(fingerprint, jar))) {
            write(line(fingerprint, jar), StandardOpenOption.APPEND);
        }
    }

    /** Forgets the other hashes, and all but the latest bytes of each, so the file does not grow with rebuilds. */
    void keepOnly(Set<String> hashes) {
        Map<String, String> latest = new HashMap<>();
        entries().forEach((fingerprint, jar) -> latest.put(jar.hash(), fingerprint));
        latest.keySet().retainAll(hashes);
        if (entries().keySet().retainAll(Set.copyOf(latest.values()))) {
            StringBuilder text = new StringBuilder();
            entries().forEach((fingerprint, jar) -> text.append(line(fingerprint, jar)));
            write(text.toString(), StandardOpenOption.TRUNCATE_EXISTING);
        }
    }

    private Map<String, StoredJar> entries() {
        if (byFingerprint == null) {
            byFingerprint = new LinkedHashMap<>();
            for (String line : read().split("\n", -1)) {
                String[] fields = line.split(" ", -1);
                if (fields.length == FIELDS && HASH.matcher(fields[1]).matches()) {
                    StoredJar jar = new StoredJar(fileOfHash.apply(fields[1]), fields[1], fields[2], fields[3]);
                    if (line(fields[0], jar).strip().equals(line)) {
                        byFingerprint.put(fields[0], jar);
                    }
                }
            }
        }
        return byFingerprint;
    }

    private String read() {
        try {
            if (Files.size(file) <= MAX_BYTES) {
                return new String(Files.readAllBytes(file), UTF_8);
            }
            Files.delete(file);
        } catch (IOException none) {
            // Each jar is inspected, as at a first start.
        }
        return "";
    }

    private void write(String text, StandardOpenOption how) {
        try {
            Files.write(file, text.getBytes(UTF_8), StandardOpenOption.CREATE, how);
        } catch (IOException unwritten) {
            // The next start is slower, and no less right.
        }
    }

    /** It begins with a line feed, which parts it from a line that a kill has torn. */
    private static String line(String fingerprint, StoredJar jar) {
        String fields = String.join(" ", fingerprint, jar.hash(), jar.symbolicName(), jar.version());
        return String.join("", "\n", fields, " ", fingerprint(fields.getBytes(UTF_8)));
    }

    private static String fingerprint(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return Long.toHexString((long) bytes.length << Integer.SIZE | crc.getValue());
    }
}
