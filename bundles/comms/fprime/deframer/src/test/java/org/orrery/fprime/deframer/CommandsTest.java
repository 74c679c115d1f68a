package org.orrery.fprime.deframer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.comms.UplinkStage;
import org.orrery.fprime.Packets;
import org.orrery.fprime.Protocol;
import org.orrery.packed.Bytes;

class CommandsTest {
    private final Ground ground = new Ground(Protocol.V3);

    @ParameterizedTest
    @EnumSource
    void passesOnACommandWithItsArgumentsTranslated(Protocol protocol) {
        Ground own = new Ground(protocol);
        own.send(own.command(Ground.REMOVE, "000a616273656e742e747874" + "ff"));

        own.bench.expect(out -> {
            out.commandsAccepted(1);
            out.uplink().command(Ground.REMOVE, Ground.REMOVE, Bytes.ofHex("000a616273656e742e747874" + "01"));
        });
    }

    @Test
    void readsAFrameThatTheGdsWrote() {
        ground.send(Ground.KEEP_ALIVE + "deadbeef000000080000000000000500cea9a6b0");

        assertThat(ground.bench.calls("progress")).containsExactly(List.of(0x500, 0x500, UplinkStage.ID_ERROR));
    }

    @ParameterizedTest
    @ValueSource(ints = {0xABCD, 0x1_0000 + Ground.NUMBER, 0x8000_0000 + Ground.NUMBER})
    void anUnknownOpcodeIsInvalidAndIsNeverCutToAKnownOne(int opcode) {
        ground.send(ground.command(opcode, "00000001"));

        ground.bench.expect(out -> {
            out.commandsRefused(1);
            out.commandRefused(opcode, FprimeDeframer.Objection.UNKNOWN_OPCODE);
            out.progress().progress(opcode, opcode & 0xFFFF, UplinkStage.ID_ERROR);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "0x1000, 0000000100, LENGTH_ERROR",
        "0x1000, 000001, LENGTH_ERROR",
        "0x1001, 000001, LENGTH_ERROR",
        "0x1002, bff0000000000000, VALIDATION_ERROR"
    })
    void badArgumentsAreDispatchedAndThenAnError(int opcode, String arguments, UplinkStage stage) {
        ground.send(ground.command(opcode, arguments));

        assertThat(ground.bench.calls("uplink")).isEmpty();
        assertThat(ground.bench.calls("progress"))
                .containsExactly(List.of(opcode, opcode, UplinkStage.DISPATCHED), List.of(opcode, opcode, stage));
    }

    @ParameterizedTest
    @EnumSource
    void everyFilePacketIsCountedAndTheFirstFewAreReported(Protocol protocol) {
        Ground own = new Ground(protocol);
        own.send(Ground.frame(protocol, Packets.FILE, "0300000001").repeat(20));

        assertThat(own.count("Packets_Rejected")).isEqualTo(20);
        assertThat(own.reports("Packet_Unsupported")).hasSize(5).containsOnly("[3]");
    }

    @Test
    void anEmptyPacketAndOneWithHalfAnOpcodeAreTooShort() {
        CRC32 crc = new CRC32();
        crc.update(Bytes.ofHex("deadbeef00000000").toArray());
        ground.send("deadbeef00000000" + HexFormat.of().toHexDigits((int) crc.getValue()));
        ground.send(Ground.frame(Protocol.V3, Packets.COMMAND, "0000") + ground.numbered(7));

        assertThat(ground.reports("Packet_Too_Short")).containsExactly("[0]", "[6]");
        assertThat(ground.numbers()).containsExactly(7);
    }

    @Test
    void bytesWaitForAFramerThatComesLateButNotForOneThatGoes() {
        ground.bench.unbind("framing");
        ground.send(ground.numbered(1));
        assertThat(ground.numbers()).isEmpty();

        ground.bench.bind("framing");
        ground.send(ground.numbered(2));
        ground.bench.unbind("framing");
        ground.send(ground.numbered(3));
        assertThat(ground.numbers()).containsExactly(1, 2, 3);
    }
}
