package org.orrery.assembly.declaration;

import java.util.List;
import java.util.Optional;
import org.orrery.assembly.location.Location;
import org.orrery.assembly.location.Locator;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.model.Buffers;

/**
 * An assembly with its features folded in. In each list, the features' entries come first.
 *
 * @param features the file of each, under every label by which it was reached
 * @param standard the inputs that take the standard wiring
 * @param complete false if a feature or a section could not be read, so that a name which seems unknown may be in it
 * @param allJarsListed false if an entry of {@code bundles}, or a feature of the user's, could not be read
 */
public record Declarations(
        String name,
        Buffers buffers,
        Locator locator,
        List<Location> features,
        List<ListedBundle> bundles,
        List<Declared> instances,
        List<Declared> services,
        List<Declared> rateGroups,
        List<Item> connections,
        Mapping standard,
        List<Item.Pair> nodes,
        Optional<Item> network,
        boolean complete,
        boolean allJarsListed) {

    /**
     * An entry under {@code bundles}.
     *
     * @param location empty for a bare name, which means a jar in the home
     */
    public record ListedBundle(Scalar name, Optional<Location> location) {}
}
