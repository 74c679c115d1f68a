package org.orrery.ccsds.sdls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.file.FileEntry;
import org.orrery.file.Folder;
import org.orrery.file.SealedFile;

class CountersTest {
    private static final String FILE = "counter-1/next";
    private static final String SPARE = "counter-1/next.spare";

    private static final String SAMPLE = """
            orrery-sdls-counter 1
            spi 1
            next 42
            sha256 da09c5eff8dd68ae6538361dba49ca020ad6f75ddfa7a97b598bde4648125316
            """;

    private final Link link = Link.withKeys();

    @Test
    void writesAndReadsTheSampleOfFormatOne() throws IOException {
        link.accepts(1, 41);
        assertThat(link.bench.data().read(FILE, 1000))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(SAMPLE);
        assertThat(link.bench.data().list("counter-1"))
                .extracting(FileEntry::path)
                .containsExactly("counter-1/at-least-0", FILE, SPARE);

        Link other = Link.withKeys();
        other.put(FILE, SAMPLE.getBytes(StandardCharsets.UTF_8));
        assertGoesOnFrom(42, other.afterPowerCut());
    }

    @Test
    void rejectsAReplayAndTakesTheVeryNextFrameAfterASwapARestartOrAPowerCut() {
        link.accepts(1, 0);
        link.bench.swap();
        assertGoesOnFrom(1, link);
        assertThat(link.count("Accepted_Frames")).isEqualTo(2);

        link.bench.restart();
        assertGoesOnFrom(2, link);

        assertGoesOnFrom(3, link.afterPowerCut());
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void acceptsNoFrameTwiceAndStaysOpenWhereverThePowerIsCut(boolean full, boolean namesLast) {
        boolean accepted = false;
        for (int steps = 0; !accepted; steps++) {
            assertThat(steps).isLessThan(100);
            Link before = Link.withKeys();
            before.accepts(1, 0);
            if (full) {
                before.bench.disk().setCapacity(0);
            }
            before.bench.disk().failAfter(steps);
            accepted = before.accepts(1, 1);
            if (namesLast) {
                before.bench.disk().cutPowerKeepingNames();
            }

            Link after = before.afterPowerCut();

            assertThat(after.accepts(1, 0)).isFalse();
            assertThat(accepted && after.accepts(1, 1))
                    .as("after %d steps", steps)
                    .isFalse();
            assertThat(after.accepts(1, 2)).as("after %d steps", steps).isTrue();
        }
    }

    @Test
    void staysOpenWhereverThePowerIsCutWhileACounterIsFirstMade() {
        for (int steps = 0; steps < 30; steps++) {
            Link before = Link.withKeys();
            before.put("3.key", Link.key(3));
            before.bench.disk().failAfter(steps);
            before.bench.swap(next -> next.set("keys", Link.keys(3)));
            before.bench.disk().cutPower();

            Link after = new Link(Link.receiver().set("keys", Link.keys(3)).disk(before.bench.disk()));

            assertThat(after.accepts(3, 0)).as("after %d steps", steps).isTrue();
        }
    }

    @Test
    void takesFramesOnAFullDiskAndStillNoneTwice() throws IOException {
        link.bench.disk().setCapacity(0);
        assertThat(link.accepts(1, 0)).isTrue();
        assertThat(link.accepts(1, 1)).isTrue();
        assertThat(link.said("Counter_Marked", "Fault")).containsExactly("Disk_Full");
        assertThat(link.bench.data().find("counter-1/at-least-2")).isPresent();

        Link stillFull = link.afterPowerCut();
        assertGoesOnFrom(2, stillFull);

        link.bench.disk().setCapacity(1 << 20);
        assertGoesOnFrom(3, stillFull);
        assertGoesOnFrom(4, stillFull.afterPowerCut());
    }

    @Test
    void rejectsFramesForJustAsLongAsNothingCanBeWritten() {
        link.bench.disk().failAfter(0);

        assertThat(link.accepts(1, 0)).isFalse();
        assertThat(link.bench.command("Set_Counter", 1, 9)).isEqualTo(FAILURE);
        assertThat(link.said("Counter_Not_Stored", "Fault")).containsExactly("Failed", "Failed");
        assertThat(link.count("Rejected_Frames")).isOne();

        link.bench.disk().mend();
        assertThat(link.accepts(1, 1)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {FILE, SPARE})
    void losesNothingToDamageAtAnyByteOfOneCopy(String copy) throws IOException {
        link.accepts(1, 41);
        byte[] sound = link.bench.data().read(copy, 1000);

        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] ^= 1;
            link.put(copy, damaged);
            link.bench.clear();
            link.bench.restart();

            assertThat(link.accepts(1, 41)).isFalse();
            assertThat(link.said("Counter_Copy_Damaged", "Spi")).containsExactly("1");
            assertThat(link.bench.data().read(copy, 1000)).isEqualTo(sound);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"emptied", "removed", "of another SPI", "of a later format", "without a number"})
    void takesNothingUnderALostCounterUntilItIsSetUnderAnotherKey(String loss) throws IOException {
        link.accepts(1, 41);
        Folder data = link.bench.data();
        for (String copy : List.of(FILE, SPARE)) {
            switch (loss) {
                case "emptied" -> data.write(copy, new byte[0]);
                case "removed" -> data.remove(copy);
                case "of another SPI" -> data.write(copy, data.read("counter-2/next", 1000));
                case "of a later format" ->
                    new SealedFile(FILE, "orrery-sdls-counter", 2).write(data, List.of("spi 1", "next 0"));
                default -> new SealedFile(FILE, "orrery-sdls-counter", 1).write(data, List.of("spi 1", "next "));
            }
        }

        Link after = link.afterPowerCut().afterPowerCut();
        assertThat(after.accepts(1, 41)).isFalse();
        assertThat(after.accepts(1, 42)).isFalse();
        assertThat(after.said("Counter_Lost", "Spi")).containsExactly("1", "1", "1");
        assertThat(after.count("Usable_Keys")).isOne();

        assertThat(after.accepts(2, 0)).isTrue();
        assertThat(after.bench.command("Set_Counter", 1, 43)).isEqualTo(SUCCESS);
        assertThat(after.count("Usable_Keys")).isEqualTo(2);
        assertGoesOnFrom(43, after.afterPowerCut());
    }

    @Test
    void writesOverDamageThatComesWhileItRuns() {
        link.accepts(1, 0);
        link.put(FILE, new byte[9]);
        link.put(SPARE, new byte[9]);
        link.bench.swap();

        assertGoesOnFrom(1, link);
        assertGoesOnFrom(2, link.afterPowerCut());
    }

    @Test
    void takesTheStoredNumberInASwapIfThatIsHigherThanTheOneCarried() {
        link.put(FILE, SAMPLE.getBytes(StandardCharsets.UTF_8));

        link.bench.swap();

        assertGoesOnFrom(42, link);
    }

    @Test
    void neverSetsACounterBackOrToItsEnd() {
        link.accepts(1, 9);

        for (String next : List.of("9", "9223372036854775807", "18446744073709551615")) {
            assertThat(link.bench.command("Set_Counter", 1, next)).isEqualTo(FAILURE);
        }
        assertThat(link.bench.command("Set_Counter", 3, 0)).isEqualTo(FAILURE);
        assertThat(link.said("Counter_Refused", "Lowest")).containsExactly("10", "10", "10");
        assertThat(link.said("No_Such_Spi", "Spi")).containsExactly("3");

        assertThat(link.bench.command("Set_Counter", 1, 20)).isEqualTo(SUCCESS);
        assertGoesOnFrom(20, link);
    }

    @Test
    void keepsTheCounterOfAnSpiThatLeavesTheSettingsAndComesBack() {
        link.accepts(1, 0);
        link.bench.swap(next -> next.set("keys", Link.keys(2)));
        assertThat(link.accepts(1, 1)).isFalse();
        assertThat(link.faults()).containsExactly("Unknown_Spi");

        link.bench.swap(next -> next.set("keys", Link.keys(2, 1)));

        assertGoesOnFrom(1, link);
    }

    private static void assertGoesOnFrom(long next, Link link) {
        assertThat(link.accepts(1, next - 1)).as("the replay").isFalse();
        assertThat(link.accepts(1, next)).as("the next frame").isTrue();
    }
}
