package org.orrery.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Network;
import org.orrery.assembly.NetworkSettings;
import org.orrery.assembly.Node;
import org.orrery.assembly.Plan;
import org.orrery.launch.LaunchException;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.bridge.Layout;
import org.orrery.runtime.bridge.Route;
import org.orrery.runtime.link.Identity;
import org.orrery.runtime.link.Media;

/** Puts the network of a plan in the terms of the runtime. */
final class Layouts {
    private static final int KEY_BYTES = 32;

    private final Plan plan;
    private final Network network;
    private final List<Route> routes;

    Layouts(Plan plan) {
        this.plan = plan;
        network = plan.network();
        Map<String, InstanceSpec> specs =
                plan.instances().stream().collect(Collectors.toMap(InstanceSpec::name, spec -> spec));
        routes = network.crossings().stream()
                .map(crossing -> routeOf(
                        crossing,
                        requireNonNull(specs.get(crossing.connection().to().instance()))))
                .toList();
    }

    Layout layoutOf(Identity self) {
        NetworkSettings settings = network.settings();
        return new Layout(
                self,
                linksOf(self.name())
                        .map(link -> new Layout.Neighbour(link.peer(), Optional.of(link.instance())))
                        .toList(),
                routes,
                plan.incidents()
                        .filter(input -> network.nodes().get(0).instances().contains(input.instance()))
                        .map(input -> endOf(network.nodes().get(0).name(), input)),
                settings.samplePeriod().toNanos(),
                settings.maxAge().toNanos());
    }

    Media.Station stationOf(String name, boolean sharedMemory) {
        Node node = network.node(name).orElseThrow();
        return new Media.Station(node.name(), node.host(), node.port(), node.driver(), sharedMemory);
    }

    List<Media.Station> peersOf(String node) {
        return linksOf(node)
                .map(link -> stationOf(link.peer(), link.sharedMemory()))
                .toList();
    }

    Optional<byte[]> readKey(Path state) throws LaunchException {
        Optional<String> named = network.settings().keyFile();
        if (named.isEmpty()) {
            return Optional.empty();
        }
        Path file = state.resolve(named.get());
        String cure = " Make one with head -c 32 /dev/urandom, and copy it to every node.";
        try (InputStream in = Files.newInputStream(file)) {
            byte[] key = in.readNBytes(KEY_BYTES + 1);
            if (key.length != KEY_BYTES || Arrays.equals(key, new byte[KEY_BYTES])) {
                throw new LaunchException(file + " is not a key, which is exactly 32 random bytes." + cure);
            }
            return Optional.of(key);
        } catch (NoSuchFileException e) {
            throw new LaunchException("the nodes' key, " + file + ", is missing." + cure, e);
        } catch (IOException e) {
            throw new LaunchException("the nodes' key, " + file + ", cannot be read: " + e + ".", e);
        }
    }

    private Stream<Network.Link> linksOf(String node) {
        return network.links().stream().filter(link -> link.node().equals(node));
    }

    private static Route routeOf(Network.Crossing crossing, InstanceSpec receiver) {
        Connection wire = crossing.connection();
        Map<Integer, Route.End> answers = new TreeMap<>();
        crossing.answers()
                .forEach((source, input) -> answers.put(
                        source == Network.Crossing.ANY_SOURCE ? Route.ANY_SOURCE : source,
                        endOf(crossing.fromNode(), input)));
        return new Route(
                endOf(crossing.fromNode(), wire.from()),
                endOf(crossing.toNode(), wire.to()),
                receiver.component().inputs().stream()
                        .filter(input -> input.name().equals(wire.to().port()))
                        .findFirst()
                        .orElseThrow(),
                crossing.isGet(),
                crossing.pool(),
                answers);
    }

    private static Route.End endOf(String node, Endpoint end) {
        return new Route.End(node, end.instance(), end.port(), end.index());
    }
}
