package org.orrery.fprime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.UplinkStage;
import org.orrery.model.Type;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;

/** The expected bytes are those of F Prime 3.5.0's reference application and of its GDS. */
class WireTest {
    private final Packer packet = new Packer(Packets.MAX_BYTES);
    private final FprimeFrame frames = new FprimeFrame();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "deadbeef000000080000000000000500cea9a6b0",
                "deadbeef000000110000000000000502fffe1dc040600000c8abee4bc8",
                "deadbeef0000001700000002000005020002006b28fba60002755d0000050095455a4b",
                "deadbeef0000000d000000030200000003e4888ea5dc48f395"
            })
    void writesAndAcceptsTheFramesOfFprime(String hex) {
        Bytes frame = Bytes.ofHex(hex);
        Bytes body = new Bytes().wrap(frame, 12, frame.length() - 16);

        assertThat(frames.write(new Packer(64), frame.u16(10), body)).isEqualTo(frame);
        assertThat(FprimeFrame.packetLength(frame)).isEqualTo(frame.length() - 12);
        assertThat(frames.isIntact(frame)).isTrue();
    }

    @Test
    void seesAnyFlippedBitOfThePacketOrTheCrc() {
        for (int bit = 8 * FprimeFrame.HEADER_BYTES; bit < 8 * 20; bit++) {
            byte[] frame =
                    Bytes.ofHex("deadbeef000000080000000000000500cea9a6b0").toArray();
            frame[bit / 8] ^= (byte) (1 << bit % 8);

            assertThat(frames.isIntact(Bytes.of(frame))).isFalse();
        }
    }

    @Test
    void laysOutAnEventAsTheReferenceApplicationDoes() {
        Packets.begin(packet, Packets.EVENT, 1289, unix(1_797_847_974, 466_680));
        packet.i32(-123_456).f32(3.5f).i8(200);

        assertThat(packet.packed()).hasToString("00000002000005090002006b28fba600071ef8fffe1dc040600000c8");
    }

    @Test
    void laysOutASampleWithUnixTimeOnTheWorkstationBase() {
        Packets.begin(packet, Packets.TELEMETRY, 0x7000, unix(1_700_000_000, 250_000));
        new ValueWriter().write(new Type.Bool(), Bytes.ofHex("01"), packet);

        assertThat(packet.packed())
                .hasToString("00000001" + "00007000" + "0002" + "00" + "6553f100" + "0003d090" + "ff");
    }

    @Test
    void keepsMicrosecondsBelowAMillionAndStopsTheSecondsAtTheirEnd() {
        assertThat(Packets.begin(packet, Packets.EVENT, 1, -1L).packed().toString())
                .endsWith("ffffffff" + "000f423f");
    }

    @ParameterizedTest
    @CsvSource({
        "DISPATCHED, 00010000, 00000000",
        "SUCCESS, 00010001, ''",
        "VALIDATION_ERROR, 00010002, 02",
        "LENGTH_ERROR, 00010002, 03",
        "FAILURE, 00010002, 04",
        "DROPPED, 00010002, 05",
        "ID_ERROR, 00010003, ''",
        "NO_RESPONSE, 00010004, ''"
    })
    void tellsOfEachStageWithADispatcherEvent(UplinkStage stage, String id, String afterOpcode) {
        DispatcherEvent.write(packet, unix(1_700_000_000, 250_000), 0xFEDC_0500, stage);

        assertThat(packet.packed()).hasToString("00000002" + id + "0002006553f1000003d090" + "fedc0500" + afterOpcode);
    }

    private static long unix(long seconds, int micros) {
        return SysTime.fromInstant(Instant.ofEpochSecond(seconds, micros * 1_000L));
    }
}
