package org.orrery.control.operations;

import java.util.List;
import org.orrery.component.InstanceView;
import org.orrery.component.SystemView;
import org.orrery.model.Definition;
import org.orrery.model.Entry;
import org.orrery.model.Names;
import org.orrery.model.Section;

/** Finds what belongs to an instance. */
public final class Instances {
    private Instances() {}

    static <D extends Definition> List<Entry<D>> entriesOf(String typedInstance, Section<D> section) {
        return section.all().stream()
                .filter(entry -> Names.match(ownerOf(entry), typedInstance))
                .toList();
    }

    /** How often the instances that have an input of a connector type have been started again, in all. */
    public static long restartsBehind(Class<?> connector, SystemView view) {
        return view.instances().stream()
                .filter(instance -> instance.restarts() > 0)
                .filter(instance -> instance.spec().component().inputs().stream()
                        .anyMatch(input -> input.type().equals(connector.getName())))
                .mapToLong(InstanceView::restarts)
                .sum();
    }

    public static String ownerOf(Entry<?> entry) {
        return entry.name().substring(0, entry.name().lastIndexOf('.'));
    }
}
