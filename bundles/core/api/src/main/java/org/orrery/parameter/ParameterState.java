package org.orrery.parameter;

import org.orrery.model.ParameterDefinition;
import org.orrery.value.ValueText;

/**
 * The value that a parameter has.
 *
 * @param name in full
 * @param text as {@link ValueText} prints it
 */
public record ParameterState(String name, ParameterDefinition definition, String text, Origin origin) {
    /** Where a value came from. */
    public enum Origin {
        /** It has been given no value, or none that it could take. */
        DEFAULT,
        SAVED,
        /** By a command or a table, since the system started. */
        SET,
        /** It has been put back to its default since the system started. */
        RESET
    }

    public static ParameterState ofDefault(String name, ParameterDefinition definition, Origin origin) {
        return new ParameterState(name, definition, defaultOf(definition), origin);
    }

    public boolean differsFromDefault() {
        return !text.equals(defaultOf(definition));
    }

    public StoredValue stored() {
        return new StoredValue(name, StoredValue.nameOf(definition.type()), text, definition.unit());
    }

    /** Not every JDK prints a float as the one that compiled the component did. */
    private static String defaultOf(ParameterDefinition definition) {
        return ValueText.normal(definition.type(), definition.defaultText());
    }
}
