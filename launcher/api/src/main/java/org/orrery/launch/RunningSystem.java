package org.orrery.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A system that has started. While it runs it is an OSGi service, and so is its {@code org.orrery.component.SystemView}.
 * Any thread may call it.
 */
@ProviderType
public interface RunningSystem {
    /** The name that the assembly gives. */
    String name();

    Path state();

    /** Which node of a split assembly this is, or none if all of it runs here. A simulation is seen from the first. */
    Optional<String> node();

    /** That node's links, as they are now. The first node has one to every other. */
    List<NodeLink> links();

    /** The controls of its clock, if that is a virtual one. */
    Optional<Simulation> simulation();

    Recordings recordings();

    /** For each service that an output is wired to and that is not there now, a line that names both. */
    List<String> missing();

    /** Asks whoever started the system to stop it. */
    void requestStop();

    /** Returns once a stop has been requested or has begun. */
    void awaitStopRequest() throws InterruptedException;

    /**
     * Stops the system in order, within a second and a half: the clocks stop, the queues drain, and the instances are torn
     * down in reverse. A second call waits for the first.
     *
     * @return a line for each instance that did not stop in time
     */
    List<String> stop();
}
