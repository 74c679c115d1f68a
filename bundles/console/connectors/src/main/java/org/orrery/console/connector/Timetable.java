package org.orrery.console.connector;

import java.util.List;
import java.util.Map;
import org.orrery.component.Connector;

/** Takes what the assembly says of its rate groups, which they themselves do not know. */
@Connector
@FunctionalInterface
public interface Timetable {

    /**
     * One group.
     *
     * @param periodNanos 0 if it is wired by hand
     */
    record Group(double periodNanos, List<String> members) {}

    /** The figures of a group that has changed or gone are forgotten. It may be told the same again and again. */
    void follow(Map<String, Group> groups);
}
