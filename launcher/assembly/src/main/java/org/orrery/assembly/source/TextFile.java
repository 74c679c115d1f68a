package org.orrery.assembly.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a file as the same text, whichever editor saved it. */
final class TextFile {
    static final int MAX_MIB = 2;
    static final int MAX_BYTES = MAX_MIB << 20;

    private static final Pattern LINE_END = Pattern.compile("\r\n?");
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u2060]");
    private static final Pattern QUOTED_OR_ODD_SPACE = Pattern.compile("(\"[^\"\n]*+\"|'[^'\n]*+')|[\\p{Zs}&&[^ ]]");

    private TextFile() {}

    /** The text, with line feeds, no byte-order mark, and only plain spaces outside quotes. */
    static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new Unreadable(0, file + " is a folder. Name a YAML file.");
        } else if (Files.notExists(file)) {
            throw new Unreadable(0, "there is no file " + file.toAbsolutePath().normalize() + ".");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (AccessDeniedException e) {
            throw new Unreadable(0, "you have no permission to read " + file + ".");
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    static String read(InputStream in) {
        String text = LINE_END.matcher(decode(bytesOf(in))).replaceAll("\n");
        text = INVISIBLE.matcher(text).replaceAll("");
        return QUOTED_OR_ODD_SPACE.matcher(text).replaceAll(found -> found.group(1) == null ? " " : "$1");
    }

    private static byte[] bytesOf(InputStream in) {
        try {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new Unreadable(0, "the file is larger than the limit of " + MAX_MIB + " MiB.");
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Unreadable unreadable(IOException cause) {
        return new Unreadable(0, "the file cannot be read: " + cause.getMessage() + ".");
    }

    private static String decode(byte[] bytes) {
        Optional<Charset> marked = unicodeForm(bytes);
        Charset charset = marked.orElse(StandardCharsets.UTF_8);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (marked.isPresent()) {
                throw new Unreadable(
                        0, "the file begins as " + charset + " but is damaged or is not text. Save it as UTF-8.");
            }
            return CodePage.decode(bytes);
        }
    }

    /** Goes by the byte-order mark, or else, as YAML does, by the zero bytes of a first character that is ASCII. */
    private static Optional<Charset> unicodeForm(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("0000feff|000000..")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        } else if (start.matches("fffe0000|..000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (start.matches("(feff|00..).*")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        } else if (start.matches("(fffe|..00).*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return start.startsWith("efbbbf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }
}
