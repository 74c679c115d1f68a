package org.orrery.launcher;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Connection;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Plan;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.Incident;
import org.orrery.connector.IncidentSink;
import org.orrery.model.Names;
import org.orrery.runtime.Engine;
import org.orrery.runtime.OutputSlot;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** Binds each output to the service of the input that it is wired to, for as long as that service is there. */
final class Binder {
    private final Engine engine;
    private final Optional<Service> incidents;
    private final Map<Service, List<Connection>> wanted;
    private final Watch<Service> services;
    private boolean binding;
    private boolean reporting;

    /** What a connector service says of itself. */
    private record Service(Endpoint input, String type) {
        @Override
        public String toString() {
            return input.instance() + "." + input.port() + (input.index() == 0 ? "" : "[" + input.index() + "]");
        }
    }

    Binder(BundleContext context, Plan plan, Engine engine, Changes changes) {
        this.engine = engine;
        incidents = plan.incidents().map(input -> new Service(input, IncidentSink.class.getName()));
        wanted = plan.connections().stream()
                .collect(Collectors.groupingBy(
                        connection -> new Service(connection.to(), connection.type()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        String filter = "(&(" + ServiceProperties.INSTANCE + "=*)(" + ServiceProperties.NAME + "=*))";
        services = new Watch<>(context, filter, changes, this::identify, this::changed);
    }

    void open() {
        wanted.values()
                .forEach(connections ->
                        connections.forEach(connection -> slot(connection).wire()));
        binding = true;
        services.open();
    }

    /** Finds the services of a plan that is not in force yet, and binds nothing. */
    void openIdle() {
        services.open();
    }

    Optional<Object> receiverOf(Connection connection) {
        return services.get(new Service(connection.to(), connection.type()));
    }

    /** Goes to work on outputs that a transition has wired already. It reports only the services that are newly missed. */
    void takeOver(Binder former) {
        for (Map.Entry<Service, List<Connection>> entry : wanted.entrySet()) {
            Optional<Object> receiver = services.get(entry.getKey());
            entry.getValue().forEach(connection -> slot(connection).rewire(true, receiver.orElse(null)));
        }
        bindIncidents(incidents.flatMap(services::get));
        binding = true;
        reporting = true;
        absent().filter(service -> !former.wanted.containsKey(service))
                .forEach(service -> report(Incident.SERVICE_MISSING, service));
    }

    /** Tells a sender of its receiver, if that is there. */
    void announce(Connection connection) {
        if (receiverOf(connection).isPresent()) {
            slot(connection).announce();
        }
    }

    /** Reports what is missing now, and from here on every change. Until set-up there was nobody to tell. */
    void startReporting() {
        reporting = true;
        absent().forEach(service -> report(Incident.SERVICE_MISSING, service));
    }

    void close() {
        services.close();
    }

    /** Any thread may call this. */
    List<String> missing() {
        return absent().map(service -> service + " is missing: no bundle offers a " + Names.simple(service.type())
                        + " service with " + ServiceProperties.INSTANCE + "="
                        + service.input().instance() + " and "
                        + ServiceProperties.NAME + "=" + service.input().port() + ". It is wanted by "
                        + senders(service).stream()
                                .map(connection -> connection.from().instance() + "."
                                        + slot(connection).label())
                                .collect(joining(", ")))
                .toList();
    }

    private Stream<Service> absent() {
        return wanted.keySet().stream().filter(service -> services.get(service).isEmpty());
    }

    private Optional<Service> identify(ServiceReference<?> reference) {
        String index = Objects.toString(reference.getProperty(ServiceProperties.INDEX), "0");
        if (!index.matches("\\d{1,9}")) {
            return Optional.empty();
        }
        Endpoint input = new Endpoint(
                String.valueOf(reference.getProperty(ServiceProperties.INSTANCE)),
                String.valueOf(reference.getProperty(ServiceProperties.NAME)),
                Integer.parseInt(index));
        return Arrays.stream((String[]) reference.getProperty(Constants.OBJECTCLASS))
                .map(type -> new Service(input, type))
                .filter(service -> wanted.containsKey(service) || incidents.equals(Optional.of(service)))
                .findFirst();
    }

    private void changed(Service service, Optional<Object> receiver) {
        if (!binding) {
            return;
        }
        if (incidents.equals(Optional.of(service))) {
            bindIncidents(receiver);
        }
        for (Connection connection : senders(service)) {
            receiver.ifPresentOrElse(slot(connection)::bind, slot(connection)::unbind);
        }
        if (reporting) {
            report(receiver.isPresent() ? Incident.SERVICE_BOUND : Incident.SERVICE_MISSING, service);
        }
    }

    private void bindIncidents(Optional<Object> receiver) {
        receiver.ifPresentOrElse(sink -> engine.incidents().bind((IncidentSink) sink), engine.incidents()::unbind);
    }

    /** Once for a service, in the name of its first sender: nearly every instance sends to the logger. */
    private void report(Incident incident, Service service) {
        List<Connection> senders = senders(service);
        if (!senders.isEmpty()) {
            Connection first = senders.get(0);
            String detail = service + (senders.size() == 1 ? "" : " (the receiver of " + senders.size() + " outputs)");
            engine.incidents()
                    .report(incident, first.from().instance(), slot(first).label(), detail, 0);
        }
    }

    private List<Connection> senders(Service service) {
        return wanted.getOrDefault(service, List.of());
    }

    private OutputSlot<?> slot(Connection connection) {
        Endpoint from = connection.from();
        return engine.instance(from.instance()).orElseThrow().output(from.port(), from.index());
    }
}
