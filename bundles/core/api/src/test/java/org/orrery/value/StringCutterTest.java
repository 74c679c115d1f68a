package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;

class StringCutterTest {
    private final StringCutter cutter = new StringCutter();

    private Object fit(Type.Struct type, Map<String, Object> value, int size) {
        return Values.decode(type, cutter.fit(type, Values.encode(type, value), size));
    }

    @Test
    void servesEarlierStringsFirstAndCutsBetweenCharacters() {
        Type.Struct type = Samples.struct(new Type.Text(9), Type.Int.of(8, false), new Type.Text(9));
        assertThat(fit(type, Map.of("F0", "abc", "F1", 7L, "F2", "x\u20ac"), 11))
                .isEqualTo(Map.of("F0", "abc", "F1", 7L, "F2", "x"));
        assertThat(fit(type, Map.of("F0", "abc", "F1", 7L, "F2", "xy"), 7))
                .isEqualTo(Map.of("F0", "ab", "F1", 7L, "F2", ""));
    }

    @Test
    void keepsBytesWholeAndLeavesRoomForThem() {
        Type.Struct type = Samples.struct(new Type.Text(9), new Type.Blob(8));
        Bytes data = Bytes.ofHex("aabb");
        assertThat(fit(type, Map.of("F0", "abcdef", "F1", data), 8)).isEqualTo(Map.of("F0", "abc", "F1", data));
    }

    @Test
    void fitsAnyEventWhoseOtherFieldsFit() {
        Samples samples = new Samples(6);
        for (int run = 0; run < 2000; run++) {
            Type.Struct type = Samples.struct(new Type.Text(40), samples.anyStruct(1));
            Bytes whole = Values.encode(type, samples.valueOf(type));
            int least = cutter.fit(type, whole, 0).length();
            int size = samples.random.nextInt(least, whole.length() + 1);
            Bytes cut = cutter.fit(type, whole, size);
            assertThat(cut.length()).isBetween(size - 3, size);
            assertThat(new ArgumentCheck().check(type, cut)).isEqualTo(CommandStatus.SUCCESS);
        }
    }
}
