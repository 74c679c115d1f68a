package org.orrery.model;

/** An input or output connector of a component. */
public sealed interface Port permits InputDefinition, OutputDefinition {
    String name();

    /** The class name of the connector type. */
    String type();

    Role role();

    /** 0 for a single connector; else the size of the array, or {@link org.orrery.component.Input#ANY}. */
    int size();

    String description();

    default boolean isArrayed() {
        return size() != 0;
    }

    /** Whether a typed name means this connector. */
    default boolean answersTo(String typed) {
        return Names.match(name(), typed) || (role() != Role.NONE && Names.match(role().usualName(), typed));
    }
}
