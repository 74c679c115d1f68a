package org.orrery.ccsds.sdls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.ccsds.sdls.Link.PACKET;
import static org.orrery.ccsds.sdls.Link.frame;
import static org.orrery.ccsds.sdls.Link.key;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
    private final Link link = Link.withKeys();

    @Test
    void startsClosedWithoutKeysAndSaysWhichFilesItLacks() {
        Link bare = new Link(Link.receiver());

        assertThat(bare.said("Key_Refused", "File")).containsExactly("1.key", "2.key");
        assertThat(bare.said("Key_Refused", "Fault")).containsExactly("Missing", "Missing");
        assertThat(bare.bench.events("Uplink_Closed")).hasSize(1);
        assertThat(bare.count("Usable_Keys")).isZero();
        assertThat(bare.accepts(1, 0)).isFalse();
        assertThat(bare.open(frame(new byte[32], "", 1, "00".repeat(12), PACKET), false))
                .isEqualTo(Link.REJECTED);
        assertThat(bare.faults()).containsExactly("No_Key", "No_Key");
    }

    static Stream<Arguments> badKeys() {
        return Stream.of(
                Arguments.of(new byte[0], "Not_32_Bytes"),
                Arguments.of(Arrays.copyOf(key(2), 16), "Not_32_Bytes"),
                Arguments.of(Arrays.copyOf(key(2), 33), "Not_32_Bytes"),
                Arguments.of(HexFormat.of().formatHex(key(2)).getBytes(StandardCharsets.UTF_8), "Not_32_Bytes"),
                Arguments.of(new byte[32], "All_Zeros"),
                Arguments.of(key(1), "Another_Spis_Key"));
    }

    /** The whole of what it says is checked, so nothing of the file is in that. */
    @ParameterizedTest
    @MethodSource("badKeys")
    void refusesABadKeyFileAndGoesOnWithTheOthers(byte[] content, String fault) {
        link.put("2.key", content);

        assertThat(link.bench.command("Load_Keys")).isEqualTo(FAILURE);

        link.bench.expect(out -> {
            out.keyRefused(2, "2.key", KeyFault.valueOf(fault.toUpperCase(Locale.ROOT)));
            out.usableKeys(1);
            out.keysLoaded(1);
        });
        assertThat(link.accepts(2, 0)).isFalse();
        assertThat(link.accepts(1, 0)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "../../../files/1.key, Outside_The_Folder",
        "/1.key, Outside_The_Folder",
        "counter-1, Unreadable",
        "shared.key, Missing"
    })
    void readsNoKeyThatTheGroundCouldFetch(String file, String fault) throws IOException {
        link.bench.files().write("1.key", key(1));
        link.bench.files().write("shared.key", key(1));

        link.bench.swap(next -> next.set("keys", List.of(Map.of("spi", 1, "file", file))));

        assertThat(link.said("Key_Refused", "Fault")).containsExactly(fault);
        assertThat(link.accepts(1, 0)).isFalse();
    }

    @Test
    void keepsItsKeysThroughASwapWithoutReadingThemAgain() throws IOException {
        link.bench.data().remove("1.key");

        link.bench.swap();

        link.bench.expect(out -> out.usableKeys(2));
        assertThat(link.accepts(1, 0)).isTrue();
    }

    @Test
    void takesANewKeyUnderAnSpiAndNoOldFrameWhenTheOldKeyComesBack() {
        link.accepts(1, 0);

        link.put("1.key", key(7));
        link.bench.command("Load_Keys");
        assertThat(link.accepts(1, 1)).isFalse();
        assertThat(link.open(frame(key(7), "", 1, "%024x".formatted(1), PACKET), false))
                .isEqualTo(PACKET);

        link.put("1.key", key(1));
        link.bench.command("Load_Keys");
        assertThat(link.accepts(1, 0)).isFalse();
    }

    @Test
    void retiresAKeyOnlyWhileAnotherIsInUse() {
        assertThat(link.bench.command("Retire_Key", 1)).isEqualTo(FAILURE);
        link.accepts(1, 0);
        assertThat(link.bench.command("Retire_Key", 1)).isEqualTo(FAILURE);
        assertThat(link.bench.command("Retire_Key", 3)).isEqualTo(FAILURE);
        assertThat(link.bench.events("Key_Still_Needed")).hasSize(2);

        link.accepts(2, 0);

        assertThat(link.bench.command("Retire_Key", 1)).isEqualTo(SUCCESS);
        assertThat(link.bench.command("Retire_Key", 2)).isEqualTo(FAILURE);
        assertThat(link.count("Usable_Keys")).isOne();
    }

    @Test
    void neverTakesARetiredKeyAgainNorMissesItsFile() throws IOException {
        link.accepts(2, 0);
        link.bench.command("Retire_Key", 1);

        Link after = link.afterPowerCut();
        assertThat(after.bench.command("Set_Counter", 1, 0)).isEqualTo(FAILURE);
        assertThat(after.accepts(1, 5)).isFalse();
        assertThat(after.faults()).containsExactly("Retired_Key");

        after.bench.data().remove("1.key");
        assertThat(after.bench.command("Load_Keys")).isEqualTo(SUCCESS);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17})
    void needsFromOneToSixteenKeys(int count) {
        var receiver = Link.receiver()
                .set("keys", Link.keys(IntStream.rangeClosed(1, count).toArray()));

        assertThatThrownBy(receiver::start).hasStackTraceContaining("Give 1 to 16");
    }
}
