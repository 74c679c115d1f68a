package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.component.SocketSpec.Protocol.TCP;
import static org.orrery.runtime.TcpSocketTest.address;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Socket;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;
import org.orrery.runtime.platform.SteppedPlatform;
import org.orrery.runtime.socket.Inflow;

class SocketTest {
    private static final SocketSpec SPEC = SocketSpec.listen(TCP, address(7000), Duration.ofMillis(250));

    private final SteppedPlatform platform = new SteppedPlatform();
    private final Rig rig = Station.on(platform, SPEC);
    private final Station station = rig.component(Station.class);
    private final SteppedPeer peer = platform.peer("station");

    @Test
    void callsNoHandlerUntilTheSystemIsReady() {
        rig.engine.setUp();
        peer.connect();
        peer.feed(Bytes.ofHex("01"));
        assertThat(station.news).isEmpty();
        assertThat(station.socket.send(Bytes.ofHex("02"))).isFalse();

        rig.engine.startAlarms();
        platform.run();
        assertThat(station.news).containsExactly("up");
        assertThat(station.taken.toByteArray()).containsExactly(1);
    }

    @Test
    void writesManySmallMessagesAsOne() {
        connect();
        for (int i = 0; i < 1000; i++) {
            station.socket.send(Bytes.ofHex("0102"));
        }
        assertThat(peer.takeWrites()).containsExactly(Bytes.ofHex("0102".repeat(1000)));
        assertThat(station.socket.count(Count.MESSAGES_SENT)).isEqualTo(1000);
    }

    @Test
    void takesTheLongestMessageWheneverItHasRoomAndRefusesWhatDoesNotFit() {
        connect();
        Bytes longest = Bytes.of(new byte[Socket.MAX_MESSAGE_BYTES]);
        assertThat(station.socket.send(Bytes.of(new byte[longest.length() + 1])))
                .isFalse();
        while (station.socket.hasRoom()) {
            assertThat(station.socket.send(longest)).isTrue();
        }
        station.socket.send(longest);

        assertThat(station.socket.send(longest)).isFalse();
        assertThat(station.socket.count(Count.MESSAGES_DROPPED)).isEqualTo(2);
    }

    @Test
    void reportsEachHandlerThatThrowsOnceAndCarriesOn() {
        station.onNews = () -> {
            throw new IllegalStateException("news");
        };
        station.taker = (bytes, overdue) -> {
            throw new IllegalStateException("bytes");
        };
        connect();
        peer.feed(Bytes.ofHex("0102"));
        station.taker = station::takeAll;
        peer.feed(Bytes.ofHex("03"));

        assertThat(rig.incidents).hasSize(2).allMatch(line -> line.startsWith("HANDLER_FAILED station.socket"));
        assertThat(station.socket.count(Count.BYTES_DISCARDED)).isEqualTo(2);
        assertThat(station.taken.toByteArray()).containsExactly(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, 0, 3})
    void reportsAHandlerThatTakesWhatItMayNot(int taken) {
        station.taker = (bytes, overdue) -> taken;
        connect();
        peer.feed(Bytes.ofHex("0102"));
        peer.drop();

        assertThat(rig.incidents).singleElement().asString().contains("took " + taken + " of 2");
    }

    @Test
    void callsAFullSocketOverdueAndHoldsThePeerBack() {
        List<Integer> overdueLengths = new ArrayList<>();
        station.taker = (bytes, overdue) -> {
            if (overdue) {
                overdueLengths.add(bytes.length());
                station.socket.setReceiving(false);
            }
            return overdue ? 1 : 0;
        };
        connect();
        peer.feed(Bytes.of(new byte[Inflow.CAPACITY + 5]));

        assertThat(overdueLengths).containsExactly(Inflow.CAPACITY);
        assertThat(peer.heldBack()).isEqualTo(5);
    }

    @Test
    void closesASocketThatTheNextComponentDoesNotAskFor() {
        connect();
        rig.instance("station").detach(Rig.PATIENCE_NANOS);
        Station.opening = next -> next.context.socket(SocketSpec.listen(TCP, address(7001), SPEC.patience()), next);

        assertThat(Station.restart(rig).socket.port()).isEqualTo(7001);
        assertThat(peer.isOpen()).isFalse();
    }

    @Test
    void keepsTheConnectionWhenTheNextComponentCannotBeConstructed() {
        connect();
        rig.instance("station").detach(Rig.PATIENCE_NANOS);
        Station.opening = next -> {
            next.context.socket(SPEC, next);
            throw new IllegalArgumentException("refused");
        };

        assertThatThrownBy(() -> Station.restart(rig)).hasMessage("refused");
        assertThat(peer.isConnected()).isTrue();
    }

    @Test
    void opensASocketOnlyForAConstructor() {
        assertThatThrownBy(() -> station.context.socket(SPEC, station)).hasMessageContaining("only in its constructor");
    }

    private void connect() {
        rig.start();
        peer.connect();
    }
}
