package org.orrery.ccsds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.Crc16;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;

class FormatsTest {
    private final Packer packer = new Packer(64);

    @Test
    void aTelemetryPacketHasItsHeaderTimePayloadAndCrc() {
        Bytes packet = TelemetryPacket.write(packer, 77, 100, SysTime.of(10, 55), Bytes.ofHex("0102030405"));

        assertThat(packet).hasToString("084d" + "c064" + "000e" + "0000000a00000037" + "0102030405" + "fad3");
    }

    @Test
    void theFieldsOfAPrimaryHeaderAreReadBack() {
        Bytes header = SpacePacket.writeHeader(packer, SpacePacket.COMMAND | 0x5A5, 0x7ABC, 65_536)
                .packed();

        assertThat(header).hasToString("15a5fabcffff");
        assertThat(SpacePacket.version(header)).isZero();
        assertThat(SpacePacket.isCommand(header)).isTrue();
        assertThat(SpacePacket.hasSecondaryHeader(header)).isFalse();
        assertThat(SpacePacket.apid(header)).isEqualTo(0x5A5);
        assertThat(SpacePacket.isUnsegmented(header)).isTrue();
        assertThat(SpacePacket.sequenceCount(header)).isEqualTo(0x3ABC);
        assertThat(SpacePacket.length(header)).isEqualTo(65_542);
    }

    @Test
    void anIdlePacketHasAtLeastSevenBytes() {
        assertThat(SpacePacket.writeIdle(packer, 7).packed()).hasToString("07ffc000000000");
        assertThatThrownBy(() -> SpacePacket.writeIdle(packer, 6)).hasMessageContaining("needs 7 bytes");
    }

    @Test
    void eachApidCountsAloneAndWrapsAtFourteenBits() {
        var counts = new SequenceCounts();
        for (int i = 0; i < 16_384; i++) {
            assertThat(counts.next(1)).isEqualTo(i);
        }

        assertThat(List.of(counts.next(1), counts.next(1), counts.next(2))).containsExactly(0, 1, 0);
    }

    @Test
    void aTmFrameHasItsIdsCountsPointerAndCrc() {
        Bytes frame = TmFrame.finish(
                TmFrame.writeHeader(packer, 0x44, 1, 0x1FE, 0x1FF, 5).i8(0xAB));

        assertThat(frame.toString()).startsWith("0442" + "feff" + "1805" + "ab").hasSize(18);
        assertThat(Crc16.of(frame, frame.length())).isZero();
    }

    @Test
    void theFieldsOfATcFrameAreRead() {
        packer.raw(Bytes.ofHex("2244" + "0c08" + "00" + "beef"));
        Bytes frame = packer.i16(Crc16.of(packer.packed(), 7)).i8(0x55).packed();

        assertThat(TcFrame.isWellFormed(frame)).isTrue();
        assertThat(TcFrame.isBypass(frame)).isTrue();
        assertThat(TcFrame.isControl(frame)).isFalse();
        assertThat(TcFrame.spacecraftId(frame)).isEqualTo(0x244);
        assertThat(TcFrame.virtualChannel(frame)).isEqualTo(3);
        assertThat(TcFrame.isIntact(frame)).isTrue();
        assertThat(TcFrame.data(frame, new Bytes())).hasToString("beef");
    }

    @ParameterizedTest
    @ValueSource(strings = {"6044000800", "2444000800", "2044000600"})
    void aTcHeaderWithAnotherVersionASpareBitOrNoDataIsIllFormed(String header) {
        assertThat(TcFrame.isWellFormed(Bytes.ofHex(header))).isFalse();
    }
}
