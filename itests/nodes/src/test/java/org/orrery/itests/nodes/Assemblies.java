package org.orrery.itests.nodes;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.orrery.itests.workshop.Draft;

/** The assemblies of these tests, and their components. */
final class Assemblies {
    static final Path INSTALLATION = Path.of(System.getProperty("orrery.installation"));
    static final Draft TALKER = specimen("Talker");
    static final Draft HEARER = specimen("Hearer");

    private Assemblies() {}

    /** On {@code one} a talker, and on {@code two} its hearer. Only that traffic and commands go from one to two. */
    static Path pair(Path folder) throws IOException {
        List<Integer> ports = freePorts(2);
        return Files.writeString(
                folder.resolve("pair.yaml"), """
                name: pair
                features: [core, updates]
                bundles: ['%s', '%s']
                nodes:
                  one: {address: 127.0.0.1:%d}
                  two: {address: 127.0.0.1:%d, instances: [hearer, far-buffers]}
                rate-groups:
                  talking: {rate: 50 Hz, members: [talker]}
                  hearing: {rate: 50 Hz, members: [hearer.tick]}
                instances:
                  talker: {type: Talker}
                  hearer: {type: Hearer}
                  near-buffers: {type: BufferManager, config: {bins: [{size: 3000, count: 2}]}}
                  far-buffers: {type: BufferManager, config: {bins: [{size: 3000, count: 2}]}}
                connections:
                  - talker.words -> hearer.words
                  - talker.parcels -> hearer.parcels
                  - talker.allocate -> near-buffers.allocate
                """.formatted(TALKER.jar(), HEARER.jar(), ports.get(0), ports.get(1)));
    }

    /** Nodes {@code n0} and up, each with a talker whose hearer is on the next. */
    static Path ring(int size, Path folder) throws IOException {
        List<Integer> ports = freePorts(size);
        String head = "name: ring\nfeatures: [core]\nbundles: ['%s', '%s']\n".formatted(TALKER.jar(), HEARER.jar());
        return Files.writeString(
                folder.resolve("ring.yaml"),
                head
                        + section(
                                "nodes",
                                size,
                                i -> "n#: {address: 127.0.0.1:" + ports.get(i) + ", instances: [t#, h#]}")
                        + section("rate-groups", size, i -> "g#: {rate: 10 Hz, members: [t#, h#.tick]}")
                        + section("instances", size, i -> "t#: {type: Talker}\n  h#: {type: Hearer}")
                        + section("connections", size, i -> "- t#.words -> h" + (i + 1) % size + ".words"));
    }

    private static String section(String key, int size, IntFunction<String> entry) {
        return IntStream.range(0, size)
                .mapToObj(i -> "  " + entry.apply(i).replace("#", Integer.toString(i)) + "\n")
                .collect(joining("", key + ":\n", ""));
    }

    private static List<Integer> freePorts(int count) throws IOException {
        List<DatagramSocket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < count; i++) {
                sockets.add(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
            }
            return sockets.stream().map(DatagramSocket::getLocalPort).toList();
        } finally {
            sockets.forEach(DatagramSocket::close);
        }
    }

    private static Draft specimen(String name) {
        try {
            String file = name + ".java";
            return new Draft(
                            "specimen." + name.toLowerCase(Locale.ROOT),
                            Map.of(file, Files.readString(Path.of("src/test/resources/specimen", file))),
                            List.of(),
                            Map.of())
                    .using(INSTALLATION.resolve("home/bundles/orrery-comms-connectors.jar"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
