package org.orrery.itests.simulator;

import org.orrery.assembly.Connection;

/**
 * Where a handler is called: one index of an input, a command, an alarm or a hook.
 *
 * @param type the class name of an input's connector type, or else the kind of handler
 */
record Site(String instance, String name, int index, String type) {
    static final String COMMAND = "command";
    static final String ALARM = "alarm";
    static final String RESUME = "resume";

    static Site of(Connection wire) {
        return new Site(wire.to().instance(), wire.to().port(), wire.to().index(), wire.type());
    }

    boolean is(String otherInstance, String otherName) {
        return instance.equals(otherInstance) && name.equals(otherName);
    }

    boolean takes(Class<?> connectorType) {
        return type.equals(connectorType.getName());
    }

    /** The same on every Java, which a record's own hash need not be. */
    long key() {
        return (instance.hashCode() * 31L + name.hashCode()) * 31 + index;
    }

    @Override
    public String toString() {
        return instance + "." + name + (index == 0 ? "" : "[" + index + "]");
    }
}
