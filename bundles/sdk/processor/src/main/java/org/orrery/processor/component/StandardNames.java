package org.orrery.processor.component;

import java.util.EnumMap;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.orrery.component.StandardPorts;
import org.orrery.model.Role;

/** The names of the connectors that a component has without declaring them. */
final class StandardNames {
    private final Map<Role, String> given = new EnumMap<>(Role.class);

    StandardNames(ComponentClass component) {
        TypeElement element = component.element();
        StandardPorts declared = element.getAnnotation(StandardPorts.class);
        if (declared != null) {
            component.round().check(element, () -> {
                give(Role.COMMANDS, declared.commands(), element);
                give(Role.RESPONSES, declared.responses(), element);
                give(Role.EVENTS, declared.events(), element);
                give(Role.TELEMETRY, declared.telemetry(), element);
                give(Role.TIME, declared.time(), element);
            });
        }
    }

    String of(Role role) {
        return given.getOrDefault(role, role.usualName());
    }

    private void give(Role role, String name, Element at) {
        given.put(role, GivenNames.orElse(name, role.usualName(), at));
    }
}
