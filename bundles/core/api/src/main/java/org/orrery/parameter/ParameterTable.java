package org.orrery.parameter;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.orrery.file.UserText;
import org.orrery.model.Dictionary;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.ParameterEntry;
import org.orrery.model.Type;

/**
 * A file of values for parameters, checked against a dictionary. The format is in {@code docs/parameters.md}.
 *
 * @param values by full name, as {@link ParameterBank#apply} takes them. They are of use only if there is no mistake
 */
public record ParameterTable(Map<String, String> values, List<Mistake> mistakes) {
    /** The largest file. */
    public static final int MAX_BYTES = 1 << 20;

    /** Reading ends at this many. */
    public static final int MAX_MISTAKES = 50;

    private static final int VERSION = 1;
    private static final String KIND = "orrery-parameter-table";
    private static final Pattern HEADING = Pattern.compile(
            KIND + "\\s+(\\d{1,9})(?:\\s+crc32\\s+(\\p{XDigit}{8}))?\\s*(?:#.*)?", Pattern.CASE_INSENSITIVE);

    /**
     * What is wrong.
     *
     * @param line from 1, or 0 for the file as a whole
     */
    public record Mistake(int line, String text) {
        /** As it is reported: {@code warm.prm:3: ...}. */
        public String in(String file) {
            return file + (line == 0 ? "" : ":" + line) + ": " + text;
        }
    }

    public static ParameterTable read(byte[] file, Dictionary dictionary) {
        if (file.length > MAX_BYTES) {
            return refused(0, "the file has more than " + MAX_BYTES + " bytes. Split it");
        }
        try {
            return read(UserText.decode(file, '#').lines().map(String::strip).toList(), dictionary);
        } catch (UserText.Unreadable e) {
            return refused(e.line(), e.getMessage());
        }
    }

    /** A table that gives every one of these parameters the value that it has. */
    public static byte[] write(List<ParameterState> states) {
        StringBuilder text = new StringBuilder(KIND + " " + VERSION + " crc32 ")
                .append(checksumOf(states.stream().map(ParameterState::stored).toList()))
                .append("\n# If you change a value, remove the line above.\n");
        for (ParameterState state : states) {
            text.append(state.stored().line())
                    .append(
                            state.differsFromDefault()
                                    ? "  # default " + state.definition().defaultText()
                                    : "")
                    .append('\n');
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static ParameterTable read(List<String> lines, Dictionary dictionary) {
        int[] used = IntStream.range(0, lines.size())
                .filter(index ->
                        !lines.get(index).isEmpty() && !lines.get(index).startsWith("#"))
                .toArray();
        Matcher heading = HEADING.matcher(used.length == 0 ? "" : lines.get(used[0]));
        boolean headed = heading.matches();
        if (headed && Integer.parseInt(heading.group(1)) != VERSION) {
            return refused(
                    used[0] + 1, "the table has format " + heading.group(1) + ", and this release reads " + VERSION);
        }
        Map<String, String> values = new LinkedHashMap<>();
        List<Mistake> mistakes = new ArrayList<>();
        List<StoredValue> written = new ArrayList<>();
        for (int i = headed ? 1 : 0; i < used.length && mistakes.size() < MAX_MISTAKES; i++) {
            try {
                StoredValue value = StoredValue.parse(lines.get(used[i]));
                written.add(value);
                add(value, dictionary, values);
            } catch (IllegalArgumentException e) {
                mistakes.add(new Mistake(used[i] + 1, String.valueOf(e.getMessage())));
            }
        }
        String checksum = headed ? heading.group(2) : null;
        if (mistakes.isEmpty() && checksum != null && !checksum.equalsIgnoreCase(checksumOf(written))) {
            return refused(
                    used[0] + 1,
                    "the values do not match this checksum. If they were changed on purpose, remove this line");
        } else if (mistakes.isEmpty() && checksum == null && values.isEmpty()) {
            return refused(0, "the table has no values. Write a line NAME = VALUE for each");
        }
        return new ParameterTable(Collections.unmodifiableMap(values), List.copyOf(mistakes));
    }

    private static void add(StoredValue value, Dictionary dictionary, Map<String, String> values) {
        ParameterEntry parameter = dictionary.requireParameter(value.name());
        String text;
        try {
            text = asMeant(value, parameter.definition()).textFor(parameter.definition());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(parameter.name() + ": " + e.getMessage(), e);
        }
        if (values.putIfAbsent(parameter.name(), text) != null) {
            throw new IllegalArgumentException(parameter.name() + " has a value on an earlier line. Keep one");
        }
    }

    /** In {@code 250 ms} the unit is part of the value. Any other may be in another case. */
    private static StoredValue asMeant(StoredValue value, ParameterDefinition definition) {
        if (definition.type() instanceof Type.Interval) {
            return new StoredValue(value.name(), value.type(), (value.text() + " " + value.unit()).strip(), "");
        }
        return value.unit().equalsIgnoreCase(definition.unit())
                ? new StoredValue(value.name(), value.type(), value.text(), definition.unit())
                : value;
    }

    /** It leaves out what an editor may change without changing a value: comments, white space and letter case. */
    private static String checksumOf(List<StoredValue> values) {
        CRC32 crc = new CRC32();
        for (StoredValue value : values) {
            String line = value.line().replaceAll("\\s", "").toLowerCase(Locale.ROOT) + "\n";
            crc.update(line.getBytes(StandardCharsets.UTF_8));
            int from = value.text().indexOf('"');
            if (from >= 0) {
                crc.update(value.text()
                        .substring(from, value.text().lastIndexOf('"'))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        return "%08x".formatted(crc.getValue());
    }

    private static ParameterTable refused(int line, String text) {
        return new ParameterTable(Map.of(), List.of(new Mistake(line, text)));
    }
}
