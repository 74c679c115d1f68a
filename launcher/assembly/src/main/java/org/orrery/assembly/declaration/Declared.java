package org.orrery.assembly.declaration;

import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;

/**
 * An instance, rate group or service.
 *
 * @param name with its prefixes, and where it was declared
 * @param inFeature whether that was in a feature
 * @param body what every file that names it says, a later file over an earlier
 */
public record Declared(Scalar name, boolean inFeature, Mapping body) {
    public Declared amendedBy(Mapping later) {
        return new Declared(name, inFeature, body.merge(later));
    }
}
