package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.orrery.assembly.Placement.Site;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;

/** Works out which nodes need links, and adds the instances that the nodes need: one for each end of a link, and parameter stores. */
final class Split {
    private static final String BRIDGE = "NodeBridge";
    private static final String STORE = "ParameterStore";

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

    /** Whether an instance that this adds could have this name. */
    boolean mayName(String instance) {
        List<Site> sites = placement.sites();
        return sites.stream()
                .anyMatch(node -> Names.match(storeOf(node), instance)
                        || sites.stream().anyMatch(peer -> Names.match(nameOf(node, peer), instance)));
    }

    /** Links the first node to every other, for the standard wiring. This needs no wire, so wires may name these instances. */
    void linkTheFirst(Roster roster) {
        placement.sites().stream()
                .skip(1)
                .forEach(other -> link(placement.sites().get(0), other, roster));
    }

    /** Links any other two that these wires join. */
    void linkTheOthers(List<Wire> wires, Roster roster) {
        Set<List<String>> joined = new HashSet<>();
        wires.stream()
                .filter(wire -> wire.to().part().origin() != Part.Origin.SERVICE)
                .forEach(wire -> joined.add(List.of(
                        placement.nodeOf(wire.from().part().name()),
                        placement.nodeOf(wire.to().part().name()))));
        List<Site> sites = placement.sites();
        for (int later = 1; later < sites.size(); later++) {
            for (int earlier = 1; earlier < later; earlier++) {
                Site one = sites.get(earlier);
                Site other = sites.get(later);
                if (joined.contains(List.of(one.name(), other.name()))
                        || joined.contains(List.of(other.name(), one.name()))) {
                    link(one, other, roster);
                }
            }
        }
        checkAddresses();
    }

    /** A store keeps the parameters of its own node. So if the assembly has one, each node with parameters gets one. */
    void addStores(Roster roster) {
        Set<String> stocked = nodesOf(roster, component -> component.name().equals(STORE));
        Set<String> needy = nodesOf(roster, component -> !component.parameters().isEmpty());
        for (Site node : placement.sites()) {
            if (!stocked.isEmpty() && needy.contains(node.name()) && !stocked.contains(node.name())) {
                add(new Item.Scalar(node.place(), storeOf(node)), STORE, node, roster);
            }
        }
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

    private void link(Site one, Site other, Roster roster) {
        add(one, other, roster);
        add(other, one, roster);
    }

    private void add(Site node, Site peer, Roster roster) {
        String name = nameOf(node, peer);
        add(new Item.Scalar(peer.place(), name), BRIDGE, node, roster);
        links.add(
                new Network.Link(node.name(), peer.name(), name, settings.sharedMemory() && node.sharesHostWith(peer)));
    }

    /** It is numbered with the features' instances, so that splitting an assembly moves no id of the assembly's own. */
    private void add(Item.Scalar name, String type, Site node, Roster roster) {
        roster.addForNode(new Declared(name, true, Item.Mapping.empty(name.place())), type);
        placement.put(name.text(), node.name());
    }

    private static String storeOf(Site node) {
        return node.name() + "-parameters";
    }

    private static String nameOf(Site node, Site peer) {
        return node.name() + "-to-" + peer.name();
    }

    private Set<String> nodesOf(Roster roster, Predicate<ComponentDescriptor> wanted) {
        return roster.instances().stream()
                .filter(part -> wanted.test(part.component()))
                .map(part -> placement.nodeOf(part.name()))
                .collect(Collectors.toSet());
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
