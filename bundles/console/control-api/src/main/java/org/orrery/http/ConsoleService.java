package org.orrery.http;

import java.net.URI;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Plan;
import org.orrery.assembly.RunningPlan;
import org.orrery.assembly.Traffic;
import org.orrery.component.Refusal;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.TimeSource;
import org.orrery.console.connector.Profiles;
import org.orrery.console.connector.SampleHistory;
import org.orrery.console.connector.ServerNews;
import org.orrery.console.connector.Timetable;
import org.orrery.control.operations.SystemAccess;
import org.orrery.control.wire.PrivateFolder;
import org.orrery.file.Folder;
import org.orrery.http.api.Api;
import org.orrery.http.api.Probe;
import org.orrery.launch.WebConsole;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Serves the console from the start of a system to its stop, and tends it once a second on a thread of its own. */
@Component(service = WebConsole.class, immediate = true)
public final class ConsoleService implements WebConsole, Probe {

    private static final long TEND_SECONDS = 1;

    private final RunningPlan plan;
    private final Optional<String> node;
    private final Api api;
    private final Site site;
    private final CountDownLatch closing = new CountDownLatch(1);
    private @Nullable Plan followed;
    private Optional<Listening> wanted = Optional.empty();

    // SCR takes a volatile field for a dynamic reference: the server stays open while the probe comes and goes.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable SampleHistory history;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable Profiles profiles;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable Timetable timetable;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, target = "(" + ServiceProperties.NAME + "=systemTime)")
    volatile @Nullable TimeSource clock;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    volatile @Nullable ServerNews news;

    @Activate
    public ConsoleService(
            BundleContext context,
            @Reference SystemAccess access,
            @Reference RunningPlan plan,
            @Reference Traffic traffic,
            @Reference Folder files) {
        this.plan = plan;
        node = access.system().node();
        PrivateFolder folder = new PrivateFolder(access.system().state().resolve("console"));
        api = new Api(access, plan, traffic, files, this, folder.path());
        site = new Site(
                folder,
                Stream.concat(api.routes().stream(), Stream.of(new Pages(context).route()))
                        .toList(),
                this::tell);
    }

    @Activate
    void open() {
        tendSite();
        Thread thread = new Thread(null, this::tend, "orrery-console", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    @Deactivate
    synchronized void close() {
        closing.countDown();
        site.close();
    }

    @Override
    public synchronized Optional<URI> link() {
        return site.link();
    }

    @Override
    public Optional<SampleHistory> history() {
        return Optional.ofNullable(history);
    }

    @Override
    public Optional<Profiles> profiles() {
        return Optional.ofNullable(profiles);
    }

    @Override
    public Optional<Timetable> timetable() {
        return Optional.ofNullable(timetable);
    }

    @Override
    public Optional<TimeSource> clock() {
        return Optional.ofNullable(clock);
    }

    private void tell(boolean serving, String text) {
        try {
            Optional.ofNullable(news).ifPresent(probe -> probe.tell(serving, text));
        } catch (Refusal stoppedMeanwhile) {
            // Its own stop is reported.
        }
    }

    private void tend() {
        try {
            while (!closing.await(TEND_SECONDS, TimeUnit.SECONDS)) {
                try {
                    tendSite();
                    api.keepUp();
                } catch (RuntimeException | OutOfMemoryError e) {
                    // This thread must live on, as nothing else cuts off the clients that have stalled.
                    Thread self = Thread.currentThread();
                    self.getUncaughtExceptionHandler().uncaughtException(self, e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** While nobody asks and nothing changes, next to nothing is allocated. */
    @SuppressWarnings("ReferenceEquality") // An update makes a new plan.
    private synchronized void tendSite() {
        if (closing.getCount() == 0) {
            return;
        }
        Plan now = plan.plan();
        if (now != followed) {
            followed = now;
            wanted = Listening.of(now, node);
            api.noteUpdate();
        }
        site.keep(wanted);
    }
}
