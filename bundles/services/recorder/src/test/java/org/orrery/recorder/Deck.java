package org.orrery.recorder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.orrery.comms.Backlog;
import org.orrery.component.CommandStatus;
import org.orrery.connector.EventSink;
import org.orrery.connector.TelemetrySink;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.recording.Part;
import org.orrery.recording.RecordedDictionary;
import org.orrery.recording.RecordingReader;
import org.orrery.recording.TimeRange;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;
import org.orrery.value.Values;

/** A recorder on the bench, which is also given its own events and telemetry, as it is in an assembly. */
final class Deck {
    static final Instant NOON = Instant.parse("2030-01-31T12:00:00Z");
    static final int FILE_BYTES = 65_536;

    /** Of the samples that {@link #count} sends, more than fill a file. */
    static final int FILEFUL = FILE_BYTES / 16;

    final Bench<Recorder, Recorder.Outputs> bench;
    int backlog;
    private int counted;

    Deck(Consumer<BenchBuilder<Recorder, Recorder.Outputs>> changes) {
        var builder = Bench.of(Recorder.class, Recorder.Outputs.class)
                .time(at(0))
                .set("file-bytes", FILE_BYTES)
                .peer("probe", Probe.class)
                .bind("backlog", Backlog.class, () -> backlog)
                .connect("events", "loggedEvents")
                .connect("telemetry", "samples");
        changes.accept(builder);
        bench = builder.start();
    }

    Deck() {
        this(builder -> {});
    }

    /** The next run in the same state directory. This one is not stopped, as after a kill. */
    Deck again() {
        Deck next = new Deck(builder -> builder.disk(bench.disk()).time(at(1000)));
        next.counted = counted;
        next.pass(0);
        return next;
    }

    static long at(int seconds) {
        return SysTime.fromInstant(NOON.plusSeconds(seconds));
    }

    int idOf(String channel) {
        return bench.dictionary()
                .channels()
                .byName("probe." + channel)
                .orElseThrow()
                .id();
    }

    /** Leaves a sample waiting. */
    void sample(String channel, String hex) {
        bench.input("samples", TelemetrySink.class).write(bench.clock().time(), idOf(channel), Bytes.ofHex(hex));
    }

    void ring() {
        int id = bench.dictionary().events().byName("probe.Rang").orElseThrow().id();
        bench.input("loggedEvents", EventSink.class).event(bench.clock().time(), id, Bytes.ofHex("00000001"));
    }

    /** Sends so many samples of Count, which go on from 0. */
    void count(int samples) {
        for (int i = 0; i < samples; i++) {
            sample("Count", HexFormat.of().toHexDigits(counted++));
        }
    }

    void pass(long millis) {
        bench.clock().elapse(Duration.ofMillis(millis));
    }

    CommandStatus play(int from, int to) {
        return bench.command(
                "Play", NOON.plusSeconds(from).toString(), NOON.plusSeconds(to).toString());
    }

    /** The values of Count that have been played back. */
    List<Integer> playedCounts() {
        return bench.calls("playback").stream()
                .filter(call -> call.get(0).equals(false) && call.get(2).equals(idOf("Count")))
                .map(call -> new Unpacker().reset((Bytes) call.get(3)).i32())
                .toList();
    }

    /** The parameters of each time that an event was raised. */
    List<List<Object>> said(String event) {
        return bench.events(event).stream()
                .map(sample -> List.<Object>copyOf(sample.value().values()))
                .toList();
    }

    List<String> finished() throws FileException {
        return bench.files().find("recordings").isEmpty()
                ? List.of()
                : bench.files().list("recordings").stream().map(FileEntry::path).toList();
    }

    /** What the files hold of the probe, with every loss and damage, each read by its own dictionary. */
    List<String> onDisk() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String path : finished()) {
            read(bench.files(), path, lines);
        }
        for (FileEntry open : bench.data().list("")) {
            if (open.path().endsWith(".rec")) {
                read(bench.data(), open.path(), lines);
            }
        }
        return lines;
    }

    long bytesOnDisk() throws IOException {
        long bytes = 0;
        for (String path : bench.disk().paths()) {
            bytes += path.endsWith(".rec") ? bench.disk().sizeOf(path) : 0;
        }
        return bytes;
    }

    static List<Integer> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    static List<String> counts(int from, int to) {
        return IntStream.range(from, to).mapToObj(count -> "Count " + count).toList();
    }

    private static void read(Folder folder, String path, List<String> lines) throws IOException {
        try (Source source = folder.open(path)) {
            RecordingReader reader = new RecordingReader(source::read, source.size());
            while (reader.hasNext()) {
                reader.next(TimeRange.ALL)
                        .forEach(part -> describe(part, reader.dictionary()).ifPresent(lines::add));
            }
        }
    }

    private static Optional<String> describe(Part part, RecordedDictionary dictionary) {
        if (part instanceof Part.Item item) {
            Entry<?> entry =
                    requireNonNull((item.isEvent() ? dictionary.events() : dictionary.channels()).get(item.id()));
            return Optional.of(entry.definition().name() + " "
                            + Values.decode(entry.definition().type(), item.bytes()))
                    .filter(line -> entry.name().startsWith("probe."));
        }
        return Optional.of(part instanceof Part.Loss loss ? "lost " + loss.count() : "damage");
    }
}
