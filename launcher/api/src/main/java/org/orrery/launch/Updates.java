package org.orrery.launch;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Changes a running system. It is an OSGi service for as long as the system runs. Any thread may call it, except from
 * within a component's handler, and calls take turns.
 *
 * <p>Whatever throws {@link UpdateException} has left the system as it was.
 */
@ProviderType
public interface Updates {

    /** Says what an update would change. It makes every check that needs no component's code to run. */
    UpdateReport preview(Update update) throws UpdateException;

    /** Makes all of an update, or none. A swapped bundle is on trial afterwards. */
    UpdateReport make(Update update) throws UpdateException;

    /**
     * Ends the trial, and has every later start use what runs now.
     *
     * @return the bundles that were on trial
     */
    List<RunningBundle> confirm() throws UpdateException;

    /** Ends the trial by returning to the confirmed bundles, with the state carried back. */
    UpdateReport rollBack() throws UpdateException;

    /** Whether a jar has the content of a bundle that runs now. It is refused if it is not a whole bundle. */
    boolean runs(Path jar) throws UpdateException;

    /** The bundles whose components have instances. This never waits for an update. */
    List<RunningBundle> bundles();
}
