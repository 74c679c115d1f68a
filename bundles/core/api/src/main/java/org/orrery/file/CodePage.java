package org.orrery.file;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes a file that is not Unicode. Nothing in it says which code page it is in, so it is read as the Western one for as
 * long as that gives plausible text. Comments need not be plausible.
 */
final class CodePage {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern AFTER_LINE = Pattern.compile("(?<=\n)|(?<=\r)(?!\n)");
    private static final String FOREIGN = "[^\\p{ASCII}\\p{Zs}\\p{Pi}\\p{Pf}\\p{Pd}\\p{Ps}\u2026]";
    /** Cyrillic, Greek or East Asian text; UTF-8 beside a stray byte; the lead bytes of Shift JIS. */
    private static final Pattern IMPLAUSIBLE =
            Pattern.compile(FOREIGN + "{3}|[\u00C2\u00C3]\\P{ASCII}|\u00E2\u20AC|[\u0192\uFFFD]");

    private CodePage() {}

    static String decode(byte[] bytes, char commentMark) throws UserText.Unreadable {
        Pattern comments = Pattern.compile("(?<!\\S)" + Pattern.quote(String.valueOf(commentMark)));
        // Latin-1 has one character for each byte, so the bytes can be cut up as text.
        List<String> lines = AFTER_LINE
                .splitAsStream(new String(bytes, StandardCharsets.ISO_8859_1))
                .toList();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = comments.matcher(lines.get(i));
            int end = mark.find() ? mark.start() : lines.get(i).length();
            byte[] content = lines.get(i).substring(0, end).getBytes(StandardCharsets.ISO_8859_1);
            byte[] comment = lines.get(i).substring(end).getBytes(StandardCharsets.ISO_8859_1);
            if (utf8(content).isEmpty()
                    && IMPLAUSIBLE.matcher(new String(content, WESTERN)).find()) {
                throw new UserText.Unreadable(
                        i + 1, "this line is neither UTF-8 nor Windows-1252 text. Save the file as UTF-8.");
            }
            text.append(either(content)).append(either(comment));
        }
        return text.toString();
    }

    /** Lines pasted from two editors may each be in their own encoding. */
    private static String either(byte[] bytes) {
        return utf8(bytes).orElseGet(() -> new String(bytes, WESTERN));
    }

    private static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException notUtf8) {
            return Optional.empty();
        }
    }
}
