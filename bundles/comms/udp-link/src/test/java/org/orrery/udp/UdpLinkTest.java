package org.orrery.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.comms.ComSink;
import org.orrery.comms.ComStatus;
import org.orrery.comms.Deframer;
import org.orrery.comms.FlowControl;
import org.orrery.component.SocketSpec;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Field;
import org.orrery.packed.Bytes;
import org.orrery.tcp.TcpLink;
import org.orrery.testkit.Bench;

class UdpLinkTest {
    @Test
    void sendsEachFrameAsADatagram() {
        var bench = Bench.of(UdpLink.class).start();
        bench.peer().connect();
        bench.input("send", ComSink.class).com(Bytes.ofHex("01"), 0);
        bench.input("send", ComSink.class).com(Bytes.ofHex("0203"), 0);

        assertThat(bench.peer().takeWrites()).containsExactly(Bytes.ofHex("01"), Bytes.ofHex("0203"));
        assertThat(bench.calls("status")).hasSize(3).containsOnly(List.of(ComStatus.SUCCESS));
    }

    @Test
    void keepsItsPeerAndADatagramThatWasNotTakenAcrossASwap() {
        var bench = Bench.of(UdpLink.class)
                .bind("deframer", Deframer.class, (bytes, overdue) -> bytes.length())
                .start();
        bench.peer().connect();
        bench.input("flow", FlowControl.class).setReceiving(false);
        bench.peer().feed(Bytes.ofHex("0102"));

        bench.swap();

        bench.input("send", ComSink.class).com(Bytes.ofHex("03"), 0);
        assertThat(bench.peer().takeWrites()).containsExactly(Bytes.ofHex("03"));
        assertThat(bench.calls("deframer")).isEmpty();
        bench.input("flow", FlowControl.class).setReceiving(true);
        bench.clock().elapse(Duration.ZERO);
        assertThat(bench.calls("deframer")).containsExactly(List.of(Bytes.ofHex("0102"), true));
        assertThat(bench.calls("status")).hasSize(2).containsOnly(List.of(ComStatus.SUCCESS));
    }

    @Test
    void goesDownWhenItIsSwitchedOff() {
        var bench = Bench.of(UdpLink.class).start();
        bench.peer().connect();

        bench.swap(next -> next.set("mode", "Off"));

        assertThat(bench.calls("status")).containsExactly(List.of(ComStatus.SUCCESS), List.of(ComStatus.FAILURE));
    }

    @Test
    void neverJoinsOneDatagramToTheNext() {
        var bench = Bench.of(UdpLink.class)
                .bind("deframer", Deframer.class, (bytes, overdue) -> 1)
                .start();
        bench.peer().connect();
        bench.input("flow", FlowControl.class).setReceiving(false);
        bench.peer().feed(Bytes.ofHex("0102"));
        bench.peer().feed(Bytes.ofHex("03"));
        bench.input("flow", FlowControl.class).setReceiving(true);
        bench.clock().elapse(Duration.ZERO);

        assertThat(bench.calls("deframer"))
                .containsExactly(
                        List.of(Bytes.ofHex("0102"), true),
                        List.of(Bytes.ofHex("02"), true),
                        List.of(Bytes.ofHex("03"), true));
    }

    @Test
    void listensOnOnePortAndSendsToAnother() {
        SocketSpec spec = Bench.of(UdpLink.class)
                .set("port", 7000)
                .set("peer-port", 7001)
                .start()
                .peer()
                .spec();

        assertThat(spec.protocol()).isEqualTo(SocketSpec.Protocol.UDP);
        assertThat(spec.local()).contains(new SocketSpec.Address("127.0.0.1", 7000));
        assertThat(spec.remote()).contains(new SocketSpec.Address("127.0.0.1", 7001));
    }

    @Test
    void refusesASecondPeerForALinkThatDials() {
        var builder =
                Bench.of(UdpLink.class).set("mode", "Dial").set("port", 7000).set("peer-port", 7001);

        assertThatThrownBy(builder::start).hasMessageContaining("Remove peer-port");
    }

    @Test
    void canTakeThePlaceOfATcpLink() {
        ComponentDescriptor udp = Bench.of(UdpLink.class).start().self().spec().component();
        ComponentDescriptor tcp = Bench.of(TcpLink.class).start().self().spec().component();

        assertThat(udp)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes("className", "settings", ".*description", "events.format")
                .isEqualTo(tcp);
        assertThat(udp.settings().fields())
                .map(Field::name)
                .containsAll(tcp.settings().fields().stream().map(Field::name).toList());
    }
}
