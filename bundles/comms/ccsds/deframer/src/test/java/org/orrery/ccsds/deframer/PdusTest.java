package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.ccsds.deframer.Uplink.damaged;
import static org.orrery.ccsds.deframer.Uplink.frame;
import static org.orrery.ccsds.deframer.Uplink.open;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Deframer;
import org.orrery.comms.FlowControl;
import org.orrery.packed.Bytes;

class PdusTest {
    private final Uplink uplink = new Uplink(Uplink.deframer());

    @Test
    void passesOnAPduThatIsLongerThanAnyCommand() {
        String pdu = fileData("ab".repeat(1200));

        uplink.send(open(1) + packet(pdu) + open(2));

        assertThat(pdus(uplink)).containsExactly(pdu);
        assertThat(uplink.tags()).containsExactly(1, 2);
        assertThat(uplink.count("Accepted_Packet_Count")).isEqualTo(3);
    }

    @Test
    void findsPdusAndCommandsInOneFrame() {
        Uplink framed = new Uplink(Uplink.deframer().set("frames", true));

        framed.send(frame(packet(fileData("01")) + open(1) + packet(fileData("02"))));

        assertThat(pdus(framed)).containsExactly(fileData("01"), fileData("02"));
        assertThat(framed.tags()).containsExactly(1);
    }

    @Test
    void leavesThePaddingOut() {
        uplink.send(Uplink.packet(0x1FFD, 0, 2, fileData("01") + "0000"));

        assertThat(pdus(uplink)).containsExactly(fileData("01"));
    }

    @Test
    void neverTakesAPduForACommandWhenNothingTakesFiles() {
        Uplink without = new Uplink(Uplink.deframer().leaveOpen("pdus"));

        without.send(packet("%04x00000001".formatted(Valve.OPEN)) + open(2));

        assertThat(without.tags()).containsExactly(2);
        assertThat(without.bench.events("No_File_Transfer")).hasSize(1);
        assertThat(without.count("Rejected_Packet_Count")).isEqualTo(1);
    }

    @Test
    void endsAHuntAtAPdu() {
        uplink.send("ffffff" + packet(fileData(open(7))) + open(1));

        assertThat(pdus(uplink)).containsExactly(fileData(open(7)));
        assertThat(uplink.tags()).containsExactly(1);
    }

    @Test
    void runsNoCommandOutOfTheFileInADamagedPdu() {
        uplink.send(damaged(packet(fileData(open(7) + "00"))) + open(1));

        assertThat(pdus(uplink)).isEmpty();
        assertThat(uplink.tags()).containsExactly(1);
        assertThat(uplink.bench.events("Invalid_Packet_Checksum")).hasSize(1);
    }

    @Test
    void findsTheCommandsBehindAPduThatWasCutShort() {
        uplink.send(packet(fileData("00".repeat(20))).substring(0, 60) + open(1) + open(2) + open(3))
                .fallSilent();

        assertThat(uplink.tags()).containsExactly(1, 2, 3);
    }

    @Test
    void holdsTheLinkBackWhileTheReceiverOfPdusAsksAndIsThere() {
        Deframer deframer = uplink.bench.input("received", Deframer.class);
        FlowControl flow = uplink.bench.input("pduFlow", FlowControl.class);

        flow.setReceiving(false);
        uplink.bench.swap();
        assertThat(deframer.take(Bytes.ofHex(open(1)), true)).isEqualTo(Deframer.LATER);
        flow.setReceiving(true);
        uplink.send(open(2));
        flow.setReceiving(false);
        uplink.bench.unbind("pdus");
        uplink.send(open(3));

        assertThat(uplink.tags()).containsExactly(2, 3);
    }

    private static String fileData(String data) {
        return "34%04x0001090200000000%s".formatted(4 + data.length() / 2, data);
    }

    private static String packet(String pdu) {
        return Uplink.packet(0x1FFD, 0, 0, pdu);
    }

    private static List<String> pdus(Uplink from) {
        return from.bench.calls("pdus").stream()
                .map(call -> call.get(0).toString())
                .toList();
    }
}
