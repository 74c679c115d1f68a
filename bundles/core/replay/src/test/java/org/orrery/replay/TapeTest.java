package org.orrery.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.component.Rate;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;
import org.orrery.model.InstanceSpec;
import org.orrery.packed.Bytes;
import org.orrery.replay.play.Replay;
import org.orrery.replay.play.ReplayException;
import org.orrery.replay.play.TextReport;
import org.orrery.replay.play.Verdict;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Header;
import org.orrery.replay.tape.Part;
import org.orrery.replay.tape.TapeReader;
import org.orrery.replay.tape.TapeWriter;
import org.orrery.runtime.platform.SteppedPlatform;

/** The stored format. */
class TapeTest {
    @TempDir
    Path folder;

    private byte[] sample() throws IOException {
        try (InputStream in = TapeTest.class.getResourceAsStream("format-1.tape")) {
            return in.readAllBytes();
        }
    }

    private Replay replay(byte[] tape) throws IOException, ReplayException {
        return Replay.of(Files.write(folder.resolve("sample.tape"), tape), List.of());
    }

    /** The sample is {@link RecordingTest#COUNTER}, on 30 ticks a tenth of a second apart. It is never made again. */
    @Test
    void aTapeOfFormatOneStillReplays() throws Exception {
        Replay replay = replay(sample());

        assertThat(replay.isSame()).isTrue();
        assertThat(replay.end().reason()).isEqualTo("it was stopped");
        assertThat(Live.counts(replay.verdicts().get(0)))
                .containsExactly("channel Sum 30 30 0", "event Seen 30 30 0", "send echo 30 30 0");
    }

    @Test
    void oneThatIsCutAnywhereIsReadUpToTheCut() throws Exception {
        byte[] whole = sample();
        long calls = 0;
        for (int length = 0; length < whole.length; length += length < 30 || length > whole.length - 30 ? 1 : 53) {
            try {
                Replay replay = replay(Arrays.copyOf(whole, length));
                Verdict verdict = replay.verdicts().get(0);
                assertThat(replay.end().reason()).contains("cut short");
                assertThat(verdict.isSame()).isEqualTo(verdict.calls() > 0);
                assertThat(verdict.calls()).isGreaterThanOrEqualTo(calls);
                calls = verdict.calls();
            } catch (ReplayException e) {
                assertThat(calls).isZero();
                assertThat(e).hasMessageMatching(".*(not a recording.*|cut short within its header)");
            }
        }
        assertThat(calls).isGreaterThan(25);
    }

    @Test
    void aChangedByteIsNeverTakenForTheRecording() throws Exception {
        byte[] whole = sample();
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x10;
            String outcome;
            try {
                TapeReader reader = new TapeReader(new ByteArrayInputStream(damaged));
                Part part = reader.next();
                while (!(part instanceof Part.End)) {
                    part = reader.next();
                }
                outcome = ((Part.End) part).reason();
            } catch (IOException e) {
                outcome = e.getMessage();
            }
            assertThat(outcome).matches(".*(damaged|not a recording|this Orrery reads format 1).*");
        }
    }

    @Test
    void aDamagedOneReplaysUpToTheDamageAndDoesNotPass() throws Exception {
        byte[] damaged = sample();
        damaged[damaged.length - 200] ^= 1;
        Replay replay = replay(damaged);

        assertThat(replay.isSame()).isFalse();
        assertThat(replay.verdicts().get(0).calls()).isBetween(20L, 30L);
        assertThat(TextReport.of(replay)).contains("is damaged", "not all could be replayed");
    }

    @Test
    void namesTheVerbForAFileOfTheTelemetryRecorder() {
        assertThatThrownBy(() -> replay("OREC and so on".getBytes(StandardCharsets.US_ASCII)))
                .hasMessageContaining("orrery export");
    }

    @Test
    void aWriteThatFailsEndsItWithTheCause() throws Exception {
        SteppedPlatform platform = new SteppedPlatform();
        FileChannel file = FileChannel.open(folder.resolve("t"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        AtomicBoolean full = new AtomicBoolean();
        WritableByteChannel disk = new WritableByteChannel() {
            @Override
            public int write(ByteBuffer bytes) throws IOException {
                if (full.get()) {
                    throw new IOException("No space left on device");
                }
                return file.write(bytes);
            }

            @Override
            public boolean isOpen() {
                return file.isOpen();
            }

            @Override
            public void close() throws IOException {
                file.close();
            }
        };
        TapeWriter tape = new TapeWriter(
                disk, new Header(0, 0, Buffers.DEFAULT, List.of(), List.of(), List.of()), 1 << 20, platform);
        List<String> endings = new ArrayList<>();
        tape.start(endings::add);
        full.set(true);
        tape.add(Entry.Kind.RETURN, 0, 0, 1, Bytes.of());
        platform.run();
        tape.add(Entry.Kind.RETURN, 0, 0, 1, Bytes.of());

        assertThat(endings).containsExactly("it could not be written: No space left on device");
        assertThat(file.isOpen()).isFalse();
    }

    @Test
    void theHeaderKeepsSettingsOfEveryTypeButOnlyForWhatIsRecorded() throws Exception {
        Map<String, Object> settings = Map.of(
                "numbers", List.of(1L, new BigInteger("18446744073709551615"), 0.1f, 0.1),
                "times", List.of(Instant.parse("2030-01-01T00:00:00.5Z"), Duration.ofNanos(7), Rate.hertz(3)),
                "more", Map.of("on", true, "name", "é", "key", Bytes.ofHex("00ff")));
        ComponentDescriptor component = new TapeReader(new ByteArrayInputStream(sample()))
                .header()
                .instances()
                .get(0)
                .component();
        List<InstanceSpec> specs = Stream.of("recorded", "other")
                .map(name -> new InstanceSpec(name, component, IdBases.of(1), 2, Map.of("in", 3), Map.of(), settings))
                .toList();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Header header =
                new Header(5, 6, Buffers.DEFAULT, specs, List.of(new Header.Track("recorded", List.of())), List.of());

        assertThat(new TapeWriter(Channels.newChannel(bytes), header, 1 << 20, new SteppedPlatform()).written())
                .isEqualTo(bytes.size());
        List<InstanceSpec> read = new TapeReader(new ByteArrayInputStream(bytes.toByteArray()))
                .header()
                .instances();
        assertThat(read.get(0)).isEqualTo(specs.get(0));
        assertThat(read.get(1).settings()).isEmpty();
    }
}
