package org.orrery.replay.tape;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.Rate;
import org.orrery.packed.Bytes;

/** Lists, maps and the values that settings are held as, each after a letter that says which it is. */
final class Tree {
    private Tree() {}

    static void write(Object value, DataOutputStream out) throws IOException {
        if (value instanceof List<?> list) {
            lead('L', list.size(), out);
            for (Object element : list) {
                write(element, out);
            }
        } else if (value instanceof Map<?, ?> map) {
            lead('M', map.size(), out);
            for (Map.Entry<?, ?> member : map.entrySet()) {
                write(member.getKey(), out);
                write(member.getValue(), out);
            }
        } else if (value instanceof Bytes bytes) {
            bytes('B', bytes.toArray(), out);
        } else if (value instanceof String text) {
            bytes('S', text.getBytes(StandardCharsets.UTF_8), out);
        } else if (value instanceof Rate rate) {
            out.writeByte('R');
            out.writeLong(rate.cycles());
            out.writeLong(rate.nanos());
        } else {
            bytes(letterOf(value), value.toString().getBytes(StandardCharsets.UTF_8), out);
        }
    }

    static Object read(DataInputStream in) throws IOException {
        int letter = in.readUnsignedByte();
        if (letter == 'R') {
            return new Rate(in.readLong(), in.readLong());
        }
        int count = in.readInt();
        if (letter == 'L') {
            List<Object> list = new ArrayList<>();
            while (list.size() < count) {
                list.add(read(in));
            }
            return List.copyOf(list);
        } else if (letter == 'M') {
            Map<Object, Object> map = new LinkedHashMap<>();
            for (int i = 0; i < count; i++) {
                map.put(read(in), read(in));
            }
            return Collections.unmodifiableMap(map);
        }
        byte[] bytes = in.readNBytes(count);
        return letter == 'B' ? Bytes.of(bytes) : parse(letter, new String(bytes, StandardCharsets.UTF_8));
    }

    private static Object parse(int letter, String text) throws IOException {
        return switch (letter) {
            case 'S' -> text;
            case 'Z' -> Boolean.valueOf(text);
            case 'I' -> Integer.valueOf(text);
            case 'J' -> Long.valueOf(text);
            case 'U' -> new BigInteger(text);
            case 'F' -> Float.valueOf(text);
            case 'D' -> Double.valueOf(text);
            case 'T' -> Instant.parse(text);
            case 'P' -> Duration.parse(text);
            default -> throw new IOException("its header has a value of an unknown kind");
        };
    }

    private static char letterOf(Object value) {
        List<Class<?>> kinds = List.of(
                Boolean.class,
                Integer.class,
                Long.class,
                BigInteger.class,
                Float.class,
                Double.class,
                Instant.class,
                Duration.class);
        int kind = kinds.indexOf(value.getClass());
        if (kind < 0) {
            throw new IllegalArgumentException("no setting is held as a " + value.getClass());
        }
        return "ZIJUFDTP".charAt(kind);
    }

    private static void bytes(char letter, byte[] bytes, DataOutputStream out) throws IOException {
        lead(letter, bytes.length, out);
        out.write(bytes);
    }

    private static void lead(char letter, int count, DataOutputStream out) throws IOException {
        out.writeByte(letter);
        out.writeInt(count);
    }
}
