package org.orrery.runtime.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;
import org.orrery.component.SocketHandler.Ending;

class TcpTransportTest {
    @Test
    void leavesLittleRoomInTheSystemForBytesThatACommandWouldWaitBehind() throws IOException {
        try (ServerSocketChannel ground =
                        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                SocketChannel channel = SocketChannel.open(ground.getLocalAddress())) {
            // As the system does by itself for a peer that sends fast.
            channel.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20);
            Counts counts = new Counts();
            Conduit conduit = new Conduit(
                    new Inflow(false, counts, () -> {}), new Outflow(false, 1, counts, () -> {}), counts, text -> {});

            TcpConnection connection =
                    new TcpConnection("link", channel, true, conduit, ByteBuffer.allocate(1), ByteBuffer.allocate(1));
            int bytes = channel.getOption(StandardSocketOptions.SO_RCVBUF);
            connection.close(Ending.CLOSED);

            assertThat(bytes).isEqualTo(65_536);
        }
    }

    @Test
    void refusesAConnectionToItselfAndLeavesThePortFree() throws IOException {
        InetSocketAddress own;
        try (SocketChannel channel = SocketChannel.open()) {
            own = (InetSocketAddress) channel.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .getLocalAddress();
            assertThatThrownBy(() -> TcpTransport.dial(channel, own)).isInstanceOf(IOException.class);
        }
        try (ServerSocketChannel ground = ServerSocketChannel.open()) {
            assertThat(ground.bind(own).getLocalAddress()).isEqualTo(own);
        }
    }
}
