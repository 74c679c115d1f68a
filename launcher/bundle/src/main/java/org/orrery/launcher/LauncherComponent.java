package org.orrery.launcher;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Assembly;
import org.orrery.assembly.AssemblyException;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.Launcher;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.SimulationOptions;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** The launcher's service. Stopping its bundle, or the framework, stops the system. */
@Component(immediate = true)
public final class LauncherComponent implements Launcher {
    private final BundleContext context;
    private final Installer installer;
    private volatile @Nullable Deployment deployment;

    @Activate
    public LauncherComponent(BundleContext context) {
        this.context = context;
        installer = new Installer(context);
        // A framework stops its bundles last first, which would take the components from under the system.
        context.addBundleListener((SynchronousBundleListener) event -> {
            if (event.getType() == BundleEvent.STOPPING
                    && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
                deactivate();
            }
        });
    }

    @Override
    public RunningSystem start(LaunchOptions options) throws LaunchException {
        return start(options, Optional.empty());
    }

    @Override
    public RunningSystem simulate(LaunchOptions options, SimulationOptions simulation) throws LaunchException {
        return start(options, Optional.of(simulation));
    }

    private synchronized RunningSystem start(LaunchOptions options, Optional<SimulationOptions> simulated)
            throws LaunchException {
        Deployment earlier = deployment;
        if (earlier != null && !earlier.hasStopped()) {
            throw new LaunchException(earlier.name() + " is running in this framework. Stop it first");
        }
        Assembly assembly = read(options);
        Memory memory = new Memory(options.state(), assembly.name());
        Setup setup = memory.recall(assembly, options);
        Share share = Share.of(setup.plan(), options.node(), simulated.isPresent());
        installer.forgetEarlier();
        Deployment fresh = new Deployment(
                installer.install(setup, Map.of(), Set.of()), share, memory, options, simulated, context, installer);
        try {
            fresh.start();
        } catch (LaunchException | RuntimeException | Error e) {
            fresh.stop();
            throw e;
        }
        deployment = fresh;
        return fresh;
    }

    @Deactivate
    void deactivate() {
        Deployment running = deployment;
        if (running != null) {
            running.stop();
        }
    }

    private static Assembly read(LaunchOptions options) throws LaunchException {
        try {
            return Assembly.read(options.assembly(), options.home(), options.overrides());
        } catch (AssemblyException e) {
            throw new LaunchException(String.valueOf(e.getMessage()), e);
        }
    }
}
