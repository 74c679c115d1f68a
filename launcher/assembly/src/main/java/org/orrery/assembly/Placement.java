package org.orrery.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.assembly.source.Place;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Names;

/** Reads the entries under {@code nodes}, and knows which of them each instance is on. With none, all are on one that has no name. */
final class Placement {
    private static final int MAX_NODES = 64;
    private static final List<String> KEYS = List.of("address", "instances", "driver");
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,29}");
    private static final Pattern ADDRESS = Pattern.compile("([A-Za-z0-9][\\w.-]*|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");

    /** A node as it is declared. Its host is empty if the address is at fault. */
    record Site(String name, Place place, String host, int port, Optional<String> driver) {
        boolean isLoopback() {
            return LOOPBACK.matcher(host).matches();
        }

        boolean sharesHostWith(Site other) {
            return host.equalsIgnoreCase(other.host) || (isLoopback() && other.isLoopback());
        }
    }

    private final Problems problems;
    private final Expect expect;
    private final List<Site> sites = new ArrayList<>();
    private final Map<String, Scalar> listed = new LinkedHashMap<>();
    private final Set<String> made = new HashSet<>();
    private final Map<String, String> nodeByInstance = new HashMap<>();

    Placement(List<Item.Pair> nodes, Problems problems) {
        this.problems = problems;
        expect = new Expect(problems);
        if (nodes.size() > MAX_NODES) {
            problems.add(nodes.get(MAX_NODES).key().place(), "an assembly has " + MAX_NODES + " nodes at most.");
        }
        nodes.stream().limit(MAX_NODES).forEach(this::read);
    }

    List<Site> sites() {
        return sites;
    }

    String first() {
        return sites.isEmpty() ? "" : sites.get(0).name();
    }

    String nodeOf(String instance) {
        return nodeByInstance.getOrDefault(Names.key(instance), first());
    }

    /** Puts an instance that the planner makes on a node. */
    void put(String instance, String node) {
        made.add(Names.key(instance));
        nodeByInstance.put(Names.key(instance), node);
    }

    /** A rate group that no node lists goes where its members are, if they are all on one node. */
    void putGroup(String group, List<Scalar> members) {
        List<String> nodes = members.stream()
                .map(member -> nodeOf(member.place()
                        .scope()
                        .resolve(member.text().split("\\.", 2)[0].strip())))
                .distinct()
                .toList();
        nodeByInstance.putIfAbsent(Names.key(group), nodes.size() == 1 ? nodes.get(0) : first());
    }

    /** The line that lists an instance. */
    Optional<Place> listingOf(String instance) {
        return Optional.ofNullable(listed.get(Names.key(instance))).map(Scalar::place);
    }

    /** Reports each name that is neither an instance nor a rate group. */
    void check(Roster roster) {
        for (Scalar name : listed.values()) {
            roster.find(name.text(), name.place()).ifPresent(part -> {
                if (part.origin() == Part.Origin.SERVICE) {
                    problems.add(
                            name.place(),
                            part.name() + " is a service, which each node has for itself. Remove it here.");
                } else if (made.contains(Names.key(part.name()))) {
                    problems.add(
                            name.place(),
                            part.name()
                                    + " is made for a node or a rate group, and goes where that is. Remove it here.");
                }
            });
        }
    }

    private void read(Item.Pair node) {
        String name = node.key().text();
        Place place = node.key().place();
        if (!NAME.matcher(name).matches()) {
            problems.add(
                    place,
                    name + " cannot name a node. Start with a letter, and use at most 30 of A-Z, a-z, 0-9, _ and -.");
        }
        Item.Mapping keys = expect.keys(node.value(), "the node " + name, "a key of a node", KEYS);
        if (keys.get("address").isEmpty()) {
            problems.add(place, "the node " + name + " has no address. Add one, such as address: 127.0.0.1:8661.");
        }
        Optional<String> driver = keys.get("driver")
                .flatMap(item -> expect.scalar(item, name + ".driver"))
                .map(Scalar::text);
        sites.add(keys.get("address")
                .flatMap(item -> expect.scalar(item, name + ".address"))
                .flatMap(address -> site(name, address, driver))
                .orElse(new Site(name, place, "", 0, driver)));
        keys.get("instances")
                .ifPresent(item -> expect.scalars(item, name + ".instances").forEach(instance -> list(instance, name)));
    }

    private Optional<Site> site(String name, Scalar address, Optional<String> driver) {
        Matcher form = ADDRESS.matcher(address.text().strip());
        int port = form.matches() ? Integer.parseInt(form.group(2)) : 0;
        if (port < 1
                || port > 0xFFFF
                || form.group(1).equals("0.0.0.0")
                || form.group(1).equals("[::]")) {
            problems.add(
                    address.place(),
                    address.text() + " is not an address at which other nodes can reach " + name
                            + ". Write HOST:PORT, such as 192.168.1.20:8661.");
            return Optional.empty();
        }
        Site site = new Site(name, address.place(), form.group(1), port, driver);
        sites.stream()
                .filter(other -> other.port() == port && other.sharesHostWith(site))
                .findFirst()
                .ifPresent(other -> problems.add(
                        address.place(),
                        name + " has the host and port of " + other.name() + ". Give it another port."));
        return Optional.of(site);
    }

    private void list(Scalar instance, String node) {
        Scalar earlier = listed.putIfAbsent(Names.key(instance.text()), instance);
        if (earlier == null) {
            nodeByInstance.put(Names.key(instance.text()), node);
        } else {
            problems.add(
                    instance.place(),
                    instance.text() + " is already on the node " + nodeOf(instance.text()) + ", at " + earlier.place()
                            + ". List it once.");
        }
    }
}
