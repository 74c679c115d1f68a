package org.orrery.fprime.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.fprime.FilePacket.CANCEL;
import static org.orrery.fprime.FilePacket.END;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.BufferSink;
import org.orrery.comms.LinkListener;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;

class FprimeFileDownlinkTest {
    private final Link link = new Link();
    private final Bench<FprimeFileDownlink, FprimeFileDownlink.Outputs> bench = link.bench;

    @AfterEach
    void hasEveryBufferBack() {
        link.sendAll();
        link.pool.assertNoneOutstanding();
    }

    @Test
    void sendsThePacketsThatFprimesReferenceApplicationSent() throws Exception {
        bench.files().write("up.txt", "The quick brown fox jumps.\n".getBytes(StandardCharsets.US_ASCII));

        assertThat(bench.command("Send_File", "up.txt", "down.txt")).isEqualTo(SUCCESS);
        link.sendAll();

        assertThat(link.packets)
                .map(Bytes::toString)
                .containsExactly(
                        "00000000000000001b0675702e74787408646f776e2e747874",
                        "010000000100000000001b54686520717569636b2062726f776e20666f78206a756d70732e0a",
                        "0200000002e4888ea5");
        assertThat(link.heard("File_Sent", "Checksum")).containsExactly("3834154661");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 496, 497, 498, 100_003})
    void sendsAFileOfAnyLengthEightPacketsAtATime(int size) throws Exception {
        byte[] content = ask("f", size);
        while (!link.queue.isEmpty()) {
            assertThat(link.queue).hasSizeLessThanOrEqualTo(8);
            assertThat(bench.events("File_Sent")).isEmpty();
            link.sendOne();
        }

        assertThat(link.lastFile()).isEqualTo(content);
        assertThat(link.packets.get(0).toString()).endsWith("0166" + "0166");
        assertThat(link.heard("File_Sent", "Size")).containsExactly(String.valueOf(size));
    }

    @Test
    void sendsSixteenFilesInTurnAsTheyWereWhenAskedForAndRefusesMore() throws Exception {
        List<String> paths = IntStream.range(0, 16).mapToObj(i -> "f" + i).toList();
        byte[] last = {};
        for (String path : paths) {
            last = ask(path, 5000);
        }
        bench.files().write("f15", new byte[3]);

        assertThat(bench.command("Send_File", "f0", "")).isEqualTo(FAILURE);
        link.sendAll();

        assertThat(link.heard("Send_Failed", "Fault")).containsExactly("Too_Many");
        assertThat(link.heard("File_Sent", "Path")).isEqualTo(paths);
        assertThat(link.lastFile()).isEqualTo(last);
    }

    @ParameterizedTest
    @CsvSource({"../f, Bad_Path", "/f, Bad_Path", "link/f, Bad_Path", "link, Bad_Path", "g, Not_Found"})
    void refusesAPathThatIsNoFileOfTheFolder(String path, String fault) throws Exception {
        bench.files().write("f", new byte[1]);
        bench.disk().link("files/link");

        assertThat(bench.command("Send_File", path, "")).isEqualTo(FAILURE);

        assertThat(link.heard("Send_Failed", "Fault")).containsExactly(fault);
        assertThat(link.queue).isEmpty();
    }

    @Test
    void isFreedByACancelWhileABufferIsHeldAndUnharmedByItsLateReturn() throws Exception {
        ask("old", 100_000);
        long held = link.queue.remove();
        Bytes before = link.pool.contents(held);

        assertThat(bench.command("Cancel")).isEqualTo(SUCCESS);
        byte[] content = ask("new", 20_000);
        for (int i = 0; i < 20; i++) {
            link.sendOne();
        }
        assertThat(link.pool.contents(held)).isEqualTo(before);
        link.giveBack(held);
        link.giveBack(held);
        link.sendAll();

        assertThat(link.packets.get(7)).hasToString("0300000008");
        assertThat(link.lastFile()).isEqualTo(content);
        assertThat(link.heard("Send_Cancelled", "Path")).containsExactly("old");
        assertThat(link.heard("File_Sent", "Path")).containsExactly("new");
    }

    @Test
    void cancelsTheFilesThatWaitTooAndClosesThem() throws Exception {
        for (int round = 0; round < Folder.MAX_OPEN; round++) {
            ask("a", 5000);
            ask("b", 10);
            bench.command("Cancel");
            link.sendAll();
        }

        assertThat(link.heard("Send_Cancelled", "Path")).hasSize(2 * Folder.MAX_OPEN);
        assertThat(link.kinds()).doesNotContain(END).filteredOn(CANCEL::equals).hasSize(Folder.MAX_OPEN);
    }

    @Test
    void refusesWhileThereIsNoGround() throws Exception {
        bench.files().write("f", new byte[1]);
        link.setUp(false);

        assertThat(bench.command("Send_File", "f", "")).isEqualTo(FAILURE);

        assertThat(link.heard("Send_Failed", "Reason"))
                .singleElement()
                .asString()
                .contains("no ground");
        assertThat(link.queue).isEmpty();
    }

    @Test
    void neverEndsAFileThatTheLinkWentDownInHoweverBriefly() throws Exception {
        ask("f", 1000);
        link.sendOne();
        link.setUp(false);
        link.setUp(true);

        link.sendAll();

        assertFailedAndRecovers("the link went down");
    }

    @Test
    void givesUpWithinASecondWhenTheGroundGoesForGood() throws Exception {
        ask("f", 100_000);
        link.setUp(false);
        bench.clock().elapse(Duration.ofSeconds(1));
        assertThat(bench.events("Send_Failed")).hasSize(1);

        link.setUp(true);
        assertFailedAndRecovers("the link went down");
    }

    @Test
    void givesUpAfterAMinuteInWhichTheGroundReadsNothing() throws Exception {
        ask("f", 100_000);
        bench.clock().elapse(Duration.ofSeconds(60));
        link.sendOne();
        bench.clock().elapse(Duration.ofSeconds(60));
        assertThat(bench.events("Send_Failed")).isEmpty();

        bench.clock().elapse(Duration.ofSeconds(1));

        assertFailedAndRecovers("took nothing for 60 s");
    }

    @Test
    void neverEndsAFileOfWhichTheQueueDroppedAPart() throws Exception {
        ask("f", 1000);
        link.pool.deallocate(link.queue.removeLast());

        link.sendAll();

        assertFailedAndRecovers("dropped a packet");
    }

    @Test
    void failsAFileThatTheQueueRefuses() throws Exception {
        bench.setRefusing("packets", true);
        ask("f", 100_000);
        bench.setRefusing("packets", false);

        assertThat(link.heard("Send_Failed", "Reason"))
                .singleElement()
                .asString()
                .contains("dropped a packet");
    }

    @Test
    void losesNothingToASwapAfterEachPacket() throws Exception {
        ask("first", 6000);
        byte[] content = ask("second", 2000);

        while (!link.queue.isEmpty()) {
            bench.swap();
            link.sendOne();
        }

        assertThat(link.lastFile()).isEqualTo(content);
        assertThat(link.heard("File_Sent", "Path")).containsExactly("first", "second");
    }

    @Test
    void takesBackAfterARestartTheBuffersThatWereOut() throws Exception {
        ask("f", 100_000);

        bench.restart();
        link.setUp(true);
        byte[] content = ask("g", 9000);
        link.sendAll();

        assertThat(link.heard("Send_Failed", "Path")).containsExactly("f");
        assertThat(link.lastFile()).isEqualTo(content);
    }

    @Test
    void allocatesNothingForAPacket() throws Exception {
        long[] latest = new long[1];
        var bare = Bench.of(FprimeFileDownlink.class)
                .buffers(new Buffers(255, 255, 32))
                .bindUnrecorded("packets", BufferSink.class, handle -> latest[0] = handle)
                .start();
        bare.files().write("f", new byte[6_000_000]);
        bare.input("link", LinkListener.class).linkChanged(true);
        bare.command("Send_File", "f", "");
        BufferSink framed = bare.input("framed", BufferSink.class);
        long first = latest[0];

        assertThat(Allocations.of(() -> {
                    framed.buffer(latest[0]);
                    bare.dispatchAll();
                }))
                .isZero();
        assertThat(latest[0]).isNotEqualTo(first);
    }

    /** Then it says nothing more, and the next file goes down whole. */
    private void assertFailedAndRecovers(String reason) throws Exception {
        link.sendAll();
        assertThat(link.heard("Send_Failed", "Reason"))
                .singleElement()
                .asString()
                .contains(reason);
        assertThat(link.kinds()).doesNotContain(END).endsWith(CANCEL);
        bench.clear();
        bench.clock().elapse(Duration.ofHours(1));
        bench.expectNothing();

        byte[] content = ask("next", 9000);
        link.sendAll();
        assertThat(link.lastFile()).isEqualTo(content);
    }

    private byte[] ask(String path, int size) throws FileException {
        byte[] content = new byte[size];
        new Random(path.hashCode()).nextBytes(content);
        bench.files().write(path, content);
        assertThat(bench.command("Send_File", path, "")).isEqualTo(SUCCESS);
        return content;
    }
}
