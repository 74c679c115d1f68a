package org.orrery.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orrery.component.Kind;
import org.orrery.component.Referent;

/**
 * One command that an instance interlocks. See {@link Referent#INTERLOCKED_COMMAND}.
 *
 * @param input the instance's input that is asked, or nothing if it has none of the right type
 */
public record Interlocking(Entry<CommandDefinition> command, String instance, Optional<String> input) {
    private static final String CONNECTOR_TYPE = "org.orrery.connector.Interlock";

    /** All that the settings of these instances ask for. A name that is not a command is passed over. */
    public static List<Interlocking> of(List<InstanceSpec> instances, Section<CommandDefinition> commands) {
        List<Interlocking> found = new ArrayList<>();
        for (InstanceSpec spec : instances) {
            for (Field setting : spec.component().settings().fields()) {
                if (setting.rule().orElse(null) instanceof Rule.RefersTo refers
                        && refers.referent() == Referent.INTERLOCKED_COMMAND) {
                    Object given = spec.settings().getOrDefault(setting.name(), List.of());
                    for (Object name : given instanceof List<?> names ? names : List.of(given)) {
                        commands.byName(name.toString())
                                .ifPresent(command -> found.add(new Interlocking(command, spec.name(), inputOf(spec))));
                    }
                }
            }
        }
        return found.stream().distinct().toList();
    }

    private static Optional<String> inputOf(InstanceSpec spec) {
        return spec.component().inputs().stream()
                .filter(input -> input.type().equals(CONNECTOR_TYPE) && input.kind() == Kind.SYNC && !input.isArrayed())
                .map(InputDefinition::name)
                .findFirst();
    }
}
