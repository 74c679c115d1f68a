package org.orrery.assembly.ledger;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.orrery.model.Type;

/**
 * How the bytes of a type are laid out, which is all that matters to one who reads them: no names, ranges or nesting.
 *
 * @param scalars in the order in which they are packed
 */
record Packing(List<Type> scalars) {
    private static final Pattern RUN = Pattern.compile("([a-z0-9.]+)(?:\\*(\\d{1,5}))?");
    private static final Pattern ENUM = Pattern.compile("enum(\\d{1,5})\\.\\w+");
    private static final String NOTHING = "none";

    static Packing of(Type type) {
        return new Packing(flatten(type).toList());
    }

    /** As {@code u16,f32*3,enum2.9ae0daaf}. */
    String text() {
        List<String> words = scalars.stream().map(Packing::word).toList();
        StringJoiner text = new StringJoiner(",").setEmptyValue(NOTHING);
        int start = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size() || !words.get(end).equals(words.get(start))) {
                text.add(words.get(start) + (end - start > 1 ? "*" + (end - start) : ""));
                start = end;
            }
        }
        return text.toString();
    }

    /** Whether all bytes that were packed by the layout with this {@link #text} mean the same in this one. */
    boolean reads(String earlier) {
        List<String> words = new ArrayList<>();
        for (Matcher run = RUN.matcher(earlier.equals(NOTHING) ? "" : earlier); run.find(); ) {
            words.addAll(Collections.nCopies(run.group(2) == null ? 1 : Integer.parseInt(run.group(2)), run.group(1)));
        }
        return words.size() == scalars.size()
                && IntStream.range(0, words.size()).allMatch(i -> reads(scalars.get(i), words.get(i)));
    }

    private static boolean reads(Type scalar, String earlier) {
        Matcher choices = ENUM.matcher(earlier);
        if (scalar instanceof Type.Choice choice && choices.matches()) {
            int count = Math.min(
                    Integer.parseInt(choices.group(1)), choice.literals().size());
            return word(choice.literals().subList(0, count)).equals(earlier);
        }
        return word(scalar).equals(earlier);
    }

    private static Stream<Type> flatten(Type type) {
        if (type instanceof Type.Struct struct) {
            return struct.fields().stream().flatMap(field -> flatten(field.type()));
        } else if (type instanceof Type.Array array) {
            return Collections.nCopies(array.length(), array.element()).stream().flatMap(Packing::flatten);
        }
        return Stream.of(type);
    }

    private static String word(Type scalar) {
        if (scalar instanceof Type.Int integer) {
            return (integer.signed() ? "i" : "u") + integer.bits();
        } else if (scalar instanceof Type.Real real) {
            return "f" + real.bits();
        } else if (scalar instanceof Type.Blob blob) {
            return "bytes" + Byte.SIZE * blob.minSize();
        } else if (scalar instanceof Type.Choice choice) {
            return word(choice.literals());
        } else if (scalar instanceof Type.Text) {
            return "text";
        } else if (scalar instanceof Type.Timestamp) {
            return "time";
        }
        return scalar instanceof Type.Bool ? "bool" : "interval";
    }

    private static String word(List<String> literals) {
        CRC32 sum = new CRC32();
        sum.update(literals.stream().map(Book::word).collect(joining(",")).getBytes(StandardCharsets.US_ASCII));
        return "enum" + literals.size() + "." + HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
