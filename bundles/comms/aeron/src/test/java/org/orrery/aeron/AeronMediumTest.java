package org.orrery.aeron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.connector.NodeChange;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.link.Identity;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Media;
import org.orrery.runtime.link.Media.Station;
import org.orrery.runtime.link.Medium;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;
import org.orrery.runtime.link.Switchboard;
import org.orrery.runtime.platform.LivePlatform;

/** Two nodes' links over real drivers, all stepped by the test's thread. */
@Timeout(120)
class AeronMediumTest {
    private static final List<String> NODES = List.of("a", "b");
    private static final Bytes SHORT = Bytes.ofHex("0102030405060708");

    private final List<Node> nodes = new ArrayList<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> ports = new HashMap<>();
    private Optional<String> driver = Optional.empty();
    private Duration timeout = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    @BeforeEach
    void choosePorts() throws IOException {
        try (DatagramSocket a = socket(0);
                DatagramSocket b = socket(0)) {
            ports.putAll(Map.of("a", a.getLocalPort(), "b", b.getLocalPort()));
        }
    }

    @AfterEach
    void closeNodes() {
        nodes.forEach(node -> node.board.close());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void carriesTheLongestMessageAndAllocatesNothingForEachEvenWithAKey(boolean sharedMemory) throws IOException {
        Node a = new Node("a", "b", sharedMemory);
        Node b = new Node("b", "a", sharedMemory);
        byte[] longest = new byte[Link.MAX_MESSAGE_BYTES];
        new Random(1).nextBytes(longest);
        stepUntil(() -> a.link.isUp() && b.link.isUp());

        a.link.send(0, Bytes.of(longest), Room.ORDINARY, false);
        stepUntil(() -> b.taken == 1);
        assertThat(b.latest.packed()).isEqualTo(Bytes.of(longest));

        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 20 && least > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int burst = 0; burst < 50; burst++) {
                exchange(a, b, 1 + burst);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
        assertThat(warnings).isEmpty();
    }

    @Test
    void namesAPortThatIsTakenAndLeavesNothingInTheWayOfTheNextStart() throws IOException {
        try (DatagramSocket taken = socket(ports.get("a"))) {
            assertThatThrownBy(() -> new Node("a", "b", false))
                    .hasMessageStartingWith("it cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }

        assertThat(new Node("a", "b", false).link.isUp()).isFalse();
    }

    @Test
    void connectsAgainWhenAnExternalDriverRestarts() throws IOException {
        driver = Optional.of(folder.resolve("driver").toString());
        timeout = Duration.ofSeconds(1);
        MediaDriver first = launchDriver();
        Node a;
        Node b;
        try (first) {
            a = new Node("a", "b", true);
            b = new Node("b", "a", true);
            stepUntil(() -> a.link.isUp() && b.link.isUp());
        }
        stepUntil(() -> !a.link.isUp() && !b.link.isUp());

        MediaDriver second = launchDriver();
        try (second) {
            stepUntil(() -> a.link.send(0, SHORT, Room.ORDINARY, false) == Sending.TAKEN && b.taken > 0);
        }

        assertThat(b.latest.packed()).isEqualTo(SHORT);
    }

    private void exchange(Node from, Node to, int messages) {
        long wanted = to.taken + messages;
        for (int i = 0; i < messages; i++) {
            from.link.send(0, SHORT, Room.ORDINARY, false);
        }
        while (to.taken < wanted && !Thread.currentThread().isInterrupted()) {
            from.board.step();
            to.board.step();
        }
    }

    private void stepUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).as("out of time").isFalse();
            nodes.forEach(node -> node.board.step());
            LockSupport.parkNanos(50_000);
        }
    }

    private MediaDriver launchDriver() {
        return MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(driver.orElseThrow())
                .dirDeleteOnShutdown(true)
                .threadingMode(ThreadingMode.SHARED));
    }

    private static DatagramSocket socket(int port) throws IOException {
        return new DatagramSocket(port, InetAddress.getLoopbackAddress());
    }

    private final class Node implements Link.Listener {
        final Packer latest = new Packer(Link.MAX_MESSAGE_BYTES);
        final Switchboard board;
        final Link link;
        long taken;

        Node(String name, String peer, boolean sharedMemory) throws IOException {
            Medium medium = new AeronMedia()
                    .open(
                            new Station(name, "127.0.0.1", ports.get(name), driver, false),
                            List.of(new Station(peer, "127.0.0.1", ports.get(peer), driver, sharedMemory)),
                            new Media.Timing(timeout, Duration.ofMillis(1)),
                            warnings::add);
            Identity self = new Identity(
                    name,
                    NODES,
                    () -> 1,
                    () -> 2,
                    Optional.of(new byte[32]),
                    timeout.toNanos(),
                    new Random()::nextLong);
            board = new Switchboard(self, medium, new LivePlatform(folder, System.out), () -> {});
            link = board.link(peer, unused -> this);
            nodes.add(this);
        }

        @Override
        public boolean take(int route, Bytes message) {
            latest.clear().raw(message);
            taken++;
            return true;
        }

        @Override
        public void changed(NodeChange change, String node, String cause) {}
    }
}
