package org.orrery.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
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
import org.orrery.launcher.store.SignedJar;
import org.orrery.launcher.store.StoreException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/**
 * What the launcher does for components, as the services of the feature {@code launcher}. The work runs on a thread of its own, since
 * the thread that asks is inside an instance.
 */
final class Errands implements Restarter, UpdateDesk {
    private static final String INSTANCE = "launcher";
    private static final long IDLE_SECONDS = 1;
    private static final UpdateReply STOPPING = new UpdateReply(Result.REFUSED, "the system is stopping");

    private interface Errand {
        void run() throws UpdateException;
    }

    private final Topology topology;
    private final Updater updater;
    private final Path state;
    private final Set<String> restarting = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Boolean> started = new CompletableFuture<>();
    private final ExecutorService worker =
            new ThreadPoolExecutor(0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "orrery-errands");
                thread.setDaemon(true);
                return thread;
            });

    Errands(Topology topology, Updater updater, Path state) {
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
                context.registerService(TrialClock.class, updater.clock(), named("trial")));
    }

    void start() {
        started.complete(true);
    }

    /** What has been asked for still runs, and is refused by a system that is stopping. */
    void stop() {
        started.complete(false);
        worker.shutdown();
    }

    @Override
    public boolean restart(String instance) {
        if (worker.isShutdown() || topology.engine().instance(instance).isEmpty()) {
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
        return pausesTheRequester ? reply.getNow(new UpdateReply(Result.BEGUN, "")) : reply.join();
    }

    private void begin(Errand errand) {
        begin(errand, new CompletableFuture<>());
    }

    private void begin(Errand errand, CompletableFuture<UpdateReply> reply) {
        try {
            worker.execute(() -> reply.complete(started.join() ? outcomeOf(errand) : STOPPING));
        } catch (RejectedExecutionException e) {
            reply.complete(STOPPING);
        }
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
