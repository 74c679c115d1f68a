package org.orrery.launch;

import org.osgi.annotation.versioning.ProviderType;

/** The service of the launcher bundle. A framework runs one system at a time. */
@ProviderType
public interface Launcher {
    /**
     * Reads an assembly, installs the bundles that it needs and starts it. When this returns, commands work.
     *
     * @throws LaunchException if it cannot start. Whatever had started is stopped again
     */
    RunningSystem start(LaunchOptions options) throws LaunchException;

    /** The same, on a virtual clock. The system then has a {@link RunningSystem#simulation}. */
    RunningSystem simulate(LaunchOptions options, SimulationOptions simulation) throws LaunchException;
}
