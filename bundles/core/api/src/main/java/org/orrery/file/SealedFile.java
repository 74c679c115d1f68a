package org.orrery.file;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.orrery.packed.Bytes;

/**
 * Lines of text that must outlive a power cut and a damaged block, kept twice: as {@code PATH} and {@code PATH.spare}.
 *
 * <p>Each is UTF-8 with line feeds. The first line is the kind and the version of the format, as in {@code orrery-parameters 1}.
 * The last is {@code sha256} and the checksum of every byte before that line.
 *
 * @param kind one word
 * @param version the version that is written, and the latest that is read
 */
public record SealedFile(String path, String kind, int version) {
    private static final int MAX_BYTES = 16 << 20;
    private static final String SEAL = "sha256 ";

    /**
     * What a file holds.
     *
     * @param damage what was wrong with one of the two copies, if anything. Writing again mends it
     */
    public record Content(int version, List<String> lines, Optional<String> damage) {}

    /**
     * Replaces both copies. If it fails or is cut short, a read gives the old lines or the new.
     *
     * @throws IllegalArgumentException if a line has a line feed in it
     */
    public void write(Folder folder, List<String> lines) throws FileException {
        StringBuilder text = new StringBuilder(kind + " " + version + "\n");
        for (String line : lines) {
            if (line.indexOf('\n') >= 0) {
                throw new IllegalArgumentException("a line of " + path + " cannot have a line feed in it");
            }
            text.append(line).append('\n');
        }
        byte[] sealed = (text + sealOf(text.toString())).getBytes(StandardCharsets.UTF_8);
        if (sealed.length > MAX_BYTES) {
            throw new FileException(FileFault.TOO_LARGE, path + " would have more than " + MAX_BYTES + " bytes");
        }
        // Both are written before either is replaced, so a full disk changes nothing.
        try (Draft first = folder.draft(path);
                Draft second = folder.draft(spare())) {
            first.write(0, Bytes.of(sealed));
            second.write(0, Bytes.of(sealed));
            first.commit();
            second.commit();
        }
    }

    /**
     * Reads the file, or its spare if the file is damaged or missing. Gives nothing if neither has ever been written.
     *
     * @throws FileException {@link FileFault#DAMAGED} if neither is sound, or the one to use is of a later version
     */
    public Optional<Content> read(Folder folder) throws FileException {
        if (folder.find(path).isEmpty() && folder.find(spare()).isEmpty()) {
            return Optional.empty();
        }
        List<String> faults = new ArrayList<>();
        Optional<String> first = unseal(folder, path, faults);
        Optional<String> second = unseal(folder, spare(), faults);
        String text = first.or(() -> second)
                .orElseThrow(() -> new FileException(FileFault.DAMAGED, String.join(", and ", faults)));
        List<String> lines = List.of(text.split("\n", -1));
        return Optional.of(new Content(
                versionIn(lines.get(0)),
                lines.subList(1, lines.size() - 1),
                faults.stream().findFirst()));
    }

    private int versionIn(String heading) throws FileException {
        if (!heading.matches(Pattern.quote(kind) + " [1-9][0-9]{0,8}")) {
            throw new FileException(FileFault.DAMAGED, path + " does not start with \"" + kind + "\" and a version");
        }
        int found = Integer.parseInt(heading.substring(kind.length() + 1));
        if (found > version) {
            throw new FileException(
                    FileFault.DAMAGED,
                    path + " has format " + found + ", of a later release. This one reads up to " + version);
        }
        return found;
    }

    /** The text before the seal, or else nothing and one more fault. */
    private static Optional<String> unseal(Folder folder, String copy, List<String> faults) {
        try {
            String whole = new String(folder.read(copy, MAX_BYTES), StandardCharsets.UTF_8);
            String text = whole.substring(0, whole.lastIndexOf("\n" + SEAL) + 1);
            if (!text.isEmpty() && whole.equals(text + sealOf(text))) {
                return Optional.of(text);
            }
            faults.add(copy + " does not match its checksum");
        } catch (FileException e) {
            faults.add(e.getMessage());
        }
        return Optional.empty();
    }

    private static String sealOf(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return SEAL + HexFormat.of().formatHex(digest) + "\n";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    private String spare() {
        return path + ".spare";
    }
}
