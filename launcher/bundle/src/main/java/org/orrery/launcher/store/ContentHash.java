package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.Manifest;

/**
 * The hash of what a jar holds, leaving out when, where and in what order it was packed. Records name their jars by it, so
 * every rule here is part of their format and must never change.
 */
final class ContentHash {
    private static final Set<String> VOLATILE_HEADERS = Set.of(
            "ant-version",
            "archiver-version",
            "bnd-lastmodified",
            "build-date",
            "build-host",
            "build-jdk",
            "build-jdk-spec",
            "build-time",
            "build-timestamp",
            "built-by",
            "built-date",
            "created-by",
            "originally-created-by",
            "tool");

    private final SortedMap<String, byte[]> digests = new TreeMap<>();

    /** Whether an entry is the one in which Maven may note the time of the build. */
    static boolean isMavenNote(String name) {
        return name.startsWith("META-INF/maven/") && name.endsWith("/pom.properties");
    }

    void add(String name, MessageDigest content) {
        digests.put(name, content.digest());
    }

    void addMavenNote(String name, byte[] content) {
        MessageDigest digest = Sha256.start();
        new String(content, ISO_8859_1)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .forEach(line -> digest.update((line + "\n").getBytes(ISO_8859_1)));
        add(name, digest);
    }

    void addManifest(String name, Manifest manifest) {
        StringBuilder text = new StringBuilder();
        append(text, manifest.getMainAttributes());
        new TreeMap<>(manifest.getEntries()).forEach((section, headers) -> {
            text.append("\nname: ").append(section).append('\n');
            append(text, headers);
        });
        digests.put(name, Sha256.start().digest(text.toString().getBytes(UTF_8)));
    }

    String finish() {
        MessageDigest all = Sha256.start();
        digests.forEach((name, digest) -> {
            byte[] bytes = name.getBytes(UTF_8);
            all.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            all.update(bytes);
            all.update(digest);
        });
        return Sha256.finish(all);
    }

    private static void append(StringBuilder text, Attributes headers) {
        SortedMap<String, Object> sorted = new TreeMap<>();
        headers.forEach((name, value) -> sorted.put(name.toString().toLowerCase(Locale.ROOT), value));
        sorted.keySet().removeAll(VOLATILE_HEADERS);
        sorted.forEach(
                (name, value) -> text.append(name).append(": ").append(value).append('\n'));
    }
}
