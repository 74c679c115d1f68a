package org.orrery.recording;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.testkit.Bench;
import org.orrery.value.Values;

/** format-1.rec was written by the first release, and every later one must read it. */
class FormatTest {
    private static final long NOON = SysTime.fromInstant(Instant.parse("2030-01-31T12:00:00Z"));
    private static final RecordingId ID = new RecordingId(NOON, 7);
    private static final List<String> CONTENT = List.of(
            "0 s subject.Said {Text==1+1}",
            "1 s subject.Level -21.5",
            "2 s subject.State {Count=18446744073709551615, On=true, Pair=[-1, 2], Tag=1e10, Ratio=0.25}",
            "lost 12 from 3 s to 4 s",
            "-60 s subject.Tripped {Mode=Safe, After=PT1.5S, At=2030-01-31T12:00:00Z}",
            "-59 s subject.Label 007",
            "-58 s subject.Level NaN",
            "-57 s 1792 c0ffee");

    private final Dictionary dictionary = Bench.of(Specimen.class).start().dictionary();
    private final List<Bytes> blocks = blocks(ID);

    @Test
    void readsTheKeptSample() throws IOException {
        try (InputStream in = requireNonNull(FormatTest.class.getResourceAsStream("/format-1.rec"))) {
            byte[] kept = in.readAllBytes();

            assertThat(read(kept, TimeRange.ALL)).isEqualTo(CONTENT);
            assertThat(RecordingReader.identify(contentOf(kept), kept.length)).contains(ID);
            assertThat(Bytes.of(kept).toString())
                    .contains(Bytes.of(join(blocks.subList(1, 4))).toString());
        }
    }

    @Test
    void readsWhatItWrites() throws IOException {
        assertThat(read(join(blocks), TimeRange.ALL)).isEqualTo(CONTENT);
    }

    @Test
    void findsARangeThoughTheClockWasSetBack() throws IOException {
        assertThat(read(join(blocks), new TimeRange(at(-58), at(0))))
                .containsExactly(CONTENT.get(0), CONTENT.get(6), CONTENT.get(7));
    }

    @Test
    void anyChangedByteCostsOnlyItsOwnBlock() throws IOException {
        List<List<String>> byBlock =
                List.of(List.of(), CONTENT.subList(0, 3), CONTENT.subList(3, 4), CONTENT.subList(4, 8), List.of());
        int start = 0;
        for (int block = 0; block < blocks.size(); block++) {
            int length = blocks.get(block).length();
            List<List<String>> expected = new ArrayList<>(byBlock);
            expected.set(block, List.of("damaged " + length + " at " + start));
            for (int at = start; at < start + length; at++) {
                byte[] file = join(blocks);
                file[at] ^= 0x10;

                assertThat(read(file, TimeRange.ALL))
                        .isEqualTo(expected.stream().flatMap(List::stream).toList());
            }
            start += length;
        }
    }

    @Test
    void aFileCutAnywhereInABlockKeepsThoseBeforeIt() throws IOException {
        byte[] file = join(blocks);
        int start = join(blocks.subList(0, 3)).length;
        for (int kept = 1; kept < blocks.get(3).length(); kept++) {
            assertThat(read(Arrays.copyOf(file, start + kept), TimeRange.ALL))
                    .startsWith(CONTENT.subList(0, 4).toArray(String[]::new))
                    .endsWith("torn " + kept + " at " + start)
                    .hasSize(5);
        }
    }

    @Test
    void findsTheNextBlockAfterGarbageOfAnyLength() throws IOException {
        for (int length = 8100; length < 8250; length++) {
            List<Bytes> spoilt = new ArrayList<>(blocks);
            spoilt.add(2, Bytes.of(new byte[length]));

            assertThat(read(join(spoilt), TimeRange.ALL))
                    .containsSubsequence(CONTENT)
                    .hasSize(CONTENT.size() + 1);
        }
    }

    @Test
    void neverReadsABlockOfAnotherFile() throws IOException {
        List<Bytes> mixed = new ArrayList<>(blocks);
        mixed.set(1, blocks(new RecordingId(NOON, 6)).get(1));

        assertThat(read(join(mixed), TimeRange.ALL))
                .endsWith(CONTENT.subList(3, 8).toArray(String[]::new))
                .hasSize(6)
                .first()
                .asString()
                .startsWith("damaged");
    }

    @Test
    void saysWhyAFileCannotBeReadAtAll() {
        ByteBuffer later = ByteBuffer.wrap(join(blocks)).putShort(4, (short) 2);
        later.putInt(44, BlockHeader.checksum(new CRC32(), later.array(), 0, 44));

        assertThatThrownBy(() -> read(later.array(), TimeRange.ALL)).hasMessageContaining("has format 2");
        assertThatThrownBy(() -> read(new byte[100], TimeRange.ALL)).hasMessage("is not a recording");
        assertThatThrownBy(() -> read(join(blocks.subList(1, 4)), TimeRange.ALL))
                .hasMessageContaining("no sound copy of its dictionary");
    }

    @Test
    void refusesATypeThatWouldUnpackToBillionsOfValues() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(Bytes.ofHex("00000000" + "00000001" + "0001" + "000178" + "61ffff" + "61ffff" + "720000" + "0000")
                    .toArray());
        }
        byte[] file = BlockWriter.dictionaryBlock(ID, packed.toByteArray()).toArray();

        assertThatThrownBy(() -> read(file, TimeRange.ALL)).hasMessageContaining("too large for any record");
    }

    @Test
    void ordersTimesAfter2048AndTakesInAllThatPrintAsItsEnds() {
        long late = SysTime.fromInstant(Instant.parse("2100-01-01T00:00:00Z"));
        TimeRange range = new TimeRange(NOON, late).asPrinted();

        assertThat(range.isBackwards()).isFalse();
        assertThat(List.of(NOON - 1, late + SysTime.fromNanos(999))).allMatch(range::contains);
        assertThat(List.of(NOON - SysTime.fromNanos(1), late + SysTime.fromNanos(1000)))
                .noneMatch(range::contains);
        assertThat(TimeRange.ALL.asPrinted()).isEqualTo(TimeRange.ALL);
    }

    private List<Bytes> blocks(RecordingId id) {
        Bytes head = BlockWriter.dictionaryBlock(id, RecordedDictionary.pack(dictionary));
        BlockWriter first = new BlockWriter();
        first.add(true, at(0), 1, new Packer(60).string("=1+1", 60).packed());
        first.add(false, at(1), 1, new Packer(4).f32(-21.5f).packed());
        first.add(
                false,
                at(2),
                3,
                new Packer(32)
                        .i64(-1)
                        .bool(true)
                        .i16(-1)
                        .i16(2)
                        .bytes(Bytes.ofHex("1e10"), 4)
                        .f64(0.25)
                        .packed());
        BlockWriter loss = new BlockWriter();
        loss.addLoss(12, at(3), at(4));
        BlockWriter last = new BlockWriter();
        last.add(
                true,
                at(-60),
                2,
                new Packer(17).i8(1).i64(SysTime.SECOND * 3 / 2).i64(NOON).packed());
        last.add(false, at(-59), 2, new Packer(30).string("007", 30).packed());
        last.add(false, at(-58), 1, new Packer(4).f32(Float.NaN).packed());
        last.add(false, at(-57), 0x700, Bytes.ofHex("c0ffee"));
        return List.of(head, first.seal(id), loss.seal(id), last.seal(id), head);
    }

    private static List<String> read(byte[] file, TimeRange range) throws IOException {
        RecordingReader reader = new RecordingReader(contentOf(file), file.length);
        List<String> lines = new ArrayList<>();
        while (reader.hasNext()) {
            reader.next(range).forEach(part -> lines.add(describe(part, reader.dictionary())));
        }
        return lines;
    }

    private static String describe(Part part, RecordedDictionary recorded) {
        if (part instanceof Part.Loss loss) {
            return "lost " + loss.count() + " from " + since(loss.times().from()) + " to "
                    + since(loss.times().to());
        } else if (part instanceof Part.Damage damage) {
            return (damage.isTail() ? "torn " : "damaged ") + damage.length() + " at " + damage.position();
        }
        Part.Item item = (Part.Item) part;
        Entry<?> entry = (item.isEvent() ? recorded.events() : recorded.channels()).get(item.id());
        return since(item.time()) + " "
                + (entry == null
                        ? item.id() + " " + item.bytes()
                        : entry.name() + " " + Values.decode(entry.definition().type(), item.bytes()));
    }

    private static Content contentOf(byte[] file) {
        return (position, target, offset, length) ->
                new ByteArrayInputStream(file, (int) position, length).readNBytes(target, offset, length);
    }

    private static byte[] join(List<Bytes> parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        parts.forEach(part -> joined.writeBytes(part.toArray()));
        return joined.toByteArray();
    }

    private static long at(int seconds) {
        return NOON + seconds * SysTime.SECOND;
    }

    private static String since(long time) {
        return (time - NOON) / SysTime.SECOND + " s";
    }
}
