package org.orrery.launcher;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.orrery.assembly.NetworkSettings;
import org.orrery.assembly.Node;
import org.orrery.assembly.Plan;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.NodeLink;
import org.orrery.runtime.Engine;
import org.orrery.runtime.bridge.Bridge;
import org.orrery.runtime.link.Identity;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Media;
import org.orrery.runtime.link.Medium;
import org.orrery.runtime.link.SimulatedWire;
import org.orrery.runtime.link.Totals;
import org.orrery.runtime.platform.Platform;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** The bridges of the nodes in this process: none, one over Aeron, or in a simulation all of them over a simulated wire. */
final class Bridges {
    /** How long a start waits for the others, so that nodes which are started together are ready together. */
    private static final long MEETING_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long STOP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Engine engine;
    private final Platform platform;
    private final List<Bridge> bridges = new CopyOnWriteArrayList<>();
    private volatile long assemblyHash;

    Bridges(Engine engine, Platform platform) {
        this.engine = engine;
        this.platform = platform;
    }

    /** Opens one node's. Any but the first node has no logger, so it prints what becomes of its links. */
    void open(Plan plan, String node, LaunchOptions options, BundleContext context) throws LaunchException {
        Layouts layouts = new Layouts(plan);
        NetworkSettings settings = plan.network().settings();
        Identity self = identity(plan, node, layouts.readKey(options.state()), new SecureRandom());
        ServiceReference<Media> media = context.getServiceReference(Media.class);
        if (media == null) {
            throw new LaunchException("no bundle carries the traffic between nodes. Build or unpack Orrery again.");
        }
        Medium medium;
        try {
            medium = context.getService(media)
                    .open(
                            layouts.stationOf(node, false),
                            layouts.peersOf(node),
                            new Media.Timing(settings.timeout(), settings.idle()),
                            warning -> print("Warning: " + warning));
        } catch (IOException e) {
            throw new LaunchException("the node " + node + " cannot start: " + e.getMessage() + ".", e);
        }
        boolean isFirst = plan.nodes().get(0).name().equals(node);
        bridges.add(new Bridge(layouts.layoutOf(self), engine, platform, medium, isFirst ? line -> {} : this::print));
    }

    void simulate(Plan plan, SimulatedWire wire, long seed) {
        Layouts layouts = new Layouts(plan);
        Random nonces = new Random(seed);
        for (Node node : plan.nodes()) {
            Identity self = identity(plan, node.name(), Optional.empty(), nonces);
            bridges.add(new Bridge(layouts.layoutOf(self), engine, platform, wire.mediumOf(node.name()), line -> {}));
        }
    }

    void start() {
        bridges.forEach(Bridge::start);
        if (!bridges.isEmpty()) {
            platform.await(
                    () -> bridges.stream()
                            .flatMap(bridge -> bridge.links().stream())
                            .allMatch(Link::isUp),
                    MEETING_NANOS);
        }
    }

    void follow(Plan next) {
        if (!bridges.isEmpty()) {
            assemblyHash = next.hash();
            bridges.forEach(Bridge::follow);
        }
    }

    void restarted(String instance) {
        bridges.forEach(bridge -> bridge.restarted(instance));
    }

    /** That of this node, or in a simulation of the first. */
    Optional<Bridge> own() {
        return bridges.stream().findFirst();
    }

    List<NodeLink> links() {
        return own().stream()
                .flatMap(bridge -> bridge.links().stream())
                .map(Bridges::describe)
                .toList();
    }

    /** Gives a line for each that did not stop in time. */
    List<String> stop() {
        return bridges.stream()
                .filter(bridge -> !bridge.stop(STOP_NANOS))
                .map(bridge -> "the links did not stop: a handler that another node called has not returned")
                .toList();
    }

    private Identity identity(Plan plan, String node, Optional<byte[]> key, Random nonces) {
        if (bridges.isEmpty()) {
            assemblyHash = plan.hash();
        }
        return new Identity(
                node,
                plan.nodes().stream().map(Node::name).toList(),
                () -> assemblyHash,
                () -> engine.dictionary().hash(),
                key,
                plan.network().settings().timeout().toNanos(),
                nonces::nextLong);
    }

    private void print(String line) {
        platform.console().append(line);
        platform.console().flush();
    }

    private static NodeLink describe(Link link) {
        Totals totals = link.totals();
        return new NodeLink(
                link.peer(),
                link.isUp(),
                Duration.ofNanos(link.clock().roundTripNanos()),
                Duration.ofNanos(link.clock().hostOffsetNanos()),
                totals.sent(),
                totals.delivered(),
                totals.lost(),
                totals.unconfirmed(),
                totals.received());
    }
}
