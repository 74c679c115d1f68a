package org.orrery.launcher;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.component.ServiceProperties;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Instance;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.ComponentInstance;

/** Has Declarative Services offer each input of each running instance as a service under its connector type. */
final class Publisher {
    private final Watch<Offer> factories;

    /** They are withdrawn in the order in which they came. An order by hashes would keep a simulation from repeating. */
    private final Map<Inlet, ComponentInstance<?>> published = Collections.synchronizedMap(new LinkedHashMap<>());

    private volatile List<Instance> instances = List.of();

    private record Inlet(Instance instance, String input, int index, InputPort<?> port, Offer type) {}

    Publisher(BundleContext context, Changes changes) {
        factories = new Watch<>(
                context,
                "(" + ComponentConstants.COMPONENT_FACTORY + "=" + ConnectorType.FACTORY + ")",
                changes,
                reference -> Offer.of(reference, ConnectorType.TYPE_PROPERTY),
                (type, factory) -> update());
    }

    void open() {
        factories.open();
    }

    void close() {
        follow(List.of());
        factories.close();
    }

    /** A line for each input of an attached instance that could not be published now. */
    List<String> obstacles(Instance instance) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        instance.spec().component().inputs().stream()
                .filter(input -> instance.spec().count(input) > 0)
                .forEach(input -> types.put(
                        input.name(), instance.connectorClass(input.name(), 0).orElseThrow()));
        return obstacles(instance.name(), types);
    }

    /** The same, for inputs that an instance is to have, with their connector types. */
    List<String> obstacles(String instance, Map<String, Class<?>> inputs) {
        return inputs.entrySet().stream()
                .filter(input -> factories.get(offerOf(input.getValue())).isEmpty())
                .map(input -> "no active bundle offers the connector type "
                        + input.getValue().getName() + ", which "
                        + instance + "." + input.getKey()
                        + " needs. Build the bundle that declares it with Orrery's annotation processor")
                .toList();
    }

    /** Takes these to be the system's instances from now on. */
    void follow(List<Instance> all) {
        instances = all;
        update();
    }

    /** Publishes and withdraws what has changed. A service whose input is still there is left alone. */
    void update() {
        Set<Inlet> wanted = instances.stream()
                .filter(Instance::isRunning)
                .flatMap(Publisher::inletsOf)
                .filter(inlet -> factories.get(inlet.type()).isPresent())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Inlet inlet : List.copyOf(published.keySet())) {
            if (!wanted.contains(inlet)) {
                Optional.ofNullable(published.remove(inlet)).ifPresent(ComponentInstance::dispose);
            }
        }
        wanted.stream().filter(inlet -> !published.containsKey(inlet)).forEach(this::publish);
    }

    private void publish(Inlet inlet) {
        Map<String, Object> properties = Map.of(
                ServiceProperties.INSTANCE, inlet.instance().name(),
                ServiceProperties.NAME, inlet.input(),
                ServiceProperties.INDEX, inlet.index(),
                InputPort.PROPERTY, inlet.port());
        factories
                .get(inlet.type())
                .ifPresent(factory -> published.put(
                        inlet, ((ComponentFactory<?>) factory).newInstance(FrameworkUtil.asDictionary(properties))));
    }

    private static Offer offerOf(Class<?> type) {
        return Offer.of(FrameworkUtil.getBundle(type), type.getName());
    }

    private static Stream<Inlet> inletsOf(Instance instance) {
        InstanceSpec spec = instance.spec();
        List<Inlet> inlets = new ArrayList<>();
        for (InputDefinition input : spec.component().inputs()) {
            for (int index = 0; index < spec.count(input); index++) {
                Class<?> type = instance.connectorClass(input.name(), index).orElseThrow();
                inlets.add(
                        new Inlet(instance, input.name(), index, instance.input(input.name(), index), offerOf(type)));
            }
        }
        return inlets.stream();
    }
}
