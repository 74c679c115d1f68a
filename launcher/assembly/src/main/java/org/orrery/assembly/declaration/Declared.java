package org.orrery.assembly.declaration;

import java.util.List;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Pair;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Names;

/**
 * An instance, rate group or service.
 *
 * @param name with its prefixes, and where it was declared
 * @param inFeature whether that was in a feature
 * @param body what every file that names it says, a later file over an earlier
 */
public record Declared(Scalar name, boolean inFeature, Mapping body) {
    /** Where the body keeps the settings that were meant for the component before. No file can have this key. */
    private static final String FORMER_CONFIG = "former-config";

    public Declared amendedBy(Mapping later) {
        return new Declared(name, inFeature, body.merge(later));
    }

    /** With another component, which inherits the settings that have been given so far. */
    Declared retyped(Item type) {
        Item config = body.get("config").orElse(new Item.Empty(type.place()));
        return new Declared(name, inFeature, body.with("type", type).with(FORMER_CONFIG, config));
    }

    /** Without the inherited settings that the component does not have. One that was given to it stays, to be refused. */
    public Declared fittedTo(ComponentDescriptor component) {
        if (!(body.get(FORMER_CONFIG).orElse(null) instanceof Mapping former
                && body.get("config").orElse(null) instanceof Mapping config)) {
            return this;
        }
        List<Pair> kept = config.pairs().stream()
                .filter(pair -> !former.pairs().contains(pair)
                        || component.settings().fields().stream()
                                .anyMatch(field ->
                                        Names.match(field.name(), pair.key().text())))
                .toList();
        return new Declared(name, inFeature, body.with("config", new Mapping(config.place(), kept)));
    }
}
