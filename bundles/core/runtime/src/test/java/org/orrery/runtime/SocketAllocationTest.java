package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.runtime.TcpSocketTest.address;
import static org.orrery.runtime.TcpSocketTest.station;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.runtime.platform.LivePlatform;

/** Counts what a socket's threads allocate while it echoes over loopback. */
@Timeout(120)
class SocketAllocationTest {
    private static final int ROUNDS = 5;
    private static final int ECHOES = 2000;

    private interface Echo {
        void run() throws IOException;
    }

    private final LivePlatform platform = new LivePlatform(Path.of("target"), System.out);
    private final List<Pipe> pipes = new ArrayList<>();

    /** Small descriptors have boxes that are made already, and would hide any boxing. */
    @BeforeEach
    void useUpTheSmallDescriptors() throws IOException {
        while (pipes.size() < 70) {
            pipes.add(Pipe.open());
        }
    }

    @AfterEach
    void close() throws IOException {
        for (Pipe pipe : pipes) {
            pipe.sink().close();
            pipe.source().close();
        }
        platform.close();
    }

    @Test
    void tcpAllocatesNothing() throws IOException {
        try (Rig rig = echoing(SocketSpec.Protocol.TCP);
                Socket client = new Socket(
                        InetAddress.getLoopbackAddress(), station(rig).socket.port())) {
            assertThat(leastAllocated(() -> {
                        client.getOutputStream().write(7);
                        assertThat(client.getInputStream().read()).isEqualTo(7);
                    }))
                    .isZero();
        }
    }

    @Test
    void udpAllocatesNothing() throws IOException {
        try (Rig rig = echoing(SocketSpec.Protocol.UDP);
                DatagramSocket client = UdpSocketTest.ground()) {
            assertThat(leastAllocated(() -> {
                        UdpSocketTest.send(client, station(rig).socket.port(), 7);
                        assertThat(UdpSocketTest.receive(client).getLength()).isEqualTo(1);
                    }))
                    .isZero();
        }
    }

    private Rig echoing(SocketSpec.Protocol protocol) {
        Rig rig = Station.on(platform, SocketSpec.listen(protocol, address(0), Duration.ofMillis(250)));
        Station station = station(rig);
        station.taker = (bytes, overdue) -> station.socket.send(bytes) ? bytes.length() : SocketHandler.LATER;
        return rig.start();
    }

    @SuppressWarnings("deprecation") // Its replacement, threadId, is not in Java 17.
    private static long leastAllocated(Echo echo) throws IOException {
        echo.run();
        long[] ids =
                TcpSocketTest.stationThreads().stream().mapToLong(Thread::getId).toArray();
        assertThat(ids).hasSizeGreaterThanOrEqualTo(3);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long before = LongStream.of(threads.getThreadAllocatedBytes(ids)).sum();
            for (int i = 0; i < ECHOES; i++) {
                echo.run();
            }
            least = Math.min(
                    least, LongStream.of(threads.getThreadAllocatedBytes(ids)).sum() - before);
        }
        return least;
    }
}
