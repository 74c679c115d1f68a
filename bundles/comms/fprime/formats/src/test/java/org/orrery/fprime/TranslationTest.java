package org.orrery.fprime;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.fprime.ValueReader.Outcome;
import org.orrery.model.Field;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Allocations;

class TranslationTest {
    private static final Map<String, Type> TYPES = Map.of(
            "bool", new Type.Bool(),
            "enum", new Type.Choice("Colour", List.of("Red", "Green")),
            "text", new Type.Text(6),
            "bytes", new Type.Blob(2),
            "time", new Type.Timestamp(),
            "span", new Type.Interval(),
            "u16", Type.Int.of(16, false),
            "pair", struct(new Type.Interval(), new Type.Array(new Type.Bool(), 2)));

    private final ValueWriter writer = new ValueWriter();
    private final ValueReader reader = new ValueReader();
    private final Packer wire = new Packer(1 << 16);
    private final Packer packed = new Packer(1 << 16);

    @ParameterizedTest
    @CsvSource({
        "bool, 01, ff",
        "bool, 00, 00",
        "enum, 01, 01",
        "text, 00026869, 00026869",
        "bytes, 02c0ff, 000463306666",
        "time, 527eb39240000000, 6553f1000003d090",
        "span, 0000000180000000, 3ff8000000000000",
        "span, ffffffff00000000, 41efffffffe00000",
        "pair, 00000000000000000001, 000000000000000000ff"
    })
    void translatesInBothDirections(String type, String orrery, String fprime) {
        assertThat(writer.write(type(type), Bytes.ofHex(orrery), wire)).isTrue();
        assertThat(reader.read(type(type), Bytes.ofHex(fprime), packed)).isEqualTo(Outcome.TRANSLATED);

        assertThat(wire.packed()).hasToString(fprime);
        assertThat(packed.packed()).hasToString(orrery);
    }

    @ParameterizedTest
    @CsvSource({"000432c2b043, 0003323f43", "0004f09f9a80, 00013f", "0003806180, 00033f613f", "0002ffc3, 00023f3f"})
    void sendsAQuestionMarkForWhatIsNotAscii(String orrery, String fprime) {
        assertThat(writer.write(type("text"), Bytes.ofHex(orrery), wire)).isTrue();
        assertThat(wire.packed()).hasToString(fprime);
    }

    @ParameterizedTest
    @CsvSource({"enum, 02", "u16, 01", "u16, 010203", "text, 000268", "text, 000761616161616161", "bytes, 03010203"})
    void writesNothingThatTheGdsWouldReject(String type, String orrery) {
        assertThat(writer.write(type(type), Bytes.ofHex(orrery), wire)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "bool, 01, MALFORMED",
        "enum, 02, MALFORMED",
        "u16, 01, MALFORMED",
        "u16, 010203, MALFORMED",
        "text, 000268, MALFORMED",
        "text, 000761616161616161, MALFORMED",
        "bytes, 0006303030303030, MALFORMED",
        "bytes, 000130, INVALID",
        "bytes, 00023067, INVALID",
        "time, 0000000100000000, INVALID",
        "time, 6553f100000f4240, INVALID",
        "span, bff0000000000000, INVALID",
        "span, 7ff8000000000000, INVALID",
        "span, 41f0000000000000, INVALID",
        "pair, bff00000000000000001, MALFORMED"
    })
    void tellsAFaultOfFormFromOneOfValue(String type, String fprime, Outcome outcome) {
        assertThat(reader.read(type(type), Bytes.ofHex(fprime), packed)).isEqualTo(outcome);
    }

    @Test
    void readsTimesAroundALeapSecondAsSysTimeDoes() {
        long leap = Instant.parse("2017-01-01T00:00:00Z").getEpochSecond();
        for (long second = leap - 2; second <= leap + 2; second++) {
            assertThat(UnixTime.toSysTime(second, 0)).isEqualTo(SysTime.fromInstant(Instant.ofEpochSecond(second)));
        }
    }

    @Test
    void anyValueOfAnyTypeComesBackAndNoMoreThanDoubles() {
        Random random = new Random(1);
        for (int round = 0; round < 3_000; round++) {
            Type type = anyType(random, 3);
            Packer original = new Packer(type.maxSize());
            anyValue(type, random, original);

            assertThat(writer.write(type, original.packed(), wire.clear())).isTrue();
            assertThat(reader.read(type, wire.packed(), packed.clear())).isEqualTo(Outcome.TRANSLATED);
            assertThat(packed.packed()).as("%s", type).isEqualTo(original.packed());
            assertThat(wire.length()).isLessThanOrEqualTo(2 * original.length());
        }
    }

    @Test
    void aDamagedValueIsRefusedOrFitsItsType() {
        Random random = new Random(2);
        for (int round = 0; round < 3_000; round++) {
            Type type = struct(new Type.Bool(), anyType(random, 3));
            anyValue(type, random, packed.clear());
            writer.write(type, packed.packed(), wire.clear());
            byte[] damaged = Arrays.copyOf(wire.packed().toArray(), wire.length() + random.nextInt(2));
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();

            Packer exact = new Packer(type.maxSize());
            if (reader.read(type, Bytes.of(damaged), exact) == Outcome.TRANSLATED) {
                assertThat(writer.write(type, exact.packed(), wire.clear())).isTrue();
            }
        }
    }

    @Test
    void allocatesNothing() {
        Type type = struct(TYPES.values().toArray(Type[]::new));
        Packer original = new Packer(type.maxSize());
        anyValue(type, new Random(3), original);

        assertThat(Allocations.of(() -> {
                    writer.write(type, original.packed(), wire.clear());
                    reader.read(type, wire.packed(), packed.clear());
                }))
                .isZero();
    }

    private static Type type(String name) {
        return requireNonNull(TYPES.get(name));
    }

    private static Type struct(Type... members) {
        return new Type.Struct(
                "Record",
                Stream.of(members).map(type -> new Field("field", type)).toList());
    }

    private static Type anyType(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 8 : 14)) {
            case 0 -> Type.Int.of(8 << random.nextInt(4), random.nextBoolean());
            case 1 -> Type.Real.of(32 << random.nextInt(2));
            case 2 -> new Type.Bool();
            case 3 -> type("enum");
            case 4 -> new Type.Text(random.nextInt(20));
            case 5 -> new Type.Blob(random.nextInt(300));
            case 6 -> new Type.Timestamp();
            case 7 -> new Type.Interval();
            case 8, 9, 10 -> new Type.Array(anyType(random, depth - 1), 1 + random.nextInt(3));
            default -> struct(anyType(random, depth - 1), anyType(random, depth - 1));
        };
    }

    /** Text is ASCII, times are whole microseconds and spans are under 24 days: what the link carries exactly. */
    private static void anyValue(Type type, Random random, Packer to) {
        if (type instanceof Type.Struct struct) {
            struct.fields().forEach(field -> anyValue(field.type(), random, to));
        } else if (type instanceof Type.Array array) {
            IntStream.range(0, array.length()).forEach(i -> anyValue(array.element(), random, to));
        } else if (type instanceof Type.Text || type instanceof Type.Blob) {
            int length = random.nextInt(type.maxSize() - type.minSize() + 1);
            to.integer(8 * type.minSize(), length);
            random.ints(length, 0, type instanceof Type.Text ? 0x80 : 0x100).forEach(to::i8);
        } else if (type instanceof Type.Timestamp) {
            long seconds = random.nextLong(315_964_800, 1L << 32);
            to.i64(SysTime.fromInstant(Instant.ofEpochSecond(seconds, 1_000L * random.nextInt(1_000_000))));
        } else if (type instanceof Type.Interval) {
            to.i64(random.nextLong(1L << 53));
        } else if (type instanceof Type.Bool || type instanceof Type.Choice) {
            to.bool(random.nextBoolean());
        } else {
            to.integer(8 * type.maxSize(), random.nextLong());
        }
    }
}
