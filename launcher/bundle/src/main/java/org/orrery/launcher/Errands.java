package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.Restarter;
import org.orrery.connector.TrialClock;
import org.orrery.connector.UpdateDesk;
import org.orrery.connector.UpdateReply;
import org.orrery.connector.UpdateReply.Result;
import org.orrery.connector.UpdateRequest;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.Updates;
import org.orrery.launcher.store.SignedJar;
import org.orrery.launcher.store.StoreException;
import org.orrery.runtime.gate.Waiting;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * What the launcher does for components, as the services of the feature {@code launcher}. The work runs on a thread of its own, since
 * the thread that asks is inside an instance.
 */
final class Errands implements Restarter, UpdateDesk {
    private static final String INSTANCE = "launcher";
    private static final UpdateReply STOPPING = new UpdateReply(Result.REFUSED, "the system is stopping");

    private interface Errand {
        void run() throws UpdateException;
    }

    private final Topology topology;
    private final Updates updater;
    private final TrialClock clock;
    private final Path state;
    private final Set<String> restarting = ConcurrentHashMap.newKeySet();

    // This object's monitor guards these three.
    private final Queue<Runnable> backlog = new ArrayDeque<>();
    private boolean started;
    private boolean working;

    private volatile boolean stopped;

    Errands(Topology topology, Updates updater, TrialClock clock, Path state) {
        this.clock = clock;
        this.topology = topology;
        this.updater = updater;
        this.state = state;
    }

    /** Offers the services. What is asked of them waits for {@link #start}. */
    List<ServiceRegistration<?>> offer(BundleContext context) {
        SignedJar.sweep(state);
        return List.of(
                context.registerService(Restarter.class, this, named("restart")),
                context.registerService(UpdateDesk.class, this, named("updates")),
                context.registerService(TrialClock.class, clock, named("trial")));
    }

    synchronized void start() {
        started = true;
        ensureAThread();
    }

    /** What has been asked for and has not begun is refused. */
    void stop() {
        stopped = true;
        start();
    }

    @Override
    public boolean restart(String instance) {
        if (stopped || topology.engine().instance(instance).isEmpty()) {
            return false;
        }
        if (restarting.add(instance)) {
            begin(() -> {
                restarting.remove(instance);
                topology.restart(instance);
            });
        }
        return true;
    }

    @Override
    public UpdateReply carryOut(UpdateRequest request) {
        Optional<RunningBundle> own = updater.bundles().stream()
                .filter(bundle -> bundle.instances().contains(request.requester()))
                .findFirst();
        if (request instanceof UpdateRequest.Swap swap) {
            return swap(swap, own.map(RunningBundle::symbolicName));
        } else if (request instanceof UpdateRequest.Confirm) {
            return reply(updater::confirm, false);
        }
        return reply(updater::rollBack, own.filter(RunningBundle::onTrial).isPresent());
    }

    private UpdateReply swap(UpdateRequest.Swap request, Optional<String> requestersBundle) {
        try {
            SignedJar jar = SignedJar.admit(request.jar(), request.trustedKeys(), state);
            Errand errand = () -> {
                try (jar) {
                    updater.make(Update.swap(jar.file()).withTimeLimit(request.timeLimit()));
                }
            };
            return reply(errand, requestersBundle.equals(Optional.of(jar.symbolicName())));
        } catch (StoreException e) {
            return new UpdateReply(Result.UNFIT, String.valueOf(e.getMessage()));
        }
    }

    private UpdateReply reply(Errand errand, boolean pausesTheRequester) {
        CompletableFuture<UpdateReply> reply = new CompletableFuture<>();
        begin(errand, reply);
        if (!pausesTheRequester) {
            topology.platform().await(reply::isDone, Waiting.FOR_EVER);
        }
        return reply.getNow(new UpdateReply(Result.BEGUN, ""));
    }

    private void begin(Errand errand) {
        begin(errand, new CompletableFuture<>());
    }

    private synchronized void begin(Errand errand, CompletableFuture<UpdateReply> reply) {
        if (stopped) {
            reply.complete(STOPPING);
        } else {
            backlog.add(() -> reply.complete(stopped ? STOPPING : outcomeOf(errand)));
            ensureAThread();
        }
    }

    /** The thread ends when it runs out of work, and so keeps nothing of the code that it has run. */
    private void ensureAThread() {
        if (started && !working && !backlog.isEmpty()) {
            working = true;
            topology.platform().spawn("errands", () -> {
                for (Runnable errand = next(); errand != null; errand = next()) {
                    errand.run();
                }
            });
        }
    }

    private synchronized @Nullable Runnable next() {
        working = !backlog.isEmpty();
        return backlog.poll();
    }

    /** Somebody may be waiting for the reply, so there is one whatever is thrown. */
    private UpdateReply outcomeOf(Errand errand) {
        try {
            errand.run();
            return new UpdateReply(Result.DONE, "");
        } catch (UpdateException e) {
            return new UpdateReply(Result.REFUSED, String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error fault) {
            String reason = "it failed with " + fault;
            new Bulletin(topology.engine().incidents()).refused("request", reason);
            return new UpdateReply(Result.REFUSED, reason);
        }
    }

    private static java.util.Dictionary<String, String> named(String input) {
        return FrameworkUtil.asDictionary(Map.of(ServiceProperties.INSTANCE, INSTANCE, ServiceProperties.NAME, input));
    }
}
