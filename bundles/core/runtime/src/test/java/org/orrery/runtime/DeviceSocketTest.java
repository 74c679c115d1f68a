package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.Device;
import org.orrery.component.Socket;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.platform.SteppedPlatform;

/** A socket on a device that sends back what it is sent, and that one user at a time can open. */
@Timeout(120)
class DeviceSocketTest {
    private final LivePlatform platform = new LivePlatform(Path.of("target"), System.out);
    private final List<Loop> opened = new CopyOnWriteArrayList<>();
    private final AtomicInteger attempts = new AtomicInteger();
    private volatile Optional<Exception> obstacle = Optional.empty();

    @AfterEach
    void leavesNothingOpen() {
        platform.close();
        until(() -> TcpSocketTest.stationThreads().isEmpty());
        assertThat(opened).noneMatch(Loop::isOpen);
    }

    @Test
    void saysEachObstacleOnceAndResumesUnaided() {
        obstacle = Optional.of(new IOException("it is not there"));
        try (Rig rig = Station.on(platform, spec(9600)).start()) {
            until(() -> attempts.get() >= 2);
            obstacle = Optional.of(new IllegalStateException("a slip"));
            until(() -> rig.incidents.size() == 2);
            obstacle = Optional.empty();

            echo(rig, "01");

            assertThat(rig.incidents)
                    .containsExactly(
                            "DEVICE_UNAVAILABLE station. #0 it is not there",
                            "DEVICE_UNAVAILABLE station. #0 the code that opens loop threw"
                                    + " java.lang.IllegalStateException: a slip");
        }
    }

    @Test
    void tellsOfALossAndOpensTheDeviceAgain() throws IOException {
        try (Rig rig = Station.on(platform, spec(9600)).start()) {
            echo(rig, "01");

            opened.get(0).pipe.sink().close();

            until(() -> station(rig).news.size() == 3);
            assertThat(station(rig).news).containsExactly("up", "BROKEN", "up");
            echo(rig, "02");
        }
    }

    @Test
    void keepsAnEqualDeviceOpenAcrossASwap() throws TransitionException {
        try (Rig rig = Station.on(platform, spec(9600)).start()) {
            echo(rig, "01");

            rig.renew("station");

            echo(rig, "02");
            assertThat(opened).hasSize(1);
        }
    }

    @Test
    void closesADeviceBeforeItOpensItWithOtherSettings() throws TransitionException {
        try (Rig rig = Station.on(platform, spec(9600)).start()) {
            echo(rig, "01");

            Station.opening = station -> station.context.socket(spec(19_200), station);
            rig.renew("station");

            until(() -> station(rig).news.size() == 3);
            assertThat(station(rig).news).containsExactly("up", "CLOSED", "up");
            echo(rig, "02");
            assertThat(rig.incidents).isEmpty();
        }
    }

    @Test
    void writesItsLastMessageBeforeItClosesTheDevice() {
        Socket socket;
        try (Rig rig = Station.on(platform, spec(9600)).start()) {
            echo(rig, "01");
            socket = station(rig).socket;
            socket.send(Bytes.ofHex("ff"));
        }
        assertThat(socket.count(Socket.Count.BYTES_SENT)).isEqualTo(2);
    }

    @Test
    void hasRoomForATenthOfASecondAndIsNotOpenedOnASteppedPlatform() {
        SteppedPlatform stepped = new SteppedPlatform();
        try (Rig rig = Station.on(stepped, spec(1000)).start()) {
            stepped.peer("station").connect();
            Socket socket = station(rig).socket;

            socket.send(Bytes.of(new byte[90]));
            assertThat(socket.hasRoom()).isTrue();
            socket.send(Bytes.of(new byte[20]));
            assertThat(socket.hasRoom()).isFalse();

            assertThat(stepped.peer("station").take().length()).isEqualTo(110);
            assertThat(socket.hasRoom()).isTrue();
            assertThat(attempts).hasValue(0);
        }
    }

    @Test
    void refusesADeviceWithAnAddress() {
        var address = new SocketSpec.Address("127.0.0.1", 1);
        assertThatThrownBy(() -> SocketSpec.dial(SocketSpec.Protocol.DEVICE, address, Duration.ofSeconds(1)))
                .hasMessageContaining("use SocketSpec.on");
    }

    private SocketSpec spec(int bytesPerSecond) {
        return SocketSpec.on(new Looped(this, bytesPerSecond), Duration.ofMillis(250));
    }

    private static Station station(Rig rig) {
        return rig.component(Station.class);
    }

    private static void echo(Rig rig, String hex) {
        until(() -> station(rig).socket.send(Bytes.ofHex(hex)));
        until(() -> Bytes.of(station(rig).taken.toByteArray()).toString().endsWith(hex));
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }

    private record Looped(DeviceSocketTest test, int bytesPerSecond) implements Device {
        @Override
        public String name() {
            return "loop";
        }

        @Override
        public ByteChannel open() throws IOException {
            Exception failure = test.obstacle.orElse(null);
            test.attempts.incrementAndGet();
            if (failure instanceof IOException expected) {
                throw expected;
            } else if (failure instanceof RuntimeException unexpected) {
                throw unexpected;
            } else if (test.opened.stream().anyMatch(Loop::isOpen)) {
                throw new IOException("it is in use");
            }
            Loop loop = new Loop(Pipe.open());
            test.opened.add(loop);
            return loop;
        }
    }

    private record Loop(Pipe pipe) implements ByteChannel {
        @Override
        public int read(ByteBuffer into) throws IOException {
            return pipe.source().read(into);
        }

        @Override
        public int write(ByteBuffer from) throws IOException {
            return pipe.sink().write(from);
        }

        @Override
        public boolean isOpen() {
            return pipe.source().isOpen();
        }

        @Override
        public void close() throws IOException {
            pipe.source().close();
            pipe.sink().close();
        }
    }
}
