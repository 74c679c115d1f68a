package org.orrery.file;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads what a person wrote as the same text, whichever editor saved it. */
public final class UserText {
    private static final Pattern LINE_END = Pattern.compile("\r\n?");
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u2060]");
    private static final Pattern QUOTED_OR_ODD_SPACE = Pattern.compile("(\"[^\"\n]*+\"|'[^'\n]*+')|[\\p{Zs}&&[^ ]]");

    /** The bytes are not text in any encoding that can be told. The message gives the cure. */
    public static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;

        private final int line;

        Unreadable(int line, String message) {
            super(message);
            this.line = line;
        }

        /** From 1, or 0 if the fault is with the file as a whole. */
        public int line() {
            return line;
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    private UserText() {}

    /**
     * The text of UTF-8, UTF-16, UTF-32 or Windows-1252, with line feeds, no byte-order mark, and only plain spaces outside
     * quotes.
     *
     * @param commentMark what starts a comment, which may be in any code page
     */
    public static String decode(byte[] bytes, char commentMark) throws Unreadable {
        String text = LINE_END.matcher(characters(bytes, commentMark)).replaceAll("\n");
        text = INVISIBLE.matcher(text).replaceAll("");
        return QUOTED_OR_ODD_SPACE.matcher(text).replaceAll(found -> found.group(1) == null ? " " : "$1");
    }

    private static String characters(byte[] bytes, char commentMark) throws Unreadable {
        Optional<Charset> marked = unicodeForm(bytes);
        Charset charset = marked.orElse(StandardCharsets.UTF_8);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (marked.isPresent()) {
                throw new Unreadable(
                        0, "the file begins as " + charset + " but is damaged or is not text. Save it as UTF-8.");
            }
            return CodePage.decode(bytes, commentMark);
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
