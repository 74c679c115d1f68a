package org.orrery.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.orrery.component.ServiceProperties;
import org.orrery.glue.ConnectorType;
import org.orrery.glue.InputPort;
import org.orrery.model.InputDefinition;
import org.orrery.runtime.Instance;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.ComponentInstance;

/** Has Declarative Services offer each input of each running instance as a service under its connector type. */
final class Publisher {
    private final List<Instance> instances;
    private final Watch<String> factories;
    private final Map<Key, List<ComponentInstance<?>>> published = new ConcurrentHashMap<>();

    private record Key(String instance, String input) {}

    Publisher(BundleContext context, List<Instance> instances, Changes changes) {
        this.instances = instances;
        factories = new Watch<>(
                context,
                "(" + ComponentConstants.COMPONENT_FACTORY + "=" + ConnectorType.FACTORY + ")",
                changes,
                reference -> Optional.ofNullable((String) reference.getProperty(ConnectorType.TYPE_PROPERTY)),
                (type, factory) -> changed(type, factory.isPresent()));
    }

    void open() {
        factories.open();
    }

    void close() {
        instances.forEach(this::withdraw);
        factories.close();
    }

    /** A line for each input that could not be published now. */
    List<String> obstacles(Instance instance) {
        return inputs(instance).stream()
                .filter(input -> factories.get(input.type()).isEmpty())
                .map(input -> "no active bundle offers the connector type " + input.type() + ", which "
                        + instance.name() + "." + input.name()
                        + " needs. Build the bundle that declares it with Orrery's annotation processor")
                .toList();
    }

    void publish(Instance instance) {
        inputs(instance).forEach(input -> publish(instance, input));
    }

    void withdraw(Instance instance) {
        inputs(instance).forEach(input -> withdraw(instance, input));
    }

    /** The bundle of a connector type has stopped or started. */
    private void changed(String type, boolean available) {
        for (Instance instance : instances) {
            for (InputDefinition input : inputs(instance)) {
                if (input.type().equals(type)) {
                    withdraw(instance, input);
                    if (available && instance.isRunning()) {
                        publish(instance, input);
                    }
                }
            }
        }
    }

    private void publish(Instance instance, InputDefinition input) {
        factories.get(input.type()).ifPresent(factory -> {
            List<ComponentInstance<?>> services = new ArrayList<>();
            published.put(new Key(instance.name(), input.name()), services);
            for (int index = 0; index < instance.spec().count(input); index++) {
                services.add(((ComponentFactory<?>) factory)
                        .newInstance(FrameworkUtil.asDictionary(Map.of(
                                ServiceProperties.INSTANCE, instance.name(),
                                ServiceProperties.NAME, input.name(),
                                ServiceProperties.INDEX, index,
                                InputPort.PROPERTY, instance.input(input.name(), index)))));
            }
        });
    }

    private void withdraw(Instance instance, InputDefinition input) {
        List<ComponentInstance<?>> services = published.remove(new Key(instance.name(), input.name()));
        if (services != null) {
            services.forEach(ComponentInstance::dispose);
        }
    }

    private static List<InputDefinition> inputs(Instance instance) {
        return instance.spec().component().inputs();
    }
}
