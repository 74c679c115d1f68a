package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.deframer.Uplink.SPACECRAFT;
import static org.orrery.ccsds.deframer.Uplink.damaged;
import static org.orrery.ccsds.deframer.Uplink.deframer;
import static org.orrery.ccsds.deframer.Uplink.open;
import static org.orrery.ccsds.deframer.Uplink.packet;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.Deframer;
import org.orrery.component.CommandStatus;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;

class PacketChecksTest {
    private final Uplink link = new Uplink(deframer());

    @Test
    void aGoodPacketGivesItsCommandAndThenTheCount() {
        link.send("1800c0000004" + "0022" + "0011" + "10");

        link.bench.expect(out -> {
            out.uplink().command(0, 17, Bytes.ofHex("10"));
            out.acceptedPacketCount(1);
        });
    }

    @Test
    void paddingIsRemovedAndTheVersionApidAndReservedBitAreNotChecked() {
        link.send(packet(0xFFFF, 0x3FFF, 0x80 | 3, "0011" + "aa".repeat(96) + "010203"));

        link.bench.expect(out -> {
            out.uplink().command(0x3FFF, 17, Bytes.ofHex("aa".repeat(96)));
            out.acceptedPacketCount(1);
        });
    }

    @Test
    void dataBeyondTheLimitIsTooLargeAtOnce() {
        expectRejection("1800c00004fa", out -> out.packetTooLarge(0x1800, 0xC000, 1274, 1275, 1274));
    }

    @Test
    void aWrongChecksumIsReportedWithItsResidue() {
        expectRejection(
                "1800c0000004" + "00dd" + "001110", out -> out.invalidPacketChecksum(0x1800, 0xC000, 4, 221, 255, 221));
    }

    @Test
    void theChecksumIsCheckedBeforeTheType() {
        expectRejection("0000c0000000" + "00", out -> out.invalidPacketChecksum(0, 0xC000, 0, 0, 0x3F, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {0x0800, 0})
    void telemetryIsOfTheWrongTypeWithOrWithoutASecondaryHeader(int identification) {
        expectRejection(
                packet(identification, 0, 0, "001110"), out -> out.invalidPacketType(identification, 0xC000, 4));
    }

    @Test
    void aMissingSecondaryHeaderIsReportedBeforeTheLength() {
        expectRejection(packet(0x1000, 0, 0, ""), out -> out.noSecondaryHeader(0x1000, 0xC000, 1));
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "127, -122"})
    void tooLittleDataWithoutThePaddingIsTooSmall(int padding, int left) {
        expectRejection(packet(0x1800, 0, padding, "001110"), out -> out.packetTooSmall(0x1800, 0xC000, 4, left, 4));
    }

    @ParameterizedTest
    @ValueSource(ints = {97, 1270})
    void argumentsBeyondTheCommandBufferAreTooLarge(int length) {
        expectRejection(
                packet(0x1800, 0, 0, "0011" + "00".repeat(length)),
                out -> out.packetTooLarge(0x1800, 0xC000, length + 3, length, 96));
    }

    @Test
    void theCommandBufferIsTheAssemblys() {
        Uplink wide = new Uplink(deframer().buffers(new Buffers(255, 32, 32)));

        assertThat(wide.send(packet(0x1800, 7, 0, "0011" + "00".repeat(255))).tags())
                .containsExactly(7);
    }

    @ParameterizedTest
    @CsvSource({"1800c0, 3, 6", "1800c000000400, 7, 11"})
    void aPacketWhoseRestNeverComesIsCutShort(String start, int received, int expected) {
        expectRejection(start, out -> out.packetCutShort(received, expected));
    }

    @Test
    void eventsAndErrorPacketsAreLimitedAndTheCountIsNot() {
        link.send(damaged(open(1)).repeat(100));
        link.bench.clock().advance(Duration.ofSeconds(10));
        link.send(damaged(open(1)));

        assertThat(link.bench.events("Invalid_Packet_Checksum")).hasSize(6);
        assertThat(link.bench.calls("rejected")).hasSize(6);
        assertThat(link.count("Rejected_Packet_Count")).isEqualTo(101);
    }

    @Test
    void theCountsWrapAtSixteenBits() {
        Deframer deframer = link.bench.input("received", Deframer.class);
        Bytes good = Bytes.ofHex(open(1));
        for (int i = 0; i < 65_537; i++) {
            deframer.take(good, false);
        }

        assertThat(link.bench.telemetry("Accepted_Packet_Count", Long.class)).endsWith(65_535L, 0L, 1L);
    }

    @Test
    void theCountsAreZeroAtSetUpAndAfterAReset() {
        Consumer<CcsdsDeframer.Outputs> zeros = out -> {
            out.rejectedPacketCount(0);
            out.acceptedPacketCount(0);
            out.rejectedFrameCount(0);
            out.acceptedFrameCount(0);
            out.skippedBytes(0);
        };
        deframer().start().expect(zeros.andThen(out -> out.framing().framing(false, SPACECRAFT)));
        link.send(damaged(open(1)) + open(2)).bench.clear();

        assertThat(link.bench.command("Reset_Counts")).isEqualTo(CommandStatus.SUCCESS);
        link.bench.expect(zeros.andThen(CcsdsDeframer.Outputs::countsReset));
        link.send(damaged(open(1)) + open(2));
        assertThat(Stream.of("Rejected_Packet_Count", "Accepted_Packet_Count", "Skipped_Bytes")
                        .map(link::count))
                .containsExactly(1L, 1L, 14L);
    }

    private void expectRejection(String packet, Consumer<CcsdsDeframer.Outputs> event) {
        Uplink quiet = new Uplink(deframer());
        quiet.bench.input("received", Deframer.class).take(Bytes.ofHex(packet), true);
        boolean skipped = quiet.count("Skipped_Bytes") > 0;
        quiet.bench.expect(event.andThen(out -> {
            out.rejectedPacketCount(1);
            out.rejected().com(Bytes.ofHex(packet), 0);
            if (skipped) {
                out.skippedBytes(1);
            }
        }));

        assertThat(link.send(packet).fallSilent().count("Rejected_Packet_Count"))
                .isOne();
    }
}
