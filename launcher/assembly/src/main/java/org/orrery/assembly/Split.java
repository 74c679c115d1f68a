package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.orrery.assembly.Placement.Site;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;

/** Works out which nodes need links, and gives each link the instance that reports on it. */
final class Split {
    private static final String BRIDGE = "NodeBridge";

    private final Placement placement;
    private final NetworkSettings settings;
    private final Problems problems;
    private final List<Network.Link> links = new ArrayList<>();

    Split(Placement placement, Optional<Item> network, Problems problems) {
        this.placement = placement;
        this.problems = problems;
        settings = network.map(item -> NetworkSettings.read(item, problems)).orElse(NetworkSettings.DEFAULT);
        if (network.isPresent() && placement.sites().isEmpty()) {
            problems.add(network.get().place(), "network is about nodes, and there are none. Add nodes, or remove it.");
        }
    }

    /** Whether a link's instance could have this name. */
    boolean mayName(String instance) {
        List<Site> sites = placement.sites();
        return sites.stream()
                .anyMatch(node -> sites.stream().anyMatch(peer -> Names.match(nameOf(node, peer), instance)));
    }

    /** Links the first node to every other, for the standard wiring, and any two that these wires join. */
    void link(List<Wire> wires, Roster roster) {
        Set<List<String>> joined = new HashSet<>();
        wires.stream()
                .filter(wire -> wire.to().part().origin() != Part.Origin.SERVICE)
                .forEach(wire -> joined.add(List.of(
                        placement.nodeOf(wire.from().part().name()),
                        placement.nodeOf(wire.to().part().name()))));
        List<Site> sites = placement.sites();
        for (int later = 1; later < sites.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                Site one = sites.get(earlier);
                Site other = sites.get(later);
                if (earlier == 0
                        || joined.contains(List.of(one.name(), other.name()))
                        || joined.contains(List.of(other.name(), one.name()))) {
                    add(one, other, roster);
                    add(other, one, roster);
                }
            }
        }
        checkAddresses();
    }

    Network network(List<InstanceSpec> instances, List<Network.Crossing> crossings) {
        List<Node> nodes = placement.sites().stream()
                .map(site -> new Node(
                        site.name(),
                        site.host(),
                        site.port(),
                        site.driver(),
                        instances.stream()
                                .map(InstanceSpec::name)
                                .filter(name -> placement.nodeOf(name).equals(site.name()))
                                .toList()))
                .toList();
        return new Network(nodes, List.copyOf(links), crossings, settings);
    }

    private void add(Site node, Site peer, Roster roster) {
        String name = nameOf(node, peer);
        // It is numbered with the features' instances, so that splitting an assembly moves no id of the assembly's own.
        roster.addBridge(
                new Declared(new Item.Scalar(peer.place(), name), true, Item.Mapping.empty(peer.place())), BRIDGE);
        placement.put(name, node.name());
        links.add(
                new Network.Link(node.name(), peer.name(), name, settings.sharedMemory() && node.sharesHostWith(peer)));
    }

    private static String nameOf(Site node, Site peer) {
        return node.name() + "-to-" + peer.name();
    }

    private void checkAddresses() {
        List<Site> sound = placement.sites().stream()
                .filter(site -> !site.host().isEmpty())
                .toList();
        Optional<Site> outside =
                sound.stream().filter(site -> !site.isLoopback()).findFirst();
        Optional<Site> inside = sound.stream().filter(Site::isLoopback).findFirst();
        if (outside.isPresent() && inside.isPresent()) {
            problems.add(
                    inside.get().place(),
                    inside.get().name() + " is on loopback, which "
                            + outside.get().name() + " at " + outside.get().host()
                            + " cannot reach. Give it its host's address on the network.");
        } else if (outside.isPresent()
                && sound.size() == placement.sites().size()
                && links.stream().anyMatch(link -> !link.sharedMemory())
                && settings.authenticate()
                && settings.keyFile().isEmpty()) {
            problems.add(
                    outside.get().place(),
                    "traffic between the nodes leaves the host, so it needs a key. Add network: {key-file: nodes.key},"
                            + " or on a network that you trust, network: {authenticate: false}.");
        }
    }
}
