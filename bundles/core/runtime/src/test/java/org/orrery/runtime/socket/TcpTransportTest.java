package org.orrery.runtime.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;

class TcpTransportTest {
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
