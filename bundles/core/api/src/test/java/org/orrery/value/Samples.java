package org.orrery.value;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

/** Seeded random types, and values of them. */
final class Samples {
    final Random random;

    Samples(long seed) {
        random = new Random(seed);
    }

    static Type.Struct struct(Type... types) {
        return new Type.Struct(
                "Sample",
                IntStream.range(0, types.length)
                        .mapToObj(i -> new Field("F" + i, types[i]))
                        .toList());
    }

    Type.Struct anyStruct(int depth) {
        return struct(Stream.generate(() -> anyType(depth))
                .limit(random.nextInt(1, 4))
                .toArray(Type[]::new));
    }

    Object valueOf(Type type) {
        if (type instanceof Type.Int integer) {
            return random.nextBoolean() ? random.nextLong(integer.min(), integer.max()) : integer.max();
        } else if (type instanceof Type.Real real) {
            return real.bits() == 32 ? (Object) (float) random.nextGaussian() : (Object) random.nextGaussian();
        } else if (type instanceof Type.Choice choice) {
            return oneOf(choice.literals());
        } else if (type instanceof Type.Text text) {
            return Stream.generate(() -> oneOf(List.of("a", "\u00e9", "\u20ac", "\ud83d\ude80")))
                    .limit(random.nextInt(text.maxLength() / 4 + 1))
                    .collect(joining());
        } else if (type instanceof Type.Blob blob) {
            return bytes(random.nextInt(blob.maxLength() + 1));
        } else if (type instanceof Type.Timestamp) {
            return Instant.ofEpochSecond(random.nextLong(400_000_000L, 4_000_000_000L), random.nextInt(1_000_000_000));
        } else if (type instanceof Type.Interval) {
            return Duration.ofSeconds(random.nextLong(1L << 32), random.nextInt(1_000_000_000));
        } else if (type instanceof Type.Array array) {
            return Stream.generate(() -> valueOf(array.element()))
                    .limit(array.length())
                    .toList();
        } else if (type instanceof Type.Struct struct) {
            return struct.fields().stream().collect(Collectors.toMap(Field::name, field -> valueOf(field.type())));
        }
        return random.nextBoolean();
    }

    Bytes bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return Bytes.of(bytes);
    }

    private Type anyType(int depth) {
        return switch (random.nextInt(depth > 0 ? 10 : 8)) {
            case 0 -> Type.Int.of(8 << random.nextInt(4), random.nextBoolean());
            case 1 -> Type.Real.of(32 << random.nextInt(2));
            case 2 -> new Type.Bool();
            case 3 -> new Type.Choice("Mode", List.of("Off", "Low", "High"));
            case 4 -> new Type.Text(random.nextInt(1, 20));
            case 5 -> new Type.Blob(random.nextInt(1, 9));
            case 6 -> new Type.Timestamp();
            case 7 -> new Type.Interval();
            case 8 -> new Type.Array(anyType(depth - 1), random.nextInt(1, 4));
            default -> anyStruct(depth - 1);
        };
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
