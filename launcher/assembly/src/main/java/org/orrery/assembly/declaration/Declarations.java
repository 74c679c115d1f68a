package org.orrery.assembly.declaration;

import java.nio.file.Path;
import java.util.List;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Item.Mapping;
import org.orrery.assembly.source.Item.Scalar;
import org.orrery.model.Buffers;

/**
 * An assembly with its features folded in. In each list, the features' entries come first.
 *
 * @param standard the inputs that take the standard wiring
 * @param complete false if a feature or a section could not be read, so that a name which seems unknown may be in it
 */
public record Declarations(
        String name,
        Buffers buffers,
        List<ListedBundle> bundles,
        List<Declared> instances,
        List<Declared> services,
        List<Declared> rateGroups,
        List<Item> connections,
        Mapping standard,
        boolean complete) {

    /**
     * An entry under {@code bundles}.
     *
     * @param folder that of the file which lists it
     */
    public record ListedBundle(Scalar name, Path folder) {}
}
