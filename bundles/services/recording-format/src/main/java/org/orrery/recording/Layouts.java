package org.orrery.recording;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.PackingException;
import org.orrery.packed.Unpacker;

/** Packed types as a recorded dictionary has them: a letter, and then what that kind of type needs. */
final class Layouts {
    private static final int MAX_TEXT_BYTES = 0xFFFF;
    private static final int MAX_DEPTH = 64;

    /** Far more than fit in a record. With the depth, it bounds what a file from elsewhere can make a reader do. */
    private static final int MAX_VALUES = 0xFFFF;

    private final Unpacker in;
    private long values;

    private Layouts(Unpacker in) {
        this.in = in;
    }

    static void writeText(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeShort(bytes.length);
        out.write(bytes);
    }

    static String readText(Unpacker in) {
        return in.string(MAX_TEXT_BYTES);
    }

    static void write(Type type, DataOutputStream out) throws IOException {
        if (type instanceof Type.Int integer) {
            tag(integer.signed() ? 'i' : 'u', integer.bits(), out);
        } else if (type instanceof Type.Real real) {
            tag('f', real.bits(), out);
        } else if (type instanceof Type.Bool) {
            tag('b', 0, out);
        } else if (type instanceof Type.Timestamp) {
            tag('t', 0, out);
        } else if (type instanceof Type.Interval) {
            tag('d', 0, out);
        } else if (type instanceof Type.Text text) {
            tag('s', text.maxLength(), out);
        } else if (type instanceof Type.Blob blob) {
            tag('x', blob.maxLength(), out);
        } else if (type instanceof Type.Choice choice) {
            tag('e', choice.literals().size(), out);
            for (String literal : choice.literals()) {
                writeText(literal, out);
            }
        } else if (type instanceof Type.Array array) {
            tag('a', array.length(), out);
            write(array.element(), out);
        } else {
            List<Field> fields = ((Type.Struct) type).fields();
            tag('r', fields.size(), out);
            for (Field field : fields) {
                writeText(field.name(), out);
                write(field.type(), out);
            }
        }
    }

    /** Throws {@link PackingException} if the bytes are no type. */
    static Type read(Unpacker in) {
        return new Layouts(in).read(0, 1);
    }

    private static void tag(char letter, int number, DataOutputStream out) throws IOException {
        out.writeByte(letter);
        out.writeShort(number);
    }

    private Type read(int depth, long repeats) {
        values += repeats;
        if (depth > MAX_DEPTH || values > MAX_VALUES) {
            throw new PackingException("a type is too large for any record");
        }
        int letter = in.u8();
        int number = in.u16();
        return switch (letter) {
            case 'i', 'u' -> Type.Int.of(number, letter == 'i');
            case 'f' -> Type.Real.of(number);
            case 'b' -> new Type.Bool();
            case 't' -> new Type.Timestamp();
            case 'd' -> new Type.Interval();
            case 's' -> new Type.Text(number);
            case 'x' -> new Type.Blob(number);
            case 'e' -> new Type.Choice("", several(number, () -> readText(in)));
            case 'a' -> new Type.Array(read(depth + 1, repeats * number), number);
            case 'r' -> new Type.Struct("", several(number, () -> new Field(readText(in), read(depth + 1, repeats))));
            default -> throw new PackingException("no type has the code " + letter);
        };
    }

    private static <T> List<T> several(int count, Supplier<T> next) {
        return IntStream.range(0, count).mapToObj(index -> next.get()).toList();
    }
}
