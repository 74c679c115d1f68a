package org.orrery.host.pack;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The list of a pack's files, in the format of {@code sha256sum}. It marks a folder as a pack, and shows what is not the pack's. */
final class Checksums {
    static final String FILE = "orrery-pack.sha256";

    private Checksums() {}

    static void write(Path pack) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (Path file : filesOf(pack)) {
            lines.append(lineOf(pack, file)).append('\n');
        }
        Files.writeString(pack.resolve(FILE), lines);
    }

    /** The files that have been added or changed since it was packed. */
    static List<Path> strangersIn(Path pack) throws IOException {
        Set<String> packed = Set.copyOf(Files.readAllLines(pack.resolve(FILE)));
        List<Path> strangers = new ArrayList<>();
        for (Path file : filesOf(pack)) {
            if (!Files.isRegularFile(file) || !packed.contains(lineOf(pack, file))) {
                strangers.add(pack.relativize(file));
            }
        }
        return strangers;
    }

    /** All but folders and the list itself. */
    static List<Path> filesOf(Path pack) throws IOException {
        try (Stream<Path> entries = Files.walk(pack)) {
            return entries.filter(entry -> !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                    .filter(entry -> !entry.equals(pack.resolve(FILE)))
                    .sorted()
                    .toList();
        }
    }

    private static String lineOf(Path pack, Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file);
                DigestInputStream content = new DigestInputStream(bytes, MessageDigest.getInstance("SHA-256"))) {
            content.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(content.getMessageDigest().digest()) + "  "
                    + pack.relativize(file)
                            .toString()
                            .replace(pack.getFileSystem().getSeparator(), "/");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
