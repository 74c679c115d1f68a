package org.orrery.http.api;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Network;
import org.orrery.component.InstanceView;
import org.orrery.control.notation.JsonObject;
import org.orrery.control.operations.Channels;
import org.orrery.control.operations.RefusedException;
import org.orrery.control.operations.Sample;
import org.orrery.control.operations.SystemAccess;
import org.orrery.http.server.Call;
import org.orrery.launch.NodeLink;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Entry;

/** The nodes of a split assembly as this one sees them. If all of it runs in this process as one, there are none. */
final class Nodes {

    private static final double NANOS_PER_MILLI = 1e6;

    private final SystemAccess access;
    private final Revisions revisions;

    Nodes(SystemAccess access, Revisions revisions) {
        this.access = access;
        this.revisions = revisions;
    }

    /** The figures of a link are the telemetry of its instance, so those between two other nodes are there too. */
    void answer(Call call) throws RefusedException, IOException {
        Network network =
                access.system().node().isPresent() ? revisions.now().plan.network() : Network.NONE;
        Set<String> lost = lost();
        List<JsonObject> links = new ArrayList<>();
        for (Network.Link link : network.links()) {
            links.add(link(link).with("current", !lost.contains(link.node())));
        }
        List<JsonObject> nodes = network.nodes().stream()
                .map(node -> new JsonObject()
                        .with("name", node.name())
                        .with("address", node.address())
                        .with("here", access.system().node().equals(Optional.of(node.name())))
                        .with("up", !lost.contains(node.name()))
                        .with("instances", node.instances()))
                .toList();
        call.answer(new JsonObject().with("nodes", nodes).with("links", links));
    }

    /** Those that have stopped here, and those of the nodes that are lost. */
    Set<String> silentInstances() {
        Set<String> lost = lost();
        return Stream.concat(
                        access.view().instances().stream()
                                .filter(instance -> !instance.isRunning())
                                .map(InstanceView::name),
                        revisions.now().plan.nodes().stream()
                                .filter(node -> lost.contains(node.name()))
                                .flatMap(node -> node.instances().stream()))
                .collect(Collectors.toSet());
    }

    private Set<String> lost() {
        return access.system().links().stream()
                .filter(link -> !link.up())
                .map(NodeLink::peer)
                .collect(Collectors.toSet());
    }

    private JsonObject link(Network.Link link) throws RefusedException {
        JsonObject json = new JsonObject()
                .with("node", link.node())
                .with("peer", link.peer())
                .with("instance", link.instance())
                .with("transport", link.sharedMemory() ? "shared memory" : "UDP")
                .with("up", latest(link, "Up").orElse(false))
                .with("roundTripNanos", latest(link, "Round_Trip").map(Nodes::nanos))
                .with("clockOffsetNanos", latest(link, "Clock_Offset").map(Nodes::nanos));
        for (String count : List.of("sent", "delivered", "lost", "unconfirmed", "received", "rejectedFrames")) {
            json.with(count, latest(link, count));
        }
        return json;
    }

    private Optional<Object> latest(Network.Link link, String name) throws RefusedException {
        Optional<Entry<ChannelDefinition>> channel =
                access.view().dictionary().channels().byName(link.instance() + "." + name);
        return channel.isEmpty()
                ? Optional.empty()
                : new Channels(access).latest(channel.get()).map(Sample::value);
    }

    private static long nanos(Object millis) {
        return Math.round(((Number) millis).doubleValue() * NANOS_PER_MILLI);
    }
}
