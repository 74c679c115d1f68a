package org.orrery.control.operations;

import java.util.List;
import org.orrery.model.Definition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;

/** Finds what belongs to an instance. */
final class Instances {
    private Instances() {}

    static <D extends Definition> List<Entry<D>> entriesOf(String typedInstance, Section<D> section) {
        return section.all().stream()
                .filter(entry -> Names.match(ownerOf(entry), typedInstance))
                .toList();
    }

    static String ownerOf(Entry<?> entry) {
        return entry.name().substring(0, entry.name().lastIndexOf('.'));
    }
}
