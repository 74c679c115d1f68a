package org.orrery.model;

/**
 * A parameter. Its component also has a channel of the same name with its value, and a command each to set and to save it.
 *
 * @param defaultText as {@link org.orrery.value.ValueText} prints it
 */
public record ParameterDefinition(String name, Type type, String description, String unit, String defaultText) {
    public String setCommand() {
        return name + "_Prm_Set";
    }

    public String saveCommand() {
        return name + "_Prm_Save";
    }
}
