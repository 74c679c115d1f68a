package org.orrery.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.recorder.Deck.FILEFUL;
import static org.orrery.recorder.Deck.FILE_BYTES;
import static org.orrery.recorder.Deck.counts;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.file.Folder;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;

class RecordingTest {
    private static final String FIRST = "recordings/subject-000001.rec";
    private static final String SECOND = "recordings/subject-000002.rec";

    private Deck deck = new Deck();

    @AfterEach
    void noHandlerHasThrown() {
        assertThat(deck.bench.takeIncidents()).isEmpty();
    }

    @Test
    void writesEveryEventAndSampleWithinAFlushInterval() throws IOException {
        deck.pass(5000);
        deck.count(2);
        deck.ring();
        deck.pass(999);
        assertThat(deck.onDisk()).isEmpty();

        deck.pass(1);

        assertThat(deck.onDisk()).containsExactly("Count 0", "Count 1", "Rang {Times=1}");
    }

    @Test
    void fallsSilentWhenNothingComes() throws IOException {
        deck.count(1);
        deck.pass(5000);
        long bytes = deck.bytesOnDisk();
        deck.bench.clear();

        deck.pass(60_000);

        deck.bench.expectNothing();
        assertThat(deck.bytesOnDisk()).isEqualTo(bytes);
    }

    @Test
    void allocatesNothingToGatherWriteAndSync() {
        deck = new Deck(builder -> builder.set("file-bytes", 1 << 26)
                .leaveOpen("events")
                .leaveOpen("telemetry")
                .leaveOpen("time"));
        TelemetrySink samples = deck.bench.input("samples", TelemetrySink.class);
        EventSink events = deck.bench.input("loggedEvents", EventSink.class);
        Bytes value = Bytes.ofHex("00000001");
        Duration interval = Duration.ofSeconds(1);

        assertThat(Allocations.of(() -> {
                    samples.write(0, 0x1000, value);
                    events.event(0, 0x1000, value);

                    deck.bench.clock().advance(interval);
                    deck.bench.component().work();
                }))
                .isZero();
    }

    @Test
    void rotatesAndRemovesTheOldestToStayUnderTheCap() throws IOException {
        deck = new Deck(builder -> builder.set("max-bytes", 3 * FILE_BYTES));
        for (int round = 0; round < 24; round++) {
            deck.count(1000);
            deck.pass(1000);
            assertThat(deck.bytesOnDisk()).isLessThanOrEqualTo(3 * FILE_BYTES);
        }

        List<String> kept = deck.onDisk();
        assertThat(kept).hasSizeGreaterThan(FILEFUL).isEqualTo(counts(24_000 - kept.size(), 24_000));
        assertThat(deck.finished()).hasSize(2).doesNotContain(FIRST);
        assertThat(deck.bench.files().list("recordings")).allMatch(file -> file.size() <= FILE_BYTES);
        assertThat(deck.bench.telemetry("Stored", Long.class)).endsWith(deck.bytesOnDisk());
    }

    @Test
    void finishesAFileOnCommandAndNeverGivesItsNumberAgain() throws IOException {
        deck.count(1);
        assertThat(deck.bench.command("Finish_File")).isEqualTo(SUCCESS);
        assertThat(deck.said("File_Finished")).containsExactly(List.of(FIRST));
        deck.bench.files().remove(FIRST);

        deck = deck.again();
        deck.count(1);
        deck.bench.command("Finish_File");

        assertThat(deck.finished()).containsExactly(SECOND);
    }

    @Test
    void losesNothingInASwapAndGoesOnInTheSameFile() throws IOException {
        deck.count(1);
        deck.pass(1000);
        deck.count(1);
        deck.sample("Count", "00000002");

        deck.bench.swap();
        deck.pass(1000);

        assertThat(deck.onDisk()).isEqualTo(counts(0, 3));
        assertThat(deck.finished()).isEmpty();
    }

    @Test
    void recordsWhatWaitsUnderTheDictionaryThatItWasSentWith() throws IOException {
        deck.sample("Count", "3f800000");
        deck.bench.swap(next -> next.peer("probe", Probe.Later.class));
        deck.sample("Depth", "3f800000");
        deck.bench.swap(next -> next.peer("probe", Probe.class));
        deck.sample("Depth", "00000007");

        deck.pass(1000);

        assertThat(deck.onDisk()).containsExactly("Count 1065353216", "Depth 1.0", "Depth 7");
    }

    @Test
    void dropsWhatItsBufferCannotHoldAndAccountsForIt() throws IOException {
        deck = new Deck(builder -> builder.set("buffer-bytes", 16_390));
        deck.pass(5000);
        deck.count(1025);
        deck.ring();

        deck.bench.swap(next -> next.set("buffer-bytes", 40_000));
        deck.pass(1000);
        assertThat(deck.onDisk())
                .hasSize(1025)
                .containsSubsequence(counts(0, 1024))
                .contains("lost 2");
        assertThat(deck.said("Records_Dropped")).containsExactly(List.of(2L));

        for (int round = 0; round < 3; round++) {
            deck.count(2000);
            deck.pass(1000);
        }
        assertThat(deck.onDisk()).containsSequence(counts(1025, 7025));
        assertThat(deck.bench.telemetry("Lost", Long.class)).endsWith(2L);
    }

    @Test
    void isWokenOnlyOnceAnEighthOfItsBufferIsFull() throws IOException {
        deck.pass(5000);
        deck.count(1);
        deck.pass(1);

        deck.count(8191);
        deck.pass(1);
        assertThat(deck.onDisk()).isEmpty();

        deck.count(1);
        deck.pass(1);
        assertThat(deck.onDisk()).hasSizeGreaterThan(7000);
    }

    @Test
    void writesWhatItHoldsWhenItStops() throws IOException {
        deck.count(3);

        deck.bench.stop();

        assertThat(deck.again().onDisk()).isEqualTo(counts(0, 3));
    }

    @Test
    void leavesAloneWhatTheGroundHasUploadedOrMoved() throws IOException {
        Deck other = new Deck(builder -> builder.time(Deck.at(-5)));
        other.sample("Count", "0000ffff");
        other.bench.command("Finish_File");
        byte[] foreign = other.bench.files().read(FIRST, FILE_BYTES);
        deck = new Deck(builder -> builder.set("max-bytes", 2 * FILE_BYTES));
        Folder files = deck.bench.files();
        files.write(FIRST, foreign);
        files.write("recordings/subject-999999.rec", new byte[3 * FILE_BYTES]);
        deck.count(1);
        deck.bench.command("Finish_File");
        files.move("recordings/subject-000001_2.rec", "kept.rec");
        files.write("recordings/subject-000500.rec", files.read("kept.rec", FILE_BYTES));

        deck.count(3 * FILEFUL);
        deck.play(0, 1);
        deck.pass(60_000);

        assertThat(deck.finished())
                .hasSize(4)
                .contains(FIRST, "recordings/subject-000500.rec", "recordings/subject-999999.rec");
        assertThat(files.read(FIRST, FILE_BYTES)).isEqualTo(foreign);
        assertThat(files.find("kept.rec")).isPresent();
        assertThat(deck.playedCounts()).isSorted().doesNotContain(0, 0xffff).endsWith(3 * FILEFUL);
    }

    @Test
    void keepsRecordingWhileAnUploadHasTakenTheFoldersName() throws IOException {
        deck.bench.files().write("recordings", new byte[1]);
        deck.count(2 * FILEFUL);
        assertThat(deck.bench.command("Finish_File")).isEqualTo(FAILURE);
        assertThat(deck.said("Files_Held_Back")).hasSize(1);
        assertThat(deck.said("Finish_Failed")).isEqualTo(deck.said("Files_Held_Back"));

        deck.bench.files().remove("recordings");

        assertThat(deck.bench.command("Finish_File")).isEqualTo(SUCCESS);
        assertThat(deck.onDisk()).isEqualTo(counts(0, 2 * FILEFUL));
    }

    @Test
    void refusesSettingsThatCannotWork() {
        assertThatThrownBy(() ->
                        new Deck(builder -> builder.set("file-bytes", 100_000).set("max-bytes", 150_000)))
                .hasMessageContaining("Raise it from 150000 to 200000");
        assertThatThrownBy(() -> new Deck(builder -> builder.set("flush-interval", "0 s")))
                .hasMessageContaining("from 10 ms to 10 min");
    }
}
