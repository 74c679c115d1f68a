package org.orrery.component;

/**
 * The properties of an input connector's OSGi service. A hand-written bundle sets them on a service to have it wired like
 * any other input, and filters on them to find one.
 */
public final class ServiceProperties {
    /** The name of the instance. */
    public static final String INSTANCE = "orrery.instance";

    /** The name of the input, as its component declares it. */
    public static final String NAME = "orrery.name";

    /** The index within an arrayed input, from 0. A service without it has index 0. */
    public static final String INDEX = "orrery.index";

    private ServiceProperties() {}
}
