package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.cfdp.Link.PIECE;
import static org.orrery.ccsds.cfdp.Wire.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.orrery.comms.BufferSink;
import org.orrery.component.CommandStatus;
import org.orrery.file.FileException;

class DownlinkTest {
    private final Link link = new Link();
    private final byte[] file = content(10_000);

    @Test
    void sendsClass1AsItsBuffersComeBackAndIsDoneWhenTheLastHas() throws FileException {
        Wire wire = link.send("logs/a", file, false);
        link.elapse(10);
        assertThat(link.held).hasSize(Outbox.BUFFERS);
        List<String> pdus = new ArrayList<>();

        while (!link.held.isEmpty()) {
            assertThat(link.bench.events("File_Sent")).isEmpty();
            pdus.add(link.giveBack(link.held.remove()));
        }

        assertThat(pdus).isEqualTo(wire.whole("logs/a", file, PIECE));
        assertThat(link.values("File_Sent", "Path")).containsExactly("logs/a");
        assertThat(link.count("Bytes_Sent")).isEqualTo(file.length);
        link.pool.assertNoneOutstanding();
    }

    @Test
    void sendsAgainWhatIsAskedForOnceFromTheFileAsItWas() throws FileException {
        Wire wire = link.send("a", file, true);
        link.down();
        link.bench.files().write("a", content(5));
        assertThat(link.elapse(2).down()).containsExactly(wire.eof(file));

        link.up(wire.ackOfEof(0, false), wire.nak(0, 0, 10, 20, 15, 1000, 9990, -1, 30, 5));

        assertThat(link.down())
                .containsExactly(
                        wire.metadata("a", file.length),
                        wire.data(file, 10, 10 + PIECE),
                        wire.data(file, 10 + PIECE, 1000),
                        wire.data(file, 9990, 10_000));
        assertThat(link.elapse(30).down()).isEmpty();
        assertThat(link.bench.events("File_Sent")).isEmpty();
        assertThat(link.up(wire.finished(), wire.finished(), wire.nak(0, 5)).down())
                .containsExactly(wire.ackOfFinished(0), wire.ackOfFinished(0));
        assertThat(link.count("Files_Sent")).isEqualTo(1);
    }

    @Test
    void repeatsTheEmptyPieceOfAnEmptyFileUntilTheGroundFinishes() throws FileException {
        Wire wire = link.send("a", new byte[0], true);
        link.down();

        assertThat(link.up(wire.ackOfEof(0, false)).elapse(2).down())
                .containsExactly(wire.data(file, 0, 0), wire.eof(new byte[0]));
    }

    @Test
    void isFreedByACancelWhileTheLinkHoldsABufferWhoseLateReturnHarmsNothing() throws FileException {
        Link single = new Link(builder -> builder.set("transfers", 1));
        Wire first = single.send("a", file, false);
        long late = single.held.remove();
        assertThat(single.bench.command("Send", "a", "", "Class_1")).isEqualTo(CommandStatus.FAILURE);

        assertThat(single.bench.command("Cancel", "a")).isEqualTo(CommandStatus.SUCCESS);
        Wire second = single.send("b", content(9000), false);
        List<String> pdus = new ArrayList<>();
        IntStream.range(0, 6).forEach(i -> pdus.add(single.giveBack(single.held.remove())));
        assertThat(single.giveBack(late)).isEqualTo(first.metadata("a", file.length));
        single.bench.input("returned", BufferSink.class).buffer(late);
        pdus.addAll(single.down());

        assertThat(pdus).filteredOn(first::owns).endsWith(first.eof(15, Arrays.copyOf(file, 3 * PIECE)));
        assertThat(pdus).filteredOn(second::owns).isEqualTo(second.whole("b", content(9000), PIECE));
        assertThat(single.values("File_Sent", "Path")).containsExactly("b");
        single.pool.assertNoneOutstanding();
    }

    @Test
    void repeatsACancelOfClass2UntilItIsAcknowledged() throws FileException {
        Wire wire = link.send("a", file, true);
        link.down();

        link.bench.command("Cancel_All");

        assertThat(link.up(wire.ackOfEof(0, false)).elapse(2).down())
                .containsExactly(wire.eof(15, file), wire.eof(15, file));
        assertThat(link.up(wire.ackOfEof(15, true)).elapse(100).down()).isEmpty();
    }

    @Test
    void failsWhenTheGroundRefusesOrDoesNotAnswerOrTheLinkTakesNothing() throws FileException {
        Wire refused = link.send("a", file, true);
        assertThat(link.up(refused.finished(4)).down()).endsWith(refused.ackOfFinished(4));
        link.send("b", file, true);
        IntStream.range(0, 100).forEach(second -> link.elapse(1).down());
        link.send("c", file, false);
        link.elapse(60);

        assertThat(link.values("Downlink_Failed", "Condition"))
                .containsExactly("Filestore_Rejection", "Ack_Limit_Reached", "Inactivity");
        assertThat(link.count("Downlinks")).isZero();
    }

    @Test
    void losesNoPacketThatTheQueueRefuses() throws FileException {
        link.bench.setRefusing("packets", true);
        Wire wire = link.send("a", file, false);
        link.elapse(1).bench.swap();
        link.bench.setRefusing("packets", false);

        assertThat(link.elapse(1).down()).isEqualTo(wire.whole("a", file, PIECE));
        link.pool.assertNoneOutstanding();
    }

    @Test
    void letsFilesTakeTurnsAndAnswersGoFirst() throws FileException {
        Wire first = link.send("a", file, false);
        Wire second = link.send("b", file, false);
        Wire up = Wire.up(1, true);
        link.up(up.data(file, 0, 1));

        List<String> pdus = link.down();

        assertThat(pdus.get(Outbox.BUFFERS)).isEqualTo(up.nak(0, 0));
        assertThat(pdus.subList(5, 15)).filteredOn(first::owns).hasSize(5);
        assertThat(pdus).filteredOn(second::owns).isEqualTo(second.whole("b", file, PIECE));
    }

    @Test
    void servesAProxyPutRequestOnceAndNamesItInTheMetadata() throws FileException {
        link.bench.files().write("a", content(5));
        Wire asker = Wire.up(9, true);
        String class1 = Wire.message(4, "01");
        String request = asker.metadata(0, 0, "", "", put("a", "copy") + class1);
        Wire answer = Wire.down(0, false);

        link.up(request, asker.eof(new byte[0]), request);

        assertThat(link.down())
                .containsExactly(
                        asker.ackOfEof(0, true),
                        asker.pdu(0x08, "0503"),
                        answer.metadata(0, 5, "a", "copy", Wire.message(0x0A, "13000100000009")),
                        answer.data(content(5), 0, 5),
                        answer.eof(content(5)));
    }

    @Test
    void failsTheRequestItselfForAFileThatIsNotThere() {
        Wire asker = Wire.up(9, true);

        link.up(asker.metadata(0, 0, "", "", put("a", "a")), asker.eof(new byte[0]));

        assertThat(link.down()).endsWith(asker.finished(4));
        assertThat(link.values("Send_Refused", "Fault")).containsExactly("Not_Found");
    }

    @Test
    void acknowledgesTheFinishedOfATransactionFromBeforeARestart() throws FileException {
        Wire wire = link.send("a", file, true);
        link.down();

        link.bench.stop();
        assertThat(link.values("Downlink_Failed", "Cause")).containsExactly("its service stopped");
        link.bench.restart();

        assertThat(link.up(wire.finished()).down()).containsExactly(wire.ackOfFinished(0));
    }

    private static String put(String path, String destination) {
        return Wire.message(0, "020001" + Wire.name(path) + Wire.name(destination));
    }
}
