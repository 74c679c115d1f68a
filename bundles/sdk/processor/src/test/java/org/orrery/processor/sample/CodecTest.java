package org.orrery.processor.sample;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.component.Kind;
import org.orrery.component.Severity;
import org.orrery.model.Names;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Codec;
import org.orrery.packed.MaxLength;
import org.orrery.packed.Packed;
import org.orrery.packed.PackingException;
import org.orrery.packed.SysTime;
import org.orrery.value.ArgumentCheck;
import org.orrery.value.Values;

class CodecTest {
    private static final Codec<Everything> CODEC = Everything_Codec.INSTANCE;
    private static final Type.Struct TYPE = (Type.Struct) DescriptorTest.read(Everything.Taker.class)
            .commands()
            .get(0)
            .type()
            .fields()
            .get(0)
            .type();
    private static final int RUNS = 500;

    private final Random random = new Random(17);

    /** A record whose bytes need a length of two bytes. */
    @Packed
    record Long16(@MaxLength(256) Bytes data) {}

    @Test
    void readsBackWhatItWrote() {
        for (int run = 0; run < RUNS; run++) {
            Everything value = any();
            assertThat(CODEC.decode(CODEC.encode(value)))
                    .usingRecursiveComparison()
                    .withEqualsForType(Bytes::equals, Bytes.class)
                    .isEqualTo(value);
        }
    }

    @Test
    void agreesWithTheValuesOfItsDescribedType() {
        assertThat(CODEC.maxSize()).isEqualTo(TYPE.maxSize());
        for (int run = 0; run < RUNS; run++) {
            Everything value = any();
            Bytes bytes = CODEC.encode(value);
            Object held = Values.decode(TYPE, bytes);
            assertThat(Values.encode(TYPE, held)).isEqualTo(bytes);
            assertThat(new ArgumentCheck().check(TYPE, bytes)).isEqualTo(CommandStatus.SUCCESS);
            assertThat(new HashMap<Object, Object>((Map<?, ?>) held))
                    .contains(
                            entry("I8", (long) value.i8()),
                            entry("I16", (long) value.i16()),
                            entry("I32", (long) value.i32()),
                            entry("I64", value.i64()),
                            entry("U8", (long) value.u8()),
                            entry("U16", (long) value.u16()),
                            entry("U32_Bits", Integer.toUnsignedLong(value.u32Bits())),
                            entry("U32", value.u32()),
                            entry("F32", value.f32()),
                            entry("F64", value.f64()),
                            entry("Flag", value.flag()),
                            entry("Severity", Names.ground(value.severity().name())),
                            entry("Time", SysTime.toInstant(value.time())),
                            entry("Span", Duration.ofNanos(SysTime.toNanos(value.span()))),
                            entry("Text", value.text()),
                            entry("Data", value.data()));
            assertThat(((Map<?, ?>) held).get("U64")).hasToString(Long.toUnsignedString(value.u64()));
        }
    }

    @Test
    void refusesBytesThatAreCutShortOrRunOn() {
        for (int run = 0; run < 20; run++) {
            byte[] whole = CODEC.encode(any()).toArray();
            IntStream.rangeClosed(0, whole.length + 1)
                    .filter(length -> length != whole.length)
                    .forEach(length -> assertThatThrownBy(() -> CODEC.decode(Bytes.of(Arrays.copyOf(whole, length))))
                            .isInstanceOf(PackingException.class));
        }
    }

    @Test
    void meetsDamagedBytesWithAValueOrAPackingException() {
        int refused = 0;
        for (int run = 0; run < 10 * RUNS; run++) {
            byte[] damaged = CODEC.encode(any()).toArray();
            for (int hits = run % 10 == 0 ? 200 : 2; hits > 0; hits--) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            }
            Bytes bytes = Bytes.of(damaged);
            if (new ArgumentCheck().check(TYPE, bytes) == CommandStatus.SUCCESS) {
                assertThat(CODEC.encode(CODEC.decode(bytes))).isEqualTo(bytes);
            }
            Throwable thrown = catchThrowable(() -> CODEC.decode(bytes));
            if (thrown != null) {
                assertThat(thrown).isInstanceOf(PackingException.class);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(RUNS);
    }

    @Test
    void checksRangesWithTheirEndsIncluded() {
        Codec<Everything.Ranged> codec = Everything_Ranged_Codec.INSTANCE;
        for (Everything.Ranged edge : List.of(
                new Everything.Ranged((byte) -5, 1, 7, -0.1f),
                new Everything.Ranged((byte) 100, (int) 4_000_000_000L, -1, 0.1f))) {
            assertThat(codec.decode(codec.encode(edge))).isEqualTo(edge);
        }
        for (Everything.Ranged outside : List.of(
                new Everything.Ranged((byte) -6, 1, 7, 0),
                new Everything.Ranged((byte) 0, (int) 4_000_000_001L, 7, 0),
                new Everything.Ranged((byte) 0, 1, 6, 0),
                new Everything.Ranged((byte) 0, 1, 7, Math.nextUp(0.1f)),
                new Everything.Ranged((byte) 0, 1, 7, Float.NaN))) {
            assertThatThrownBy(() -> codec.decode(codec.encode(outside)))
                    .isInstanceOf(PackingException.class)
                    .hasMessageContaining("is outside");
        }
    }

    @Test
    void givesUnpackedBytesStorageOfTheirOwn() {
        byte[] packed = {0, 2, 7, 8};
        Long16 value = CodecTest_Long16_Codec.INSTANCE.decode(Bytes.of(packed));
        packed[2] = 0;
        assertThat(value.data()).isEqualTo(Bytes.ofHex("0708"));
    }

    private Everything any() {
        byte[] data = new byte[random.nextInt(7)];
        random.nextBytes(data);
        return new Everything(
                (byte) random.nextInt(),
                (short) random.nextInt(),
                random.nextInt(),
                random.nextLong(),
                random.nextInt(1 << 8),
                random.nextInt(1 << 16),
                random.nextInt(),
                random.nextLong(1L << 32),
                random.nextLong(),
                (float) random.nextGaussian(),
                random.nextGaussian(),
                random.nextBoolean(),
                oneOf(Severity.values()),
                // Whole nanoseconds of years with no leap second, which an Instant and a Duration hold exactly.
                SysTime.fromNanos(random.nextLong(1_200_000_000_000_000_000L, 4_000_000_000_000_000_000L)),
                SysTime.fromNanos(random.nextLong(1L << 60)),
                text(3),
                Bytes.of(data),
                new Everything.Ranged(
                        (byte) random.nextInt(-5, 101),
                        (int) random.nextLong(1, 4_000_000_001L),
                        random.nextLong() | 7,
                        random.nextFloat(-0.1f, 0.1f)),
                random.ints(3, 0, 1 << 16).toArray(),
                new Everything.Cell[] {cell(), cell()});
    }

    private Everything.Cell cell() {
        return new Everything.Cell(
                new Kind[] {oneOf(Kind.values()), oneOf(Kind.values())},
                new String[] {oneOf("", "abc"), oneOf("\u20ac", "x")});
    }

    private String text(int maxCharacters) {
        return Stream.generate(() -> oneOf("a", "\u00e9", "\u20ac", "\ud83d\ude80"))
                .limit(random.nextInt(maxCharacters + 1))
                .collect(joining());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
