package org.orrery.fprime.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.ComSink;
import org.orrery.file.FileEntry;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;

class FprimeFileUplinkTest {
    private static final byte[] OLD = Ground.content(300);
    private static final byte[] NEW = Ground.content(1001);

    private final Ground ground = new Ground();
    private final Bench<FprimeFileUplink, FprimeFileUplink.Outputs> bench = ground.bench;
    private final List<Bytes> packets = Ground.packets("a.jar", NEW);

    @Test
    void receivesThePacketsThatTheGdsSentToFprimesReferenceApplication() throws Exception {
        ground.sendHex(
                "00000000000000001b07666f782e7478740675702e747874",
                "010000000100000000000a54686520717569636b20",
                "01000000020000000a001162726f776e20666f78206a756d70732e0a",
                "0200000003e4888ea5");

        assertThat(ground.stored("up.txt")).asString(StandardCharsets.UTF_8).isEqualTo("The quick brown fox jumps.\n");
        assertThat(ground.heard("File_Received")).containsExactly("up.txt, 27, 3834154661");
        assertThat(bench.telemetry("Files_Received", Long.class)).containsExactly(0L, 1L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 255, 256, 257, 100_003})
    void showsAFileOnlyAtItsEnd(int size) throws Exception {
        List<Bytes> all = Ground.packets("f", Ground.content(size));

        ground.send(all.subList(0, all.size() - 1));
        assertThat(bench.files().list("")).isEmpty();
        ground.send(all.subList(all.size() - 1, all.size()));

        assertThat(ground.stored("f")).isEqualTo(Ground.content(size));
    }

    @ParameterizedTest
    @CsvSource({"/a.jar, a.jar", "/seq/warm.bin, seq/warm.bin", "seq/warm.bin, seq/warm.bin", "/größe, größe"})
    void takesTheGroundsRootForTheSharedFolder(String destination, String path) throws Exception {
        ground.send(Ground.packets(destination, NEW));

        assertThat(ground.stored(path)).isEqualTo(NEW);
        assertThat(ground.heard("File_Received")).singleElement().asString().startsWith(path + ",");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a", "/../a", "b/../../a", "//a", "link/a", "/link/a", "link", "C:\\a", "/", "", ".a"})
    void refusesADestinationThatCouldLeadElsewhereWithOneEvent(String destination) throws Exception {
        bench.disk().link("files/link");

        ground.send(Ground.packets(destination, NEW));

        assertFailedOnce("Bad_Path");
        assertThat(bench.files().find("a")).isEmpty();
    }

    @Test
    void refusesADestinationThatIsTooLongOrNotText() {
        ground.send(Ground.packets("a".repeat(255), NEW));
        ground.sendHex("000000000000000000" + "0161" + "02c328", "020000000100000000");

        assertThat(ground.heard("Upload_Failed")).hasSize(2).allMatch(event -> event.contains("Bad_Path"));
        assertThat(ground.heard("File_Received")).isEmpty();
    }

    @Test
    void leavesTheOldFileAndAnnouncesNothingWhenOneByteHasChanged() throws Exception {
        bench.files().write("a.jar", OLD);
        byte[] changed = packets.get(2).toArray();
        changed[100] ^= 1;
        packets.set(2, Bytes.of(changed));

        ground.send(packets);

        assertFailedOnce("Damaged, its checksum is");
        assertThat(bench.files().list("")).containsExactly(new FileEntry("a.jar", false, OLD.length));
        assertThat(ground.stored("a.jar")).isEqualTo(OLD);
    }

    @ParameterizedTest
    @CsvSource({"1, byte 0 was due", "3, byte 512 was due", "4, only 768 of its 1001 bytes"})
    void failsAFileThatLacksAPacketAndTakesTheNext(int lost, String reason) throws Exception {
        packets.remove(lost);

        ground.send(packets);
        assertFailedOnce(reason);
        ground.send(Ground.packets("a.jar", NEW));

        assertThat(ground.stored("a.jar")).isEqualTo(NEW);
    }

    @Test
    void doesNotTakeALostPartOfZerosForWhole() {
        List<Bytes> zeros = Ground.packets("z", new byte[1000]);
        zeros.remove(2);

        ground.send(zeros);

        assertFailedOnce("Damaged");
    }

    @Test
    void passesOverAPacketThatComesTwice() throws Exception {
        packets.add(3, packets.get(2));

        ground.send(packets);

        assertThat(ground.stored("a.jar")).isEqualTo(NEW);
    }

    @Test
    void failsAFileThatIsLongerThanItWasSaidToBe() {
        packets.set(0, Ground.start("a.jar", 1000));

        ground.send(packets);

        assertFailedOnce("said to have 1000 bytes");
    }

    @Test
    void reportsEachFileWithoutItsStartOnce() {
        ground.send(packets.subList(1, packets.size()));
        ground.send(packets.subList(1, packets.size()));

        assertThat(ground.heard("Stray_Packet")).containsExactly("Data", "Data");
    }

    @Test
    void reportsEveryCutOfEveryPacketAndGoesOn() throws Exception {
        for (Bytes packet : packets) {
            for (int length = 0; length < packet.length(); length++) {
                ground.send(List.of(new Bytes().wrap(packet, 0, length)));
            }
            ground.sendHex("0400000000");
            ground.send(List.of(packet));
        }

        assertThat(ground.heard("Bad_Packet")).containsExactly("0", "1", "2", "3", "4");
        assertThat(ground.stored("a.jar")).isEqualTo(NEW);
    }

    @Test
    void leavesNothingOfAFileThatIsCancelledHoweverThePacketIsFilled() throws Exception {
        bench.disk().setCapacity(10_000);
        ground.send(packets.subList(0, 3));

        ground.sendHex("0300000003" + "00".repeat(503));

        assertThat(ground.heard("Upload_Cancelled")).containsExactly("a.jar");
        assertThat(bench.files().freeBytes()).isEqualTo(10_000);
        assertThat(bench.files().list("")).isEmpty();
    }

    @Test
    void givesUpAFileWhenAnotherBegins() throws Exception {
        ground.send(packets.subList(0, 3));
        ground.send(Ground.packets("b", OLD));

        assertThat(ground.heard("Upload_Failed")).singleElement().asString().startsWith("a.jar, Damaged, another");
        assertThat(bench.files().list("")).containsExactly(new FileEntry("b", false, OLD.length));
    }

    @Test
    void givesUpAFileAfterAMinuteOfSilenceAndIsThenQuiet() {
        ground.send(packets.subList(0, 2));
        bench.clock().elapse(Duration.ofSeconds(60));
        ground.send(packets.subList(2, 3));
        bench.clock().elapse(Duration.ofSeconds(60));
        assertThat(ground.heard("Upload_Failed")).isEmpty();

        bench.clock().elapse(Duration.ofSeconds(1));
        assertFailedOnce("nothing more came for 60 s");

        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();
    }

    @Test
    void doesNotHoldAStallOfItsOwnAgainstTheGround() throws Exception {
        ground.send(packets.subList(0, 2));
        bench.clock().advance(Duration.ofHours(1));
        bench.clock().elapse(Duration.ofSeconds(1));

        ground.send(packets.subList(2, packets.size()));

        assertThat(ground.stored("a.jar")).isEqualTo(NEW);
    }

    @ParameterizedTest
    @CsvSource({"1073741825, Too_Large", "4294967295, Too_Large", "1001, Disk_Full"})
    void refusesAtItsStartAFileThatCannotBeKept(long size, String fault) {
        bench.disk().setCapacity(1000);

        ground.send(List.of(Ground.start("a", size)));

        assertFailedOnce(fault);
    }

    @Test
    void keepsTheOldFileWhenTheDiskFillsOnTheWay() throws Exception {
        bench.files().write("a.jar", OLD);
        ground.send(packets.subList(0, 2));
        bench.disk().setCapacity(OLD.length + 600);

        ground.send(packets.subList(2, packets.size()));

        assertFailedOnce("Disk_Full");
        assertThat(ground.stored("a.jar")).isEqualTo(OLD);
        assertThat(bench.files().freeBytes()).isEqualTo(600);
    }

    @Test
    void losesNothingToASwapWithEachPacketWaiting() throws Exception {
        for (Bytes packet : packets) {
            bench.input("packets", ComSink.class).com(packet, 0);
            bench.swap();
            bench.drain();
        }

        assertThat(ground.heard("Upload_Failed")).isEmpty();
        assertThat(ground.heard("File_Received")).hasSize(1);
        assertThat(ground.stored("a.jar")).isEqualTo(NEW);
    }

    @Test
    void reportsTheFileThatARestartCutsOff() throws Exception {
        ground.send(packets.subList(0, 3));

        bench.restart();

        assertFailedOnce("the receiver was stopped");
        assertThat(bench.files().list("")).isEmpty();
    }

    private void assertFailedOnce(String reason) {
        assertThat(ground.heard("Upload_Failed")).singleElement().asString().contains(reason);
        assertThat(ground.heard("File_Received")).isEmpty();
        assertThat(ground.heard("Stray_Packet")).isEmpty();
    }
}
