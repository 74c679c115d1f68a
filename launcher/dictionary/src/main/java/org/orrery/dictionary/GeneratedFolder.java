package org.orrery.dictionary;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes generated files into a folder that a user may share and edit. A ledger there holds the digest of each file as it
 * was generated, and only a file that still has that digest is ever replaced or removed.
 */
public final class GeneratedFolder {
    private static final String LEDGER = ".orrery-files";

    /** No part of a path starts with a dot, so none leads out of the folder. */
    private static final Pattern LEDGER_LINE = Pattern.compile("(\\p{XDigit}{64})  ((?:\\w[\\w.-]*/)*\\w[\\w.-]*)");

    private final Path folder;

    public GeneratedFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Brings the folder up to date. An edited file is kept if what would be generated for it has not changed.
     *
     * @param files the text of each, by its path within the folder
     * @return the edited files that were kept
     * @throws DictionaryException if a user's file would be lost, in which case nothing is written
     */
    public List<Path> update(Map<String, String> files) throws DictionaryException, IOException {
        Map<String, String> ledger = readLedger();
        Map<String, String> due = new TreeMap<>();
        List<Path> kept = new ArrayList<>();
        List<String> inTheWay = new ArrayList<>();
        StringBuilder newLedger = new StringBuilder();
        for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
            String name = file.getKey();
            String wanted = digest(file.getValue().getBytes(StandardCharsets.UTF_8));
            String earlier = ledger.getOrDefault(name, "");
            Optional<String> present = digestOf(name);
            if (present.isEmpty()
                    || present.get().equals(earlier)
                    || present.get().equals(wanted)) {
                due.put(name, file.getValue());
            } else if (wanted.equals(earlier)) {
                kept.add(folder.resolve(name));
            } else {
                inTheWay.add(folder.resolve(name)
                        + (ledger.containsKey(name) ? " has been edited." : " was not written by Orrery."));
            }
            newLedger.append(wanted).append("  ").append(name).append('\n');
        }
        if (!inTheWay.isEmpty()) {
            throw new DictionaryException(String.join("\n", inTheWay)
                    + "\nNothing was written. Move what is in the way, or choose another folder.");
        }

        for (Map.Entry<String, String> file : due.entrySet()) {
            replace(file.getKey(), file.getValue());
        }
        for (Map.Entry<String, String> old : ledger.entrySet()) {
            if (!files.containsKey(old.getKey()) && digestOf(old.getKey()).equals(Optional.of(old.getValue()))) {
                Files.delete(folder.resolve(old.getKey()));
            }
        }
        replace(LEDGER, newLedger.toString());
        return kept;
    }

    private Map<String, String> readLedger() throws IOException {
        Map<String, String> ledger = new TreeMap<>();
        Path file = folder.resolve(LEDGER);
        if (Files.isRegularFile(file)) {
            for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
                Matcher entry = LEDGER_LINE.matcher(line);
                if (entry.matches()) {
                    ledger.put(entry.group(2), entry.group(1));
                }
            }
        }
        return ledger;
    }

    /** Empty if nothing is there. A folder or a link has a digest that no file has. */
    private Optional<String> digestOf(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.of(digest(Files.readAllBytes(file)));
        }
        return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? Optional.of("not a file") : Optional.empty();
    }

    private void replace(String name, String text) throws IOException {
        Path file = folder.resolve(name).toAbsolutePath();
        Path parent = requireNonNull(file.getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        Path draft = parent.resolve(".orrery-draft-" + ProcessHandle.current().pid());
        try {
            Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
