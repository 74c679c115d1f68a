package org.orrery.runtime.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orrery.connector.NodeChange;
import org.orrery.model.Names;
import org.orrery.model.Role;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.Engine;
import org.orrery.runtime.FarEnd;
import org.orrery.runtime.OutputSlot;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.platform.Platform;

/** Everything that passes between this node and one other. The link's thread calls it, unless a method says otherwise. */
final class Peer implements Link.Listener {
    /** The control route on which a node says that the receiver of a route has started afresh. */
    private static final int RESTARTED = Link.FIRST_CONTROL_ROUTE + 3;

    private final List<Route> routes;
    private final Link link;
    private final Engine engine;
    private final Platform platform;
    private final Layout layout;
    private final Commanding commanding;
    private final Calls calls;
    private final Reporter reporter;
    private final Consumer<String> news;

    /** By route number, which is a route's place among those of the link. Null where nothing arrives. */
    private final @Nullable Way[] arrivals;

    private final Map<Route.End, FarEnd> outputs = new LinkedHashMap<>();
    private final Map<Route.End, NearEnd> inputs = new LinkedHashMap<>();
    private final List<Way> departures = new ArrayList<>();
    private final List<Sampler> samplers = new ArrayList<>();
    private final List<LatestValue> values = new ArrayList<>();
    private final Bytes sample = new Bytes();
    private Optional<Reports> reports = Optional.empty();

    Peer(
            Link link,
            Layout layout,
            Layout.Neighbour neighbour,
            Engine engine,
            Platform platform,
            Consumer<String> news) {
        this.news = news;
        this.link = link;
        this.layout = layout;
        this.engine = engine;
        this.platform = platform;
        commanding = new Commanding(link, engine);
        calls = new Calls(link, platform);
        String self = layout.self().name();
        reporter = new Reporter(link, engine, self, neighbour.reporter(), this::nearEnd);
        routes = layout.routes().stream()
                .filter(route -> route.joins(self, link.peer()))
                .toList();
        if (routes.size() >= Link.FIRST_CONTROL_ROUTE) {
            throw new IllegalArgumentException(self + " and " + link.peer() + " have " + routes.size()
                    + " connections between them, and a link carries fewer than " + Link.FIRST_CONTROL_ROUTE);
        }
        arrivals = new Way[routes.size() + 1];
        Map<Route.End, Integer> firstToEach = new HashMap<>();
        for (int number = 0; number < routes.size(); number++) {
            Route route = routes.get(number);
            firstToEach.putIfAbsent(route.to(), number);
            if (route.isGet()) {
                addGet(requireNonNull(firstToEach.get(route.to())), number, route);
            } else {
                addSend(number, route);
            }
        }
        layout.incidents().ifPresent(input -> addReports(routes.size(), input));
    }

    Link link() {
        return link;
    }

    Calls calls() {
        return calls;
    }

    /** The way to the first node's reporter, if that is the peer. */
    Optional<Reports> reports() {
        return reports;
    }

    /** Binds the outputs that lead here. It is for the thread that takes the engine through its life. */
    void wire() {
        inputs.values().forEach(NearEnd::forget);
        outputs.forEach((output, farEnd) -> slotOf(output).cross(farEnd));
    }

    /** Tells each sender that its receiver is as good as new, so that a router asks for its commands. */
    void announce() {
        outputs.keySet().forEach(output -> slotOf(output).announce());
    }

    /** Any thread may call this. While the link is down there is no need, as the next meeting tells every sender. */
    void restarted(String instance) {
        for (int number = 0; number < routes.size(); number++) {
            if (isHere(routes.get(number).to())
                    && routes.get(number).to().instance().equals(instance)) {
                link.send(RESTARTED, new Packer(Short.BYTES).i16(number).packed(), Room.RESERVED, false);
            }
        }
    }

    boolean servesValues() {
        return samplers.stream().anyMatch(sampler -> !sampler.isClock());
    }

    void sample(boolean clocks) {
        for (int i = 0; link.isUp() && i < samplers.size(); i++) {
            if (samplers.get(i).isClock() == clocks) {
                samplers.get(i).sample();
            }
        }
    }

    void publish() {
        long oldest = 0;
        for (int i = 0; i < values.size(); i++) {
            long age = values.get(i).ageNanos();
            oldest = age == Long.MAX_VALUE ? oldest : Math.max(oldest, age);
        }
        reporter.figures(oldest);
    }

    @Override
    public boolean take(int route, Bytes message) {
        if (route < arrivals.length) {
            return arrive(route, message);
        } else if (route == Sampler.SAMPLE && message.length() >= Short.BYTES) {
            return arrive(message.u16(0), sample.wrap(message, Short.BYTES, message.length() - Short.BYTES));
        } else if (route == Commanding.REFUSED && message.length() == 2 * Short.BYTES) {
            commanding.takeRefusal(message);
        } else if (route == RESTARTED && message.length() == Short.BYTES && message.u16(0) < routes.size()) {
            Optional.of(routes.get(message.u16(0)).from())
                    .filter(this::isHere)
                    .ifPresent(output -> slotOf(output).announce());
        } else if (route == Calls.CALL) {
            calls.take(message);
        }
        return false;
    }

    @Override
    public void changed(NodeChange change, String node, String cause) {
        if (change == NodeChange.JOINED) {
            sample(true);
            sample(false);
            departures.forEach(Way::joined);
            announce();
        }
        news.accept(Names.ground(change.name()) + " the node " + node + (cause.isEmpty() ? "." : ": " + cause + "."));
        reporter.changed(change, node, cause);
        if (change == NodeChange.LOST) {
            commanding.lost();
            calls.lost();
        }
        publish();
    }

    private boolean arrive(int route, Bytes message) {
        Way way = route < arrivals.length ? arrivals[route] : null;
        return way != null && way.arrive(message);
    }

    private void addSend(int number, Route route) {
        String type = route.input().type();
        NearEnd receiver = nearEnd(route.to());
        Messages way;
        if (type.equals(Role.COMMANDS.connectorType())) {
            way = commanding.commands(number, route, this::nearEnd);
        } else if (type.equals(Role.RESPONSES.connectorType())) {
            way = commanding.responses(number, route, receiver);
        } else if (type.equals(Role.TELEMETRY.connectorType())) {
            way = new Channels(link, number, route, receiver);
        } else if (route.pool().isPresent()) {
            way = new PooledBuffers(link, number, route, receiver, engine);
        } else {
            way = new Messages(
                    link,
                    number,
                    route,
                    receiver,
                    type.equals(Role.EVENTS.connectorType()) ? Room.HELD : Room.ORDINARY);
        }
        if (isHere(route.from())) {
            outputs.put(route.from(), way);
            departures.add(way);
        } else {
            arrivals[number] = way;
        }
    }

    /** All the outputs that lead to one get share its samples, under the number of the first. */
    private void addGet(int first, int number, Route route) {
        boolean isClock = route.input().type().equals(Role.TIME.connectorType());
        if (isHere(route.to())) {
            if (first == number) {
                samplers.add(new Sampler(link, number, nearEnd(route.to()), platform, isClock));
            }
            return;
        }
        if (first == number && isClock) {
            arrivals[number] = new FollowedTime(link, platform);
        } else if (first == number) {
            LatestValue value = new LatestValue(link, route, platform, layout.maxAgeNanos());
            values.add(value);
            arrivals[number] = value;
        }
        outputs.put(route.from(), (FarEnd) requireNonNull(arrivals[first]));
    }

    private void addReports(int number, Route.End input) {
        if (isHere(input)) {
            arrivals[number] = new Reports(link, number, nearEnd(input));
        } else if (input.node().equals(link.peer())) {
            reports = Optional.of(new Reports(link, number, nearEnd(input)));
        }
    }

    private boolean isHere(Route.End end) {
        return end.node().equals(layout.self().name());
    }

    private NearEnd nearEnd(Route.End input) {
        return inputs.computeIfAbsent(input, unused -> new NearEnd(engine, input));
    }

    private OutputSlot<?> slotOf(Route.End output) {
        return engine.instance(output.instance()).orElseThrow().output(output.port(), output.index());
    }
}
