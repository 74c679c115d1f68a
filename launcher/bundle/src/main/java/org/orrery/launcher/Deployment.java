package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Endpoint;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RunningPlan;
import org.orrery.assembly.Traffic;
import org.orrery.component.SystemView;
import org.orrery.file.Folder;
import org.orrery.launch.LaunchException;
import org.orrery.launch.LaunchOptions;
import org.orrery.launch.NodeLink;
import org.orrery.launch.Recordings;
import org.orrery.launch.RunningSystem;
import org.orrery.launch.Simulation;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.Updates;
import org.orrery.launcher.store.ConfirmedRecord;
import org.orrery.runtime.Engine;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** One run of a system, from the starting of its bundles to their removal. */
final class Deployment implements RunningSystem {
    private static final long REGISTRATION_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long STOP_NANOS = TimeUnit.MILLISECONDS.toNanos(1200);

    private final LaunchOptions options;
    private final BundleContext context;
    private final Installer installer;
    private final Machine machine;
    private final Optional<Simulation> simulation;
    private final Topology topology;
    private final Updater updater;
    private final Optional<Fleet> fleet;
    private final Updates updates;
    private final Errands errands;
    private final Recorder recorder;
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();
    private final CountDownLatch stopRequest = new CountDownLatch(1);
    private volatile @Nullable List<String> laggards;

    Deployment(
            Installed first,
            Share share,
            Memory memory,
            LaunchOptions options,
            Optional<SimulationOptions> simulated,
            BundleContext context,
            Installer installer) {
        this.options = options;
        this.context = context;
        this.installer = installer;
        machine = new Machine(
                options, "data/" + ConfirmedRecord.stemOf(first.plan().name()), simulated);
        topology = new Topology(context, first, share, machine.platform());
        simulation = machine.simulate(topology);
        updater = new Updater(topology, installer, memory, options.home(), !machine.isSimulated());
        fleet = share.bridged() && share.node().isPresent()
                ? Optional.of(new Fleet(topology, updater, options.state()))
                : Optional.empty();
        updates = fleet.isPresent() ? fleet.get() : updater;
        errands = new Errands(topology, updates, updater.clock(), options.state());
        recorder = new Recorder(topology);
    }

    void start() throws LaunchException {
        plan().warnings().forEach(warning -> options.console().println("Warning: " + warning));
        installer.start(topology.current().bundles().values());
        if (fleet.isPresent()) {
            topology.bridges().open(plan(), node().orElseThrow(), options, context);
        }
        registrations.addAll(errands.offer(context));
        SlowStartNotice notice = new SlowStartNotice(options.console());
        try {
            topology.open();
        } finally {
            notice.cancel();
        }
        topology.bridges().start();
        Engine engine = topology.engine();
        if (!engine.awaitIdle(REGISTRATION_NANOS)) {
            options.console()
                    .println("Some queues have not emptied since set-up, so some commands may have no route yet");
        }
        engine.startAlarms();
        registrations.add(context.registerService(SystemView.class, engine, null));
        updater.start();
        fleet.ifPresent(Fleet::start);
        errands.start();
        registrations.add(context.registerService(Updates.class, updates, null));
        registrations.add(context.registerService(RunningPlan.class, (RunningPlan) this::plan, null));
        if (machine.meetsTheWorld()) {
            registrations.add(context.registerService(Traffic.class, this::countsOf, null));
            registrations.add(context.registerService(Folder.class, machine.files(), null));
        }
        registrations.add(context.registerService(RunningSystem.class, this, null));
    }

    boolean hasStopped() {
        return laggards != null;
    }

    @Override
    public String name() {
        return plan().name();
    }

    @Override
    public Path state() {
        return options.state();
    }

    @Override
    public Optional<String> node() {
        Share share = topology.share();
        return share.node()
                .or(() -> share.bridged() ? Optional.of(plan().nodes().get(0).name()) : Optional.empty());
    }

    @Override
    public List<NodeLink> links() {
        return topology.bridges().links();
    }

    @Override
    public Optional<Simulation> simulation() {
        return simulation;
    }

    @Override
    public Recordings recordings() {
        return recorder;
    }

    @Override
    public List<String> missing() {
        return topology.missing();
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
            machine.prepareToStop();
            updater.stop();
            errands.stop();
            recorder.systemIsStopping();
            left = topology.stop(STOP_NANOS);
            recorder.close();
            laggards = left;
            // The services stay until now, so that an operator's last command is answered and its last events can be
            // read.
            registrations.forEach(Deployment::withdraw);
            topology.close();
            machine.close();
            installer.uninstallAll();
        }
        return left;
    }

    private Plan plan() {
        return topology.current().plan();
    }

    private Optional<Traffic.Counts> countsOf(Endpoint output) {
        return topology.engine()
                .output(output.instance(), output.port(), output.index())
                .map(slot -> new Traffic.Counts(slot.calls(), slot.drops()));
    }

    private static void withdraw(ServiceRegistration<?> registration) {
        try {
            registration.unregister();
        } catch (IllegalStateException frameworkWasFirst) {
            // It has gone, which is all that was wanted.
        }
    }
}
