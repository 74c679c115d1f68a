package org.orrery.model;

import java.util.Optional;

/**
 * An argument, a field of a record, or a setting.
 *
 * @param defaultText for a setting that may be left out, its value as it would be typed
 * @param rule for a setting, what else an assembly must keep to
 */
public record Field(String name, Type type, String description, Optional<String> defaultText, Optional<Rule> rule) {
    public Field(String name, Type type, String description, Optional<String> defaultText) {
        this(name, type, description, defaultText, Optional.empty());
    }

    public Field(String name, Type type) {
        this(name, type, "", Optional.empty());
    }
}
