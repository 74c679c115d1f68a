package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.component.SystemView;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.RunningSystem;
import org.orrery.runtime.Engine;
import org.orrery.runtime.platform.LivePlatform;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** One run of a plan, from the installing of its bundles to their removal. */
final class Deployment implements RunningSystem {
    private static final long REGISTRATION_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long STOP_NANOS = TimeUnit.MILLISECONDS.toNanos(1200);
    private static final long CLOSE_LOGS_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Plan plan;
    private final LaunchOptions options;
    private final BundleContext context;
    private final Installer installer;
    private final LivePlatform platform;
    private final Engine engine;
    private final Changes changes = new Changes();
    private final Instantiator instantiator;
    private final Binder binder;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private final CountDownLatch stopRequest = new CountDownLatch(1);
    private volatile @Nullable List<String> laggards;

    Deployment(Plan plan, LaunchOptions options, BundleContext context, Installer installer) {
        this.plan = plan;
        this.options = options;
        this.context = context;
        this.installer = installer;
        platform = new LivePlatform(options.state(), options.console());
        engine = new Engine(plan.instances(), plan.buffers(), platform);
        instantiator = new Instantiator(context, plan, engine, changes);
        binder = new Binder(context, plan, engine, changes);
    }

    void start() throws LaunchException {
        plan.warnings().forEach(warning -> options.console().println("Warning: " + warning));
        installer.install(plan.bundles());
        SlowStartNotice notice = new SlowStartNotice(options.console());
        changes.begin();
        try {
            binder.open();
            instantiator.open();
            List<String> failures = engine.setUp();
            if (!failures.isEmpty()) {
                throw new LaunchException(String.join("\n", failures));
            }
            binder.startReporting();
        } finally {
            changes.end();
            notice.cancel();
        }
        if (!engine.awaitIdle(REGISTRATION_NANOS)) {
            options.console()
                    .println("Some queues have not emptied since set-up, so some commands may have no route yet");
        }
        engine.startAlarms();
        registrations.add(context.registerService(SystemView.class, engine, null));
        registrations.add(context.registerService(RunningSystem.class, this, null));
    }

    boolean hasStopped() {
        return laggards != null;
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public Path state() {
        return options.state();
    }

    @Override
    public List<String> missing() {
        return binder.missing();
    }

    @Override
    public void requestStop() {
        stopRequest.countDown();
    }

    @Override
    public void awaitStopRequest() throws InterruptedException {
        stopRequest.await();
    }

    @Override
    public synchronized List<String> stop() {
        List<String> left = laggards;
        if (left == null) {
            requestStop();
            changes.close();
            left = List.copyOf(engine.stop(StopOrder.of(plan), STOP_NANOS));
            laggards = left;
            // The services stay until now, so that an operator's last command is answered and its last events can be
            // read.
            registrations.forEach(Deployment::withdraw);
            binder.close();
            instantiator.close();
            // A handler that was left behind in the middle of a write holds its log for ever.
            platform.runWithin("close-logs", platform::close, CLOSE_LOGS_NANOS);
            installer.uninstall();
        }
        return left;
    }

    private static void withdraw(ServiceRegistration<?> registration) {
        try {
            registration.unregister();
        } catch (IllegalStateException frameworkWasFirst) {
            // It has gone, which is all that was wanted.
        }
    }
}
