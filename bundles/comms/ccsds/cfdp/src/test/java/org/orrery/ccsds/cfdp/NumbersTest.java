package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.orrery.file.FileException;

class NumbersTest {
    private static final String SAMPLE = """
            orrery-cfdp-numbers 1
            unused-from 1500000064
            sha256 e0e52d496924824ff64aed2125db651e0a2c924b2576ca8b90bb08618eed8e09
            """;

    private final Link link = new Link();

    @Test
    void usesNoNumberAgainAfterAPowerCutThoughTheClockHasGoneBack() throws FileException {
        Link before = new Link(builder -> builder.time(5000L << 32));
        long last = 0;
        for (int i = 0; i <= Numbers.BLOCK; i++) {
            last = nextNumber(before);
            assertThat(last).isEqualTo(5000 + i);
        }

        before.bench.disk().cutPower();

        assertThat(nextNumber(new Link(builder -> builder.disk(before.bench.disk()))))
                .isGreaterThan(last);
    }

    @Test
    void readsAndWritesTheSampleOfItsFormat() throws FileException {
        link.bench.data().write("numbers", SAMPLE.getBytes(StandardCharsets.UTF_8));
        assertThat(nextNumber(link)).isEqualTo(1_500_000_064);

        Link fresh = new Link(builder -> builder.time(1_500_000_000L << 32));
        nextNumber(fresh);
        assertThat(fresh.bench.data().read("numbers", 200))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(SAMPLE);
    }

    @Test
    void warnsAndFollowsTheClockWhenItsRecordIsDamaged() throws FileException {
        link.bench.data().write("numbers", SAMPLE.replace("64", "65").getBytes(StandardCharsets.UTF_8));
        link.bench.clock().setTime(77L << 32);

        assertThat(nextNumber(link)).isEqualTo(77);
        assertThat(link.values("Numbers_Not_Kept", "Cause"))
                .singleElement()
                .asString()
                .contains("checksum");
    }

    @Test
    void stillSendsFromAFullDisk() throws FileException {
        link.bench.files().write("a", new byte[10]);
        link.bench.disk().setCapacity(10);

        link.bench.command("Send", "a", "", "Class_1");

        assertThat(link.down()).hasSize(3);
        assertThat(link.bench.events("Numbers_Not_Kept")).hasSize(1);
    }

    private static long nextNumber(Link from) throws FileException {
        long number = from.send("a", new byte[1], false).number();
        from.down();
        return number;
    }
}
