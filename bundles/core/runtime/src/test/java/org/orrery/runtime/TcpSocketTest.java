package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.orrery.component.SocketSpec.Protocol.TCP;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.socket.Inflow;

@Timeout(60)
class TcpSocketTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Duration PATIENCE = Duration.ofMillis(250);

    enum Client {
        NEVER_CAME,
        HAS_GONE,
        IS_CONNECTED,
        IS_NOT_READING,
        IS_HELD_BACK
    }

    private final LivePlatform platform = new LivePlatform(Path.of("target"), System.out);

    @AfterEach
    void leavesNoThread() {
        platform.close();
        until(() -> stationThreads().isEmpty());
    }

    @Test
    void carriesBytesBothWays() throws IOException {
        try (Rig rig = listening(0);
                Socket client = connect(rig)) {
            client.getOutputStream().write(new byte[] {1, 2, 3});
            until(() -> station(rig).taken.size() == 3);
            assertThat(station(rig).socket.send(Bytes.ofHex("0405"))).isTrue();

            assertThat(client.getInputStream().readNBytes(2)).containsExactly(4, 5);
            assertThat(station(rig).taken.toByteArray()).containsExactly(1, 2, 3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void stopsAndFreesItsPortWhateverItsClientDoes(Client state) throws IOException {
        Rig rig = listening(0);
        var socket = station(rig).socket;
        try (Socket client = state == Client.NEVER_CAME ? new Socket() : connect(rig)) {
            if (state == Client.HAS_GONE) {
                client.shutdownOutput();
                until(() -> station(rig).news.contains("CLOSED"));
            } else if (state == Client.IS_NOT_READING) {
                fill(socket);
            } else if (state == Client.IS_HELD_BACK) {
                socket.setReceiving(false);
                client.getOutputStream().write(new byte[100_000]);
                until(() -> socket.count(Count.BYTES_RECEIVED) == Inflow.CAPACITY);
            }
            assertThat(rig.engine.stop(TimeUnit.SECONDS.toNanos(6))).isEmpty();
            try (Rig again = listening(socket.port())) {
                connect(again).close();
            }
        }
    }

    @Test
    void keepsItsConnectionAndEveryByteWhileItsComponentIsReplaced() throws Exception {
        byte[] stream = new byte[2_000_000];
        new Random(1).nextBytes(stream);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (Rig rig = listening(0);
                Socket client = connect(rig)) {
            Station station = station(rig);
            for (int part = 0; part < 100; part++) {
                client.getOutputStream().write(stream, part * 20_000, 10_000);
                assertThat(rig.instance("station").detach(Rig.PATIENCE_NANOS)).isEmpty();
                station.taken.writeTo(all);
                client.getOutputStream().write(stream, part * 20_000 + 10_000, 10_000);
                Station next = Station.restart(rig);
                until(() -> next.taken.size() > 0);
                assertThat(next.news).containsExactly("up");
                station = next;
            }
            Station last = station;
            until(() -> all.size() + last.taken.size() == stream.length);
            last.taken.writeTo(all);

            assertThat(all.toByteArray()).isEqualTo(stream);
            assertThat(last.socket.count(Count.CONNECTIONS)).isEqualTo(1);
        }
    }

    @Test
    void deliversAllThatEachOfManyHastyClientsSent() throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (Rig rig = listening(0)) {
            for (int i = 0; i < 40; i++) {
                byte[] bytes = new byte[5000];
                Arrays.fill(bytes, (byte) i);
                try (Socket client = new Socket(LOOPBACK, station(rig).socket.port())) {
                    client.getOutputStream().write(bytes);
                }
                sent.writeBytes(bytes);
            }
            until(() -> station(rig).taken.size() == sent.size());

            assertThat(station(rig).taken.toByteArray()).isEqualTo(sent.toByteArray());
            assertThat(station(rig).socket.count(Count.BYTES_DISCARDED)).isZero();
        }
    }

    @Test
    void givesTheSocketToTheNewestClientAndNoPartOfAnOlderMessage() throws IOException {
        try (Rig rig = listening(0);
                Socket stuck = connect(rig)) {
            var socket = station(rig).socket;
            long offered = fill(socket);
            try (Socket second = connect(rig)) {
                socket.send(Bytes.ofHex("abcd"));

                assertThat(second.getInputStream().readNBytes(2)).containsExactly(0xab, 0xcd);
                assertThat(station(rig).news).containsExactly("up", "REPLACED", "up");
                assertThat(socket.count(Count.PEERS_REPLACED)).isEqualTo(1);
                assertThat(stuck.getInputStream().readAllBytes()).containsOnly(0);
                until(() -> socket.count(Count.MESSAGES_SENT) + socket.count(Count.MESSAGES_DROPPED) == offered + 1);
            }
        }
    }

    @Test
    void sendsOneCopyOfEachMessageAfterAHundredConnections() throws IOException {
        try (Rig rig = listening(0)) {
            for (int i = 1; i <= 100; i++) {
                int news = 2 * i;
                try (Socket client = connect(rig)) {
                    station(rig).socket.send(Bytes.of((byte) i));
                    assertThat(client.getInputStream().read()).isEqualTo(i);
                    client.shutdownOutput();
                    assertThat(client.getInputStream().readAllBytes()).isEmpty();
                }
                until(() -> station(rig).news.size() == news);
            }
            until(() -> stationThreads().size() <= 3);
        }
    }

    @Test
    void dialsAgainWhenItsPeerHasGone() throws IOException {
        try (ServerSocket ground = new ServerSocket(0, 1, LOOPBACK);
                Rig rig = dialling(ground.getLocalPort())) {
            try (Socket first = ground.accept()) {
                first.getOutputStream().write(1);
            }
            try (Socket second = ground.accept()) {
                second.getOutputStream().write(2);
                until(() -> station(rig).taken.size() == 2);
                assertThat(station(rig).news).endsWith("up");
                assertThat(station(rig).socket.count(Count.CONNECTIONS)).isEqualTo(2);
            }
        }
    }

    @Test
    void aDiallerFreesThePortOfAPeerThatClosedFirstAndLosesNoneOfItsBytes() throws IOException {
        byte[] last = new byte[Inflow.CAPACITY + 10_000];
        new Random(2).nextBytes(last);
        ServerSocket ground = bindWithoutReuse(0);
        int port = ground.getLocalPort();
        try (ground;
                Rig rig = dialling(port)) {
            station(rig).socket.setReceiving(false);
            try (Socket peer = ground.accept()) {
                ground.close();
                peer.getOutputStream().write(last);
            }
            station(rig).socket.setReceiving(true);
            until(() -> station(rig).taken.size() == last.length);

            assertThat(station(rig).taken.toByteArray()).isEqualTo(last);
            await().atMost(Duration.ofSeconds(20))
                    .ignoreException(BindException.class)
                    .untilAsserted(() -> bindWithoutReuse(port).close());
        }
    }

    @Test
    void aDiallerThatStopsFirstEndsItsStreamInGoodOrder() throws IOException {
        try (ServerSocket ground = new ServerSocket(0, 1, LOOPBACK)) {
            Rig rig = dialling(ground.getLocalPort());
            try (Socket peer = ground.accept()) {
                try (rig) {
                    until(() -> station(rig).news.contains("up"));
                    station(rig).socket.send(Bytes.ofHex("0405"));
                    until(() -> station(rig).socket.count(Count.MESSAGES_SENT) == 1);
                }
                assertThat(peer.getInputStream().readAllBytes()).containsExactly(4, 5);
            }
        }
    }

    @Test
    void namesAPortThatIsInUse() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, LOOPBACK)) {
            assertThatThrownBy(() -> listening(other.getLocalPort()))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageStartingWith("cannot listen on TCP 127.0.0.1:" + other.getLocalPort() + " (");
        }
    }

    @Test
    void freesThePortOfAConstructorThatThrew() {
        AtomicInteger port = new AtomicInteger();
        Station.opening = station -> {
            port.set(station.context
                    .socket(SocketSpec.listen(TCP, address(0), PATIENCE), station)
                    .port());
            throw new IllegalArgumentException("refused");
        };
        assertThatThrownBy(() -> new Rig(platform, Station.class)).hasMessage("refused");

        try (Rig rig = listening(port.get())) {
            assertThat(station(rig).socket.port()).isEqualTo(port.get());
        }
    }

    @Test
    void freesThePortOfASystemThatNeverBecameReady() {
        Rig unready = Station.on(platform, SocketSpec.listen(TCP, address(0), PATIENCE));
        int port = station(unready).socket.port();
        unready.close();

        try (Rig rig = listening(port)) {
            assertThat(station(rig).socket.port()).isEqualTo(port);
        }
    }

    private Rig listening(int port) {
        return Station.on(platform, SocketSpec.listen(TCP, address(port), PATIENCE))
                .start();
    }

    private Rig dialling(int port) {
        return Station.on(platform, SocketSpec.dial(TCP, address(port), PATIENCE))
                .start();
    }

    /** Without SO_REUSEADDR, whatever remains of a connection holds the port. */
    private static ServerSocket bindWithoutReuse(int port) throws IOException {
        ServerSocket listener = new ServerSocket();
        try {
            listener.setReuseAddress(false);
            listener.bind(new InetSocketAddress(LOOPBACK, port));
            return listener;
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    /** Sends more than the system's buffers hold, so that the writer is stuck, and says how many messages that took. */
    private static long fill(org.orrery.component.Socket socket) {
        Bytes message = Bytes.of(new byte[1001]);
        AtomicLong offered = new AtomicLong();
        await().pollInterval(Duration.ofMillis(5))
                .during(Duration.ofMillis(100))
                .until(() -> {
                    long before = offered.get();
                    while (socket.hasRoom()) {
                        socket.send(message);
                        offered.incrementAndGet();
                    }
                    return offered.get() == before;
                });
        return offered.get();
    }

    private static Socket connect(Rig rig) throws IOException {
        List<String> news = station(rig).news;
        int before = Collections.frequency(news, "up");
        Socket client = new Socket();
        client.connect(new InetSocketAddress(LOOPBACK, station(rig).socket.port()));
        until(() -> Collections.frequency(news, "up") > before);
        return client;
    }

    static SocketSpec.Address address(int port) {
        return new SocketSpec.Address("127.0.0.1", port);
    }

    static List<Thread> stationThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("orrery-station"))
                .toList();
    }

    static Station station(Rig rig) {
        return rig.component(Station.class);
    }

    static void until(Callable<Boolean> condition) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(1))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }
}
