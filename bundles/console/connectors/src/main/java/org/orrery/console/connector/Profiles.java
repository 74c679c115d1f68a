package org.orrery.console.connector;

import java.util.Optional;
import org.orrery.component.Connector;

/** Reads where the time of the rate groups has gone. This allocates. */
@Connector
@FunctionalInterface
public interface Profiles {

    /** Nothing until the group has ended a cycle. */
    Optional<Profile> of(String group);
}
