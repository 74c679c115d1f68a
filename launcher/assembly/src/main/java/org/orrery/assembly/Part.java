package org.orrery.assembly;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.orrery.assembly.declaration.Declared;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Place;
import org.orrery.component.Input;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Port;

/** An instance or a hand-written service while it is being planned. */
final class Part {
    /** The most connectors in an array that the assembly sizes. */
    static final int MAX_ARRAY = 10_000;

    /** Why it is in the system. */
    enum Origin {
        INSTANCE,
        /** A rate group, divider or ticker. */
        SCHEDULE,
        SERVICE
    }

    private final Origin origin;
    private final ComponentDescriptor component;
    private final Map<Port, Integer> givenSizes = new HashMap<>();
    private final Map<Port, BitSet> taken = new HashMap<>();
    private Declared declared;

    Part(Declared declared, Origin origin, ComponentDescriptor component) {
        this.declared = declared.fittedTo(component);
        this.origin = origin;
        this.component = component;
    }

    String name() {
        return declared.name().text();
    }

    Place place() {
        return declared.name().place();
    }

    Origin origin() {
        return origin;
    }

    boolean inFeature() {
        return declared.inFeature();
    }

    ComponentDescriptor component() {
        return component;
    }

    /** What the files say under one of its keys. */
    Optional<Item> given(String key) {
        return declared.body().get(key);
    }

    /** What the files say for one of its settings. */
    Optional<Item> setting(String key) {
        return given("config").flatMap(config -> config instanceof Mapping map ? map.get(key) : Optional.empty());
    }

    /** Gives a setting a value that the planner worked out. It is checked like any other. */
    void set(String key, Item value) {
        Item config =
                given("config").filter(item -> !(item instanceof Item.Empty)).orElse(Mapping.empty(place()));
        if (config instanceof Mapping settings) {
            declared = new Declared(
                    declared.name(), inFeature(), declared.body().with("config", settings.with(key, value)));
        }
    }

    void size(Port array, int size) {
        givenSizes.put(array, size);
    }

    /** How many connectors a port can have. */
    int capacity(Port port) {
        return port.size() == Input.ANY ? givenSizes.getOrDefault(port, MAX_ARRAY) : Math.max(1, port.size());
    }

    /** How many connectors a port has, as it is wired so far. */
    int count(Port port) {
        return port.size() == Input.ANY
                ? givenSizes.getOrDefault(port, taken(port).length())
                : capacity(port);
    }

    /** The indexes of a port that are wired or spoken for. The set is live. */
    BitSet taken(Port port) {
        return taken.computeIfAbsent(port, unused -> new BitSet());
    }
}
