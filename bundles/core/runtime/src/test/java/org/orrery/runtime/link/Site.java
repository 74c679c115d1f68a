package org.orrery.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.orrery.connector.NodeChange;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.SysTime;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.platform.Platform;

/** One node of a test: a switchboard that the test steps, on clocks of its own, with one link whose news it keeps. */
final class Site implements Link.Listener {
    static final long MILLI = 1_000_000;
    static final long TIMEOUT = 1_000 * MILLI;
    static final int ROUTE = 7;

    final List<String> news = new ArrayList<>();
    final List<Bytes> messages = new ArrayList<>();
    final List<byte[]> frames = new ArrayList<>();
    final Switchboard board;
    final Link link;

    boolean takes = true;
    Runnable onMessage = () -> {};

    /** What a site is made with. */
    static final class Terms {
        List<String> nodes = List.of("a", "b");
        long assembly = 1;
        long dictionary = 2;
        Optional<byte[]> key = Optional.empty();
        long monotonicSkew;
        long hostSkew;

        /** Changes or drops each frame that is sent. */
        Function<byte[], Optional<byte[]>> tamper = Optional::of;
    }

    Site(String name, String peer, Terms terms, Platform platform, SimulatedWire wire, Random nonces) {
        Identity self = new Identity(
                name, terms.nodes, () -> terms.assembly, () -> terms.dictionary, terms.key, TIMEOUT, nonces::nextLong);
        board = new Switchboard(self, tapped(wire.mediumOf(name), terms), skewed(platform, terms), () -> {});
        link = board.link(peer, unused -> this);
    }

    Sending send(int number) {
        return send(number, Room.ORDINARY);
    }

    Sending send(int number, Room room) {
        return link.send(ROUTE, new Packer(Integer.BYTES).i32(number).packed(), room, false);
    }

    List<Integer> numbers() {
        return messages.stream().map(bytes -> new Unpacker().reset(bytes).i32()).toList();
    }

    @Override
    public boolean take(int route, Bytes message) {
        assertThat(route).isEqualTo(ROUTE);
        onMessage.run();
        return takes && messages.add(message.copy());
    }

    @Override
    public void changed(NodeChange change, String node, String cause) {
        news.add((change + " " + node + " " + cause).strip());
    }

    private Medium tapped(Medium medium, Terms terms) {
        return (Medium) Proxy.newProxyInstance(
                Medium.class.getClassLoader(), new Class<?>[] {Medium.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(medium, arguments);
                    return result instanceof Medium.Lane lane ? tapped(lane, terms) : result;
                });
    }

    private Medium.Lane tapped(Medium.Lane lane, Terms terms) {
        return (frame, length) -> {
            frames.add(Arrays.copyOf(frame, length));
            return terms.tamper
                    .apply(Arrays.copyOf(frame, length))
                    .map(changed -> lane.offer(changed, changed.length))
                    .orElse(true);
        };
    }

    private static Platform skewed(Platform platform, Terms terms) {
        return (Platform) Proxy.newProxyInstance(
                Platform.class.getClassLoader(),
                new Class<?>[] {Platform.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "nanoTime" -> platform.nanoTime() + terms.monotonicSkew;
                    case "hostTime" -> platform.hostTime() + SysTime.fromNanos(terms.hostSkew);
                    default -> method.invoke(platform, arguments);
                });
    }
}
