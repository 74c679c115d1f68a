package org.orrery.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.orrery.component.Input;
import org.orrery.descriptor.Descriptors;
import org.orrery.glue.Glue;
import org.orrery.model.Buffers;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.IdBases;
import org.orrery.model.InputDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.OutputDefinition;

/** Gathers the decisions about one instance, and finds what the annotation processor made for its component. */
final class Blueprint {
    private final String name;
    private final Class<?> component;
    private final ComponentDescriptor descriptor;
    private final Map<String, Object> settings = new LinkedHashMap<>();
    private final Map<String, Integer> inputSizes = new HashMap<>();
    private final Map<String, Integer> outputSizes = new HashMap<>();
    private IdBases ids;
    private OptionalInt queueSize = OptionalInt.empty();

    Blueprint(String name, Class<?> component, IdBases ids) {
        this.name = name;
        this.component = component;
        this.ids = ids;
        try (InputStream in = component.getResourceAsStream("/" + Descriptors.pathOf(component.getName()))) {
            if (in == null) {
                throw new IllegalArgumentException(
                        component.getName() + " has no descriptor. Mark it @Passive, @Queued or"
                                + " @Active, and compile it with Orrery's annotation processor");
            }
            descriptor = Descriptors.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        descriptor.inputs().forEach(input -> inputSizes.put(input.name(), 1));
        descriptor.outputs().forEach(output -> outputSizes.put(output.name(), 1));
    }

    Blueprint copy() {
        Blueprint copy = new Blueprint(name, component, ids);
        copy.settings.putAll(settings);
        copy.inputSizes.putAll(inputSizes);
        copy.outputSizes.putAll(outputSizes);
        copy.queueSize = queueSize;
        return copy;
    }

    IdBases ids() {
        return ids;
    }

    String name() {
        return name;
    }

    void set(String key, Object value) {
        settings.put(key, value);
    }

    void setIds(IdBases bases) {
        ids = bases;
    }

    void setQueueSize(int bytes) {
        queueSize = OptionalInt.of(bytes);
    }

    void setSize(String connector, int size) {
        Optional<InputDefinition> input = descriptor.input(connector).filter(port -> port.size() == Input.ANY);
        Optional<OutputDefinition> output = descriptor.output(connector).filter(port -> port.size() == Input.ANY);
        if (input.isEmpty() && output.isEmpty()) {
            throw new IllegalArgumentException(
                    descriptor.name() + " has no array named " + connector + " that can be sized");
        }
        input.ifPresent(port -> inputSizes.put(port.name(), size));
        output.ifPresent(port -> outputSizes.put(port.name(), size));
    }

    InstanceSpec spec(Buffers buffers) {
        int queueBytes = queueSize.orElse(descriptor.queueDepth() * descriptor.largestQueueEntry(buffers));
        return new InstanceSpec(
                name,
                descriptor,
                ids,
                queueBytes,
                Map.copyOf(inputSizes),
                Map.copyOf(outputSizes),
                TypedValues.struct(descriptor.settings(), settings));
    }

    Glue glue() {
        try {
            return Class.forName(component.getName().replace('$', '_') + "_Glue", true, component.getClassLoader())
                    .asSubclass(Glue.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "the generated code of " + component.getName() + " is missing. Build it again", e);
        }
    }
}
