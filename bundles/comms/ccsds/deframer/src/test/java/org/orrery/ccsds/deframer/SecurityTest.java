package org.orrery.ccsds.deframer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.ccsds.deframer.Uplink.frame;
import static org.orrery.ccsds.deframer.Uplink.open;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.ccsds.FrameSecurity;
import org.orrery.ccsds.TcFrame;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** A deframer with the setting sdls. Here a frame is authentic if its data ends in a seal of one byte. */
class SecurityTest {
    private static final String SEAL = "5e";

    private boolean broken;

    @Test
    void takesWhatSecurityOpensAndCountsWhatItRejects() {
        Uplink link = new Uplink(secured());

        link.send(frame(open(1) + SEAL) + frame(open(2)) + frame(open(3) + open(4) + SEAL));

        assertThat(link.tags()).containsExactly(1, 3, 4);
        assertThat(link.count("Accepted_Frame_Count")).isEqualTo(2);
        assertThat(link.count("Rejected_Frame_Count")).isOne();
        assertThat(link.count("Rejected_Packet_Count")).isZero();
        assertThat(link.bench.calls("rejected")).isEmpty();
    }

    @Test
    void takesNoBarePacketEvenInAHunt() {
        Uplink link = new Uplink(secured());

        link.send(open(1) + "ffffff" + open(2) + frame(open(3)) + open(4)).fallSilent();

        assertThat(link.tags()).isEmpty();
    }

    @Test
    void takesNothingWhileSecurityIsStopped() {
        Uplink link = new Uplink(secured());

        link.bench.unbind("security");
        link.send(frame(open(1) + SEAL) + frame(open(2)));
        link.bench.bind("security");
        link.send(frame(open(3) + SEAL));

        assertThat(link.tags()).containsExactly(3);
        assertThat(faults(link)).containsExactly("No_Security", "No_Security");
    }

    @Test
    void takesNothingIfSecurityIsNotWired() {
        Uplink link = new Uplink(Uplink.deframer().set("frames", true).set("sdls", true));

        assertThat(link.send(frame(open(1) + SEAL) + frame(open(2))).tags()).isEmpty();
        assertThat(faults(link)).containsExactly("No_Security", "No_Security");
    }

    @Test
    void takesNothingIfSecurityFails() {
        Uplink link = new Uplink(secured());
        broken = true;

        link.send(frame(open(1) + SEAL));

        assertThat(link.bench.takeIncidents()).hasSize(1);
        assertThat(link.tags()).isEmpty();
        assertThat(faults(link)).containsExactly("No_Security");
    }

    @Test
    void joinsNoSegmentsAcrossAFrameThatSecurityRejects() {
        Uplink link = new Uplink(secured().set("segment-headers", true));
        String first = frame("45" + "1800" + SEAL);
        String last = frame("85" + open(1).substring(4) + SEAL);

        assertThat(link.send(first + frame("0500") + last).tags()).isEmpty();
        assertThat(link.send(first + last).tags()).containsExactly(1);
    }

    @Test
    void doesNotFinishUnderSdlsAPacketThatWasBegunInTheClear() {
        Uplink link = new Uplink(secured().set("segment-headers", true).set("sdls", false));

        link.send(frame("45" + "1800")).bench.swap(next -> next.set("sdls", true));

        assertThat(link.send(frame("85" + open(1).substring(4) + SEAL)).tags()).isEmpty();
    }

    @Test
    void warnsWhenSecurityIsWiredAndNotUsed() {
        assertThat(secured().set("sdls", false).start().events("Sdls_Off")).hasSize(1);

        var bench = secured().start();
        assertThat(bench.events("Sdls_Off")).isEmpty();
        bench.swap(next -> next.set("sdls", false));
        assertThat(bench.events("Sdls_Off")).hasSize(1);
    }

    @Test
    void refusesSdlsWithoutFrames() {
        assertThatThrownBy(() -> secured().set("frames", false).start()).hasStackTraceContaining("Set frames to true");
    }

    private BenchBuilder<CcsdsDeframer, CcsdsDeframer.Outputs> secured() {
        return Bench.of(CcsdsDeframer.class, CcsdsDeframer.Outputs.class)
                .set("frames", true)
                .set("sdls", true)
                .bind("security", FrameSecurity.class, this::unseal);
    }

    private int unseal(Bytes frame, boolean segmentHeader, byte[] data) {
        if (broken) {
            throw new IllegalStateException("broken");
        }
        Bytes field = TcFrame.data(frame, new Bytes());
        assertThat(frame.length()).isEqualTo(TcFrame.length(frame));
        field.copyTo(data, 0);
        return field.toString().endsWith(SEAL) ? field.length() - 1 : FrameSecurity.REJECTED;
    }

    private static List<String> faults(Uplink link) {
        return link.bench.events("Frame_Rejected").stream()
                .map(event -> String.valueOf(event.value().get("Fault")))
                .toList();
    }
}
