package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.SocketSpec.Protocol.UDP;
import static org.orrery.runtime.TcpSocketTest.address;
import static org.orrery.runtime.TcpSocketTest.station;
import static org.orrery.runtime.TcpSocketTest.until;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;

@Timeout(60)
class UdpSocketTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Duration PATIENCE = Duration.ofMillis(250);

    private final LivePlatform platform = new LivePlatform(Path.of("target"), System.out);

    @AfterEach
    void leavesNoThread() {
        platform.close();
        until(() -> TcpSocketTest.stationThreads().isEmpty());
    }

    @Test
    void keepsDatagramsApartAndAnswersTheLatestSender() throws IOException {
        List<String> offers = new CopyOnWriteArrayList<>();
        try (Rig rig = listening(0);
                DatagramSocket first = ground();
                DatagramSocket second = ground()) {
            var socket = station(rig).socket;
            station(rig).taker = (bytes, overdue) -> {
                offers.add(bytes + " " + overdue);
                return 1;
            };
            send(first, socket.port(), 1, 2);
            send(first, socket.port(), 3);
            until(() -> offers.size() == 3);
            assertThat(offers).containsExactly("0102 true", "02 true", "03 true");

            send(second, socket.port());
            until(() -> station(rig).news.size() == 3);
            socket.send(Bytes.ofHex("04"));
            socket.send(Bytes.ofHex("0506"));

            assertThat(receive(second).getLength()).isEqualTo(1);
            assertThat(receive(second).getLength()).isEqualTo(2);
            assertThat(station(rig).news).containsExactly("up", "REPLACED", "up");
        }
    }

    @Test
    void dialsWithoutWaitingToHearAndTakesTheReply() throws IOException {
        try (DatagramSocket ground = ground();
                Rig rig = Station.on(platform, SocketSpec.dial(UDP, address(ground.getLocalPort()), PATIENCE))
                        .start()) {
            until(() -> station(rig).news.contains("up"));
            station(rig).socket.send(Bytes.ofHex("01"));
            send(ground, receive(ground).getPort(), 2);

            until(() -> station(rig).taken.size() == 1);
            assertThat(station(rig).taken.toByteArray()).containsExactly(2);
        }
    }

    @Test
    void sendsToAFixedPeerWhoeverItHears() throws IOException {
        try (DatagramSocket telemetry = ground();
                DatagramSocket commands = ground();
                Rig rig = Station.on(
                                platform,
                                new SocketSpec(
                                        UDP,
                                        Optional.of(address(0)),
                                        Optional.of(address(telemetry.getLocalPort())),
                                        PATIENCE))
                        .start()) {
            send(commands, station(rig).socket.port(), 1);
            until(() -> station(rig).taken.size() == 1 && station(rig).news.contains("up"));
            station(rig).socket.send(Bytes.ofHex("0203"));

            assertThat(receive(telemetry).getLength()).isEqualTo(2);
            assertThat(station(rig).socket.count(Count.CONNECTIONS)).isEqualTo(1);
        }
    }

    @Test
    void holdsItsPortUntilItStopsAndNoLonger() {
        int port;
        try (Rig rig = listening(0)) {
            port = station(rig).socket.port();
            assertThatThrownBy(() -> listening(port)).hasMessageStartingWith("cannot listen on UDP 127.0.0.1:" + port);
        }
        try (Rig again = listening(port)) {
            assertThat(station(again).socket.port()).isEqualTo(port);
        }
    }

    private Rig listening(int port) {
        return Station.on(platform, SocketSpec.listen(UDP, address(port), PATIENCE))
                .start();
    }

    static DatagramSocket ground() throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        socket.setSoTimeout(30_000);
        return socket;
    }

    static void send(DatagramSocket from, int port, int... values) throws IOException {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values[i];
        }
        from.send(new DatagramPacket(bytes, bytes.length, LOOPBACK, port));
    }

    static DatagramPacket receive(DatagramSocket at) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[16], 16);
        at.receive(packet);
        return packet;
    }
}
