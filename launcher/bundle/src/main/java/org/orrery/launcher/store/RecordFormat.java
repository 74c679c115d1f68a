package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a record, as docs/state-directory.md gives it. Every later release must read format 1, and every later
 * format must keep the first and the last line, by which a record that is too new is told from one that is damaged.
 */
final class RecordFormat {
    static final int VERSION = 1;
    static final int MAX_BYTES = 16 << 20;

    private static final String TITLE = "orrery-confirmed ";
    private static final String CHECKSUM = "sha256 ";
    private static final int CHECKSUM_LINE_BYTES = CHECKSUM.length() + 64 + 1;

    private static final Pattern FIRST = Pattern.compile(TITLE + "([1-9][0-9]*)");
    private static final Pattern ASSEMBLY = Pattern.compile("assembly (.*)");
    private static final Pattern BUNDLE = Pattern.compile("bundle (" + Sha256.PATTERN + ") (\\S+) (\\S+) (file:\\S+)");
    private static final Pattern ID = Pattern.compile("id (-?[0-9]+) (.*)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9a-f]{4})");

    private RecordFormat() {}

    static byte[] encode(Copy.Sound record) {
        StringBuilder text = new StringBuilder(TITLE + VERSION + "\n");
        text.append("assembly ").append(escape(record.assembly())).append('\n');
        for (Copy.Jar jar : record.jars()) {
            // A URI holds any bytes that a path may, and reads the same in every locale.
            String origin = jar.origin().toUri().toASCIIString();
            text.append(String.join(" ", "bundle", jar.hash(), word(jar.symbolicName()), word(jar.version()), origin))
                    .append('\n');
        }
        record.ids().forEach((key, id) -> text.append("id " + id + " " + escape(key) + "\n"));
        byte[] body = text.toString().getBytes(UTF_8);
        return text.append(checksumLine(body, body.length)).toString().getBytes(UTF_8);
    }

    static Copy read(Path file) {
        try {
            return decode(bytesOf(file));
        } catch (NoSuchFileException e) {
            return new Copy.Absent();
        } catch (IOException e) {
            return new Copy.Damaged("cannot be read (" + StoreException.reason(e) + ")");
        }
    }

    static byte[] bytesOf(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile() || attributes.size() > MAX_BYTES) {
            throw new IOException("it is not a regular file of at most " + (MAX_BYTES >> 20) + " MiB");
        }
        return Files.readAllBytes(file);
    }

    static Copy decode(byte[] bytes) {
        int length = bytes.length - CHECKSUM_LINE_BYTES;
        if (length <= 0
                || !new String(bytes, length, CHECKSUM_LINE_BYTES, ISO_8859_1).equals(checksumLine(bytes, length))) {
            return new Copy.Damaged(bytes.length == 0 ? "is empty" : "does not match its checksum");
        }
        List<String> lines = new String(bytes, 0, length, UTF_8).lines().toList();
        Matcher first = FIRST.matcher(lines.get(0));
        if (!first.matches()) {
            return malformed(0);
        }
        return first.group(1).equals(Integer.toString(VERSION)) ? parse(lines) : new Copy.Later(first.group(1));
    }

    private static Copy parse(List<String> lines) {
        Matcher assembly = ASSEMBLY.matcher(lines.size() > 1 ? lines.get(1) : "");
        if (!assembly.matches()) {
            return malformed(1);
        }
        List<Copy.Jar> jars = new ArrayList<>();
        SortedMap<String, Integer> ids = new TreeMap<>();
        for (int index = 2; index < lines.size(); index++) {
            Matcher bundle = BUNDLE.matcher(lines.get(index));
            Matcher id = ID.matcher(lines.get(index));
            try {
                if (bundle.matches()) {
                    Path origin = Path.of(URI.create(bundle.group(4)));
                    jars.add(new Copy.Jar(
                            bundle.group(1), unescape(bundle.group(2)), unescape(bundle.group(3)), origin));
                } else if (!id.matches() || ids.put(unescape(id.group(2)), Integer.valueOf(id.group(1))) != null) {
                    return malformed(index);
                }
            } catch (IllegalArgumentException e) {
                return malformed(index);
            }
        }
        return new Copy.Sound(unescape(assembly.group(1)), jars, ids);
    }

    private static Copy malformed(int index) {
        return new Copy.Damaged("makes no sense at line " + (index + 1));
    }

    private static String checksumLine(byte[] bytes, int length) {
        return CHECKSUM + Sha256.of(bytes, length) + "\n";
    }

    private static String word(String text) {
        return escape(text).replace(" ", escape(' '));
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(point -> {
            boolean breaksLine = Character.isISOControl(point) || point == 0x2028 || point == 0x2029;
            boolean halfOfAPair = point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
            if (breaksLine || halfOfAPair || point == '\\') {
                escaped.append(escape((char) point));
            } else {
                escaped.appendCodePoint(point);
            }
        });
        return escaped.toString();
    }

    private static String escape(char unit) {
        return "\\u" + HexFormat.of().toHexDigits(unit);
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(found.group(1)))));
    }
}
