package org.orrery.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.recorder.Deck.counts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;

class FailingDiskTest {
    private Deck deck = new Deck();

    @AfterEach
    void noHandlerHasThrown() {
        assertThat(deck.bench.takeIncidents()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKillOrAPowerCutCostsOnlyTheLastFlushInterval(boolean powerCut) throws IOException {
        for (int tenth = 0; tenth < 57; tenth++) {
            deck.count(1);
            deck.pass(100);
        }
        if (powerCut) {
            deck.bench.disk().cutPower();
        }

        deck = deck.again();

        assertThat(deck.onDisk())
                .hasSizeBetween(47, 56)
                .isEqualTo(counts(0, deck.onDisk().size()));
        assertThat(deck.finished()).containsExactly("recordings/subject-000001.rec");
    }

    @Test
    void aFileThatAKillLeftUnsyncedOutlastsAPowerCutOnceItIsFinished() throws IOException {
        deck.count(Deck.FILEFUL / 2);
        deck.pass(0);
        deck = deck.again();
        List<String> finished = deck.onDisk();
        assertThat(finished).isNotEmpty();

        deck.bench.disk().cutPower();

        assertThat(deck.again().onDisk()).isEqualTo(finished);
    }

    @Test
    void aPowerCutAtAnyStepOfARotationKeepsAllThatWasFlushed() {
        for (int steps = 0; steps < 30; steps++) {
            deck = new Deck();
            deck.count(3);
            deck.pass(1000);
            deck.bench.disk().failAfter(steps);
            deck.bench.command("Finish_File");
            deck.pass(1000);
            deck.bench.disk().cutPower();

            deck = deck.again();
            deck.count(1);
            deck.play(0, 2000);
            deck.pass(1000);

            assertThat(deck.playedCounts()).as("after %d steps", steps).containsExactly(0, 1, 2, 3);
            assertThat(deck.said("Recording_Stopped")).isEmpty();
        }
    }

    @Test
    void aFaultAtAnyStepLosesNothingAndRepeatsNothingOnceItHasPassed() throws IOException {
        for (int steps = 0; steps < 30; steps++) {
            deck = new Deck();
            deck.count(3);
            deck.bench.disk().failAfter(steps);
            deck.bench.command("Finish_File");
            deck.count(3);
            deck.pass(3000);
            deck.bench.disk().mend();
            deck.pass(2000);

            assertThat(deck.onDisk())
                    .as("after %d steps", steps)
                    .filteredOn(line -> !line.equals("damage"))
                    .isEqualTo(counts(0, 6));
            assertThat(deck.said("Recording_Stopped")).hasSizeLessThan(2).hasSameSizeAs(deck.said("Recording_Resumed"));
        }
    }

    @Test
    void aFullDiskIsReportedOnceAndRecordingResumesWithTheLossCounted() throws IOException {
        deck = new Deck(builder -> builder.leaveOpen("telemetry"));
        deck.count(10);
        deck.pass(1000);
        deck.bench.disk().setCapacity(0);
        for (int second = 0; second < 30; second++) {
            deck.count(100);
            deck.pass(1000);
            deck.bench.swap();
        }
        assertThat(deck.said("Recording_Stopped"))
                .singleElement()
                .matches(said -> said.get(0).equals("Disk_Full"));
        assertThat(deck.finished()).hasSize(1);

        deck.bench.disk().setCapacity(1 << 30);
        deck.pass(1000);
        deck.count(1);
        deck.pass(1000);

        List<String> lines = deck.onDisk();
        int kept = lines.size() - 2;
        assertThat(lines.subList(0, kept)).isEqualTo(counts(0, kept));
        assertThat(lines).endsWith("lost " + (3010 - kept), "Count 3010");
        assertThat(deck.said("Recording_Resumed")).containsExactly(List.of(3010L - kept));
    }

    @Test
    void saysWhyEachTimeThatAFileCannotBeFinished() {
        deck = new Deck();
        deck.bench.disk().setCapacity(0);
        deck.count(10);
        deck.pass(1000);
        deck.bench.swap();

        assertThat(deck.bench.command("Finish_File")).isEqualTo(CommandStatus.FAILURE);
        assertThat(deck.bench.command("Finish_File")).isEqualTo(CommandStatus.FAILURE);

        assertThat(deck.said("Finish_Failed"))
                .hasSize(2)
                .containsOnly(List.of("Disk_Full", "the disk has 0 bytes free, and keep-free-bytes is 1048576"));
        assertThat(deck.said("Recording_Stopped")).hasSize(1);
    }

    @Test
    void leavesRoomForOthersAndResumesWhenTheGroundRemovesAFile() throws IOException {
        deck = new Deck(builder -> builder.set("keep-free-bytes", 100_000));
        deck.bench.disk().setCapacity(250_000);
        deck.count(4 * Deck.FILEFUL);
        deck.pass(5000);
        assertThat(deck.bench.telemetry("Recording", Boolean.class)).endsWith(false);
        assertThat(deck.bench.files().freeBytes()).isGreaterThan(99_000);

        deck.bench.files().remove(deck.finished().get(0));
        deck.pass(1000);

        assertThat(deck.bench.telemetry("Recording", Boolean.class)).endsWith(true);
        assertThat(deck.said("Recording_Stopped")).hasSize(1);
    }

    @Test
    void readsTheKeptSampleOfItsSeries() throws IOException {
        deck.bench.data().write("series", """
                orrery-recorder 1
                series 5e2f0c5200000000
                next 42
                sha256 e2bd2d0c837ee19ba84d1076040fedc11ced0785bb27dd39ae341f0e2ecd3d59
                """.getBytes(StandardCharsets.UTF_8));

        deck.count(1);
        deck.bench.command("Finish_File");

        assertThat(deck.finished()).containsExactly("recordings/subject-000042.rec");
        assertThat(Series.read(deck.bench.data())).contains(new Series(0x5e2f0c5200000000L, 43));
    }

    @Test
    void beginsANewSeriesIfItsNoteIsDamagedAndKeepsTheOldFiles() throws IOException {
        deck.count(1);
        deck.pass(1000);
        deck.bench.data().write("series", new byte[1]);
        deck.bench.data().remove("series.spare");

        deck = deck.again();
        deck.count(1);
        deck.bench.command("Finish_File");

        assertThat(deck.said("Series_Restarted")).hasSize(1);
        assertThat(deck.onDisk()).isEqualTo(counts(0, 2));
    }
}
