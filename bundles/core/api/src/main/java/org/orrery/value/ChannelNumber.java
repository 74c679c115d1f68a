package org.orrery.value;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;

/**
 * A channel, or a field of one, read as a number. Any thread may use it. It holds for one dictionary, so find it in a
 * constructor and keep it {@code transient}.
 *
 * <p>False is 0 and true is 1, an enum is its ordinal, and a time or a span is in seconds. An integer beyond 2<sup>53</sup>
 * is rounded.
 */
public final class ChannelNumber {
    private static final Pattern PATH = Pattern.compile("([^.\\[]*\\.?[^.\\[]*)(.*)", Pattern.DOTALL);
    private static final int LISTED = 8;

    private final int id;
    private final Leaf leaf;

    /** What is packed ahead of it. */
    private final Type[] before;

    private ChannelNumber(int id, List<Leaf> leaves, int place) {
        this.id = id;
        leaf = leaves.get(place);
        before = leaves.subList(0, place).stream().map(Leaf::type).toArray(Type[]::new);
    }

    /**
     * Finds {@code plant.Temperature}, {@code router.Last_Failed_Command.status} or {@code watchdog.Limits[2]}, whatever
     * the case and underscores. A record with a single field needs no field's name.
     *
     * @throws IllegalArgumentException if that is not a number, with a sentence for whoever typed it
     */
    public static ChannelNumber find(Section<ChannelDefinition> channels, String path) {
        Matcher parts = PATH.matcher(path);
        String name = parts.matches() ? parts.group(1) : path;
        Entry<ChannelDefinition> channel = channels.byName(name)
                .orElseThrow(() -> new IllegalArgumentException(name + " is not a channel."
                        + Names.nearest(name, channels.names())
                                .map(near -> " Did you mean " + near + "?")
                                .orElse(" Give a full name, as orrery tlm prints it.")));
        List<Leaf> leaves = Leaf.of(new Type.Struct(
                "", List.of(new Field(channel.name(), channel.definition().type()))));
        List<String> names = leaves.stream().map(Leaf::name).toList();
        int place = IntStream.range(0, names.size())
                .filter(i -> Names.match(names.get(i), path) || (names.size() == 1 && name.equals(path)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(path + " is not a single value. Choose from "
                        + names.stream().limit(LISTED).collect(joining(", "))
                        + (names.size() > LISTED ? " and so on." : ".")));
        if (variesInLength(leaves.get(place).type())) {
            throw new IllegalArgumentException(
                    names.get(place) + " is text or bytes. Name a number, a boolean or an enum.");
        }
        return new ChannelNumber(channel.id(), leaves, place);
    }

    /** The id of the channel. */
    public int id() {
        return id;
    }

    /** The whole path, as the dictionary spells it. */
    public String name() {
        return leaf.name();
    }

    public Type type() {
        return leaf.type();
    }

    /** The number in a packed value of the channel, or NaN if the value is too short to hold it. This does not allocate. */
    public double read(Bytes value) {
        int at = 0;
        for (Type skipped : before) {
            int size = skipped.minSize();
            if (at + size > value.length()) {
                return Double.NaN;
            }
            at += size + (variesInLength(skipped) ? (int) bits(value, at, size) : 0);
        }
        return readAt(value, at);
    }

    /**
     * What {@link #read} gives for a value as it is typed: {@code 0.1}, {@code true}, {@code Open}, {@code 250 ms}. A number
     * may lie outside the declared range, and is rounded as the channel's are.
     *
     * @throws IllegalArgumentException as {@link Literals#parse} does
     */
    public double parse(String literal) {
        Type type = leaf.type();
        if (type instanceof Type.Int integer) {
            type = Type.Int.of(integer.bits(), integer.signed());
        } else if (type instanceof Type.Real real) {
            type = Type.Real.of(real.bits());
        }
        return readAt(Values.encode(type, Literals.parse(type, literal)), 0);
    }

    private double readAt(Bytes value, int at) {
        Type type = leaf.type();
        int size = type.minSize();
        if (at + size > value.length()) {
            return Double.NaN;
        }
        long bits = bits(value, at, size);
        if (type instanceof Type.Real real) {
            return real.bits() == 32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
        } else if (type instanceof Type.Int integer && integer.signed()) {
            int unused = Long.SIZE - integer.bits();
            return (double) (bits << unused >> unused);
        } else if (type instanceof Type.Bool) {
            return bits == 0 ? 0 : 1;
        }
        double unsigned = bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
        return type instanceof Type.Timestamp || type instanceof Type.Interval ? unsigned / SysTime.SECOND : unsigned;
    }

    private static boolean variesInLength(Type type) {
        return type instanceof Type.Text || type instanceof Type.Blob;
    }

    private static long bits(Bytes value, int at, int size) {
        long bits = 0;
        for (int i = 0; i < size; i++) {
            bits = bits << Byte.SIZE | value.u8(at + i);
        }
        return bits;
    }
}
