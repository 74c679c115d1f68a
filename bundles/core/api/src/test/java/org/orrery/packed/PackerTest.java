package org.orrery.packed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackerTest {
    private final Packer out = new Packer(512);

    @Test
    void writesBigEndianWithoutPadding() {
        out.i8(0x1FF)
                .i16(0x10203)
                .i32(-2)
                .i64(0x0102030405060708L)
                .f32(1)
                .f64(-2)
                .bool(true);
        assertThat(out.packed())
                .hasToString("ff" + "0203" + "fffffffe" + "0102030405060708" + "3f800000" + "c000000000000000" + "01");
    }

    @Test
    void givesBytesALengthAsWideAsTheirBoundNeeds() {
        assertThat(out.bytes(Bytes.ofHex("aa"), 255)
                        .bytes(Bytes.ofHex("bb"), 256)
                        .packed())
                .hasToString("01aa" + "0001bb");
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatThrownBy(() -> new Packer(3).i32(0))
                .isInstanceOf(PackingException.class)
                .hasMessage("4 bytes do not fit in a buffer of 3");
        assertThatThrownBy(() -> out.bytes(Bytes.ofHex("aabb"), 1)).hasMessage("2 bytes do not fit in 1");
        assertThatThrownBy(() -> out.string("\u20ac", 2)).hasMessageEndingWith("is longer than 2 bytes");
        assertThatThrownBy(() -> out.expectLength(2, 3)).hasMessage("an array has 2 elements where 3 are declared");
        assertThatThrownBy(() -> out.integer(24, 0)).hasMessage("there is no 24-bit integer");
    }

    @Test
    void writesALoneSurrogateAsAReplacementCharacter() {
        assertThat(out.string("\ud83dx", 8).packed()).hasToString("0004" + "efbfbd" + "78");
    }

    @Test
    void cutsAStringToItsLongestPrefixOfWholeCharacters() {
        Random random = new Random(1);
        for (int run = 0; run < 1000; run++) {
            int[] codes = IntStream.generate(() -> random.nextInt(Character.MAX_CODE_POINT + 1) >> random.nextInt(16))
                    .filter(code -> Character.getType(code) != Character.SURROGATE)
                    .limit(random.nextInt(8))
                    .toArray();
            int bound = random.nextInt(24);
            String longest = IntStream.iterate(codes.length, count -> count - 1)
                    .mapToObj(count -> new String(codes, 0, count))
                    .filter(prefix -> prefix.getBytes(StandardCharsets.UTF_8).length <= bound)
                    .findFirst()
                    .orElseThrow();
            Unpacker in = new Unpacker()
                    .reset(out.clear()
                            .stringCutToFit(new String(codes, 0, codes.length), bound)
                            .packed());
            assertThat(in.string(bound)).isEqualTo(longest);
            assertThat(in.remaining()).isZero();
        }
    }
}
