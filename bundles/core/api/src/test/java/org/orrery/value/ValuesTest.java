package org.orrery.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.component.Rate;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.PackingException;

class ValuesTest {
    private final Samples samples = new Samples(3);

    @Test
    void readsBackAnyValueOfAnyType() {
        for (int run = 0; run < 2000; run++) {
            Type.Struct type = samples.anyStruct(2);
            Object value = samples.valueOf(type);
            Bytes bytes = Values.encode(type, value);
            assertThat(bytes.length()).isBetween(type.minSize(), type.maxSize());
            assertThat(Values.decode(type, bytes)).isEqualTo(value);
        }
    }

    @Test
    void meetsRandomBytesWithAValueOrAPackingException() {
        Printer printer = new Printer();
        for (int run = 0; run < 2000; run++) {
            Type.Struct type = samples.anyStruct(2);
            Bytes noise = samples.bytes(samples.random.nextInt(type.maxSize() + 2));
            assertThat(Stream.of(
                            catchThrowable(() -> Values.decode(type, noise)),
                            catchThrowable(() -> printer.value(type, noise, new StringBuilder()))))
                    .allMatch(thrown -> thrown == null || thrown instanceof PackingException);
        }
    }

    @Test
    void keepsValuesThatItsTypeDoesNotAllow() {
        Type choice = new Type.Choice("Mode", List.of("Off"));
        assertThat(Values.decode(new Type.Int(8, false, 0, 9), Bytes.ofHex("ff")))
                .isEqualTo(255L);
        assertThat(Values.decode(choice, Bytes.ofHex("07"))).isEqualTo("7");
        assertThat(Values.encode(choice, "7")).hasToString("07");
    }

    @Test
    void holdsALargeUnsignedIntegerAsABigInteger() {
        BigInteger largest = new BigInteger("18446744073709551615");
        assertThat(Values.decode(Type.Int.of(64, false), Values.encode(Type.Int.of(64, false), largest)))
                .isEqualTo(largest);
    }

    @Test
    void refusesLeftOverBytesAndTypesThatOnlySettingsHave() {
        assertThatThrownBy(() -> Values.decode(new Type.Bool(), Bytes.ofHex("0100")))
                .hasMessage("1 of 2 bytes are left over");
        assertThatThrownBy(() -> Values.encode(new Type.Frequency(), Rate.hertz(1)))
                .hasMessageEndingWith("cannot be packed");
    }
}
