package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.cfdp.Wire.content;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.CommandStatus;
import org.orrery.file.FileEntry;
import org.orrery.file.FileException;

class UplinkTest {
    private final Link link = new Link();
    private final byte[] file = content(250);
    private final Wire one = Wire.up(7, false);
    private final Wire two = Wire.up(7, true);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 250})
    void showsAFileOfClass1OnlyAtItsEofAndAnswersNothing(int size) throws FileException {
        List<String> pdus = one.whole("plans/a.seq", content(size), 99);

        link.up(pdus.subList(0, pdus.size() - 1));
        assertThat(link.bench.files().list("")).isEmpty();
        link.up(one.eof(content(size)));

        assertThat(link.file("plans/a.seq")).isEqualTo(content(size));
        assertThat(link.values("File_Received", "Path")).containsExactly("plans/a.seq");
        assertThat(link.down()).isEmpty();
        assertThat(link.count("Bytes_Received")).isEqualTo(size);
    }

    @Test
    void asksForEachGapAndForWhatIsLeftAsSoonAsTheLastIsFilled() throws FileException {
        link.up(two.metadata("a", 250), two.data(file, 50, 101), two.data(file, 150, 200), two.eof(file));
        assertThat(link.down()).containsExactly(two.ackOfEof(0, false), two.nak(0, 50, 101, 150, 200, 250));
        link.up(two.data(file, 0, 50), two.data(file, 200, 250));
        assertThat(link.down()).containsExactly(two.nak(101, 150));
        assertThat(link.elapse(2).down()).containsExactly(two.nak(101, 150));

        link.up(two.data(file, 3, 249));

        assertThat(link.down()).containsExactly(two.finished());
        assertThat(link.file("a")).isEqualTo(file);
        assertThat(link.elapse(2).down()).containsExactly(two.finished());
        assertThat(link.up(two.ackOfFinished(0)).elapse(600).down()).isEmpty();
    }

    @Test
    void asksForLostMetadataAndThenForWhatCameBeforeIt() throws FileException {
        assertThat(link.up(two.data(file, 0, 100), two.data(file, 100, 250)).down())
                .containsExactly(two.nak(0, 0));
        link.up(two.eof(file)).down();

        assertThat(link.up(two.metadata("a", 250)).down()).containsExactly(two.nak(0, 250));
        assertThat(link.up(two.data(file, 0, 250)).file("a")).isEqualTo(file);
    }

    @Test
    void asksForNoMoreGapsThanFitAPdu() {
        link.up(two.metadata("a", 250));
        IntStream.range(0, 125).forEach(i -> link.up(two.data(file, 2 * i + 1, 2 * i + 2)));

        assertThat(link.up(two.eof(file)).down())
                .endsWith(two.nak(IntStream.range(0, 234).toArray()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keepsTheOldFileAndAnnouncesNothingWhenAByteHasChanged(boolean acknowledged) throws FileException {
        Wire wire = Wire.up(7, acknowledged);
        link.bench.files().write("valve.jar", content(9));
        List<String> before = link.bench.disk().paths();
        byte[] changed = file.clone();
        changed[123] ^= 1;

        link.up(wire.metadata("valve.jar", 250), wire.data(changed, 0, 250), wire.eof(file));

        assertThat(link.file("valve.jar")).isEqualTo(content(9));
        assertThat(link.bench.disk().paths()).isEqualTo(before);
        assertThat(link.bench.events("File_Received")).isEmpty();
        assertThat(link.values("Uplink_Failed", "Condition")).containsExactly("Checksum_Failure");
        assertThat(link.down().contains(wire.finished(5))).isEqualTo(acknowledged);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../out", "a/../../out", "/out", "linked", "linked/out", ".hidden"})
    void refusesAPathThatCouldLeaveTheFolder(String path) {
        link.bench.disk().link("files/linked");
        List<String> before = link.bench.disk().paths();

        assertThat(link.up(two.whole(path, file, 100)).down()).containsOnly(two.finished(4));
        assertThat(link.bench.command("Send", path, "", "Class_1")).isEqualTo(CommandStatus.FAILURE);

        assertThat(link.values("Send_Refused", "Fault")).containsExactly("Bad_Path");
        assertThat(link.values("Uplink_Failed", "Condition")).containsExactly("Filestore_Rejection");
        assertThat(link.bench.disk().paths()).isEqualTo(before);
    }

    @Test
    void failsAFileOfClass1ThatHasAGapOrNoMetadataButWaitsForAPieceThatWasOvertaken() throws FileException {
        Wire bare = Wire.up(8, false);
        Wire overtaken = Wire.up(9, false);
        link.up(one.metadata("a", 250), one.data(file, 1, 250), one.eof(file));
        link.up(bare.data(file, 0, 250), bare.eof(file));
        link.up(overtaken.metadata("b", 250), overtaken.eof(file));

        link.elapse(1).up(overtaken.data(file, 0, 250)).elapse(1);

        assertThat(link.values("Uplink_Failed", "Condition"))
                .containsExactly("Check_Limit_Reached", "Check_Limit_Reached");
        assertThat(link.bench.files().list("")).extracting(FileEntry::path).containsExactly("b");
    }

    @Test
    void closesATransactionOfClass1ThatAsksForItAsOftenAsItsEofComes() {
        link.up(one.metadata(0x40, 250, "a", "", ""), one.data(file, 0, 250), one.eof(file));

        assertThat(link.elapse(10).up(one.eof(file)).down()).containsExactly(one.finished(), one.finished());
        assertThat(link.values("File_Received", "Path")).containsExactly("a");
    }

    @Test
    void givesUpOnASilentGroundByTheMonotonicClock() {
        link.up(one.metadata("a", 250));
        link.bench.clock().setTime(1L << 60);
        assertThat(link.elapse(59).count("Uplinks")).isEqualTo(1);

        assertThat(link.elapse(1).count("Uplinks")).isZero();
        assertThat(link.values("Uplink_Failed", "Condition")).containsExactly("Inactivity");
        assertThat(link.bench.disk().paths()).isEmpty();
    }

    @Test
    void asksAndTellsOnlyAsOftenAsRetriesAllows() {
        Link brief = new Link(builder -> builder.set("retries", 1));
        brief.up(two.metadata("a", 250), two.eof(file)).down();

        assertThat(brief.elapse(100).down()).containsExactly(two.nak(0, 250), two.finished(7), two.finished(7));
        assertThat(brief.values("Uplink_Failed", "Condition")).containsExactly("Nak_Limit_Reached");
    }

    @Test
    void endsAtACancelFromEitherSide() {
        Wire other = Wire.up(8, true);
        link.up(two.metadata("a", 250), other.metadata("b", 250));

        assertThat(link.up(two.eof(15, new byte[0])).down()).containsExactly(two.ackOfEof(15, true));
        assertThat(link.bench.command("Cancel", "b")).isEqualTo(CommandStatus.SUCCESS);
        assertThat(link.down()).containsExactly(other.finished(15));
        assertThat(link.bench.command("Cancel", "b")).isEqualTo(CommandStatus.FAILURE);

        link.up(other.whole("b", file, 100));
        assertThat(link.bench.disk().paths()).isEmpty();
        assertThat(link.count("Failures")).isEqualTo(2);
    }

    @Test
    void doesNotWriteAFileAgainWhenAllItsPdusComeAgain() throws FileException {
        link.up(two.whole("a", file, 100)).up(two.ackOfFinished(0)).down();
        link.bench.files().write("a", content(3));

        assertThat(link.elapse(599).up(two.whole("a", file, 100)).down()).containsExactly(two.ackOfEof(0, true));
        assertThat(link.file("a")).isEqualTo(content(3));
        assertThat(link.bench.events("File_Received")).hasSize(1);
    }

    @Test
    void takesAnotherFileUnderANumberThatTheGroundUsesAgain() throws FileException {
        byte[] edited = file.clone();
        edited[0]++;
        link.up(two.whole("a", file, 100)).down();

        assertThat(link.up(two.whole("a", edited, 100)).down()).endsWith(two.nak(0, 0));
        assertThat(link.up(two.whole("a", edited, 100)).file("a")).isEqualTo(edited);
        assertThat(link.up(two.whole("b", file, 100)).file("b")).isEqualTo(file);
        link.bench.files().remove("b");
        assertThat(link.up(two.ackOfFinished(0))
                        .elapse(600)
                        .up(two.whole("b", file, 100))
                        .file("b"))
                .isEqualTo(file);
    }

    @Test
    void refusesOneFileTooManyAndLosesNoOtherToAFloodOfStrayPdus() throws FileException {
        IntStream.rangeClosed(0, 8).forEach(i -> link.up(Wire.up(i, true).metadata("f" + i, 250)));
        assertThat(link.down()).containsExactly(Wire.up(8, true).finished(4));
        IntStream.range(100, 100 + 2 * Entity.REMEMBERED)
                .forEach(i -> link.up(Wire.up(i, false).data(file, 0, 1)));

        for (int i = 0; i < 8; i++) {
            Wire wire = Wire.up(i, true);
            assertThat(link.up(wire.data(file, 0, 250), wire.eof(file)).file("f" + i))
                    .isEqualTo(file);
        }
        assertThat(link.values("Uplink_Failed", "Cause").get(0)).asString().contains("raise transfers");
    }

    @Test
    void refusesWhatItCannotKeepOrCheck() {
        link.bench.disk().setCapacity(1000);
        Wire beyond = Wire.up(5, true);
        Wire shorter = Wire.up(6, true);

        link.up(Wire.up(0, true).metadata("a", 1001), Wire.up(1, true).metadata("a", 0xFFFF_FFFFL));
        link.up(Wire.up(2, true).metadata(15, 1, "a", "a", ""), Wire.up(3, true).metadata(0, 1, "a", "a", "0000"));
        link.up(Wire.up(4, true).metadata(0, 0, "", "", Wire.message(0x10, "0000")));
        link.up(beyond.metadata("a", 249), beyond.data(file, 0, 250), shorter.metadata("a", 251), shorter.eof(file));

        assertThat(link.values("Uplink_Failed", "Cause"))
                .containsExactly(
                        "it has 1001 bytes, and 1000 are free. Remove some files",
                        "it has 4294967295 bytes, and the limit is 1073741824",
                        "it has checksum type 15. Use the modular checksum, type 0",
                        "only a named file, or a proxy put request, is served",
                        "only a named file, or a proxy put request, is served",
                        "it has data beyond its 249 bytes",
                        "its metadata says 251 bytes, and its EOF 250");
        assertThat(link.bench.disk().paths()).isEmpty();
    }

    @Test
    void tellsTheTruthWhereverTheDiskFails() throws FileException {
        for (int steps = 0; steps < 12; steps++) {
            Link failing = new Link();
            failing.bench.files().write("a", content(3));
            failing.bench.disk().failAfter(steps);

            boolean finished = failing.up(two.whole("a", file, 100)).down().contains(two.finished());
            failing.bench.disk().cutPower();

            assertThat(failing.file("a")).as("after %d steps", steps).isEqualTo(finished ? file : content(3));
            assertThat(failing.bench.events(finished ? "File_Received" : "Uplink_Failed"))
                    .hasSize(1);
        }
    }
}
