package org.orrery.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.Incident;
import org.orrery.glue.Glue;
import org.orrery.launch.LaunchException;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.Platform;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.ComponentException;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.ComponentInstance;

/** Gives each instance its code, from its bundle's component factory, for as long as that bundle is active. */
final class Instantiator {
    private static final long DETACH_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Engine engine;
    private final Platform platform;
    private final Changes changes;
    private final Watch<Offer> factories;
    private final Publisher publisher;
    private final Consumer<String> onRestart;
    private final Map<String, ComponentInstance<?>> glues = new ConcurrentHashMap<>();
    private Installed installed;
    private boolean started;

    Instantiator(
            BundleContext context,
            Installed first,
            Engine engine,
            Platform platform,
            Changes changes,
            Consumer<String> onRestart) {
        this.onRestart = onRestart;
        this.platform = platform;
        this.engine = engine;
        this.changes = changes;
        installed = first;
        publisher = new Publisher(context, changes);
        factories = new Watch<>(
                context,
                "(" + ComponentConstants.COMPONENT_FACTORY + "=" + Glue.FACTORY + ")",
                changes,
                reference -> Offer.of(reference, Glue.CLASS_PROPERTY),
                this::changed);
    }

    /** Constructs every instance, and then publishes their inputs. */
    void open() throws LaunchException {
        publisher.open();
        factories.open();
        List<String> problems = new ArrayList<>();
        for (Instance instance : instances()) {
            try {
                instance.attach(keep(instance, newGlue(installed, instance.name())));
                problems.addAll(publisher.obstacles(instance));
            } catch (LaunchException e) {
                problems.add(e.getMessage());
            } catch (RuntimeException | LinkageError | AssertionError e) {
                problems.add(instance.name() + " could not be constructed: " + Incidents.describeRefusal(e));
            }
        }
        if (!problems.isEmpty()) {
            throw new LaunchException(String.join("\n", problems));
        }
        publisher.follow(instances());
        started = true;
    }

    void close() {
        publisher.close();
        glues.values().forEach(ComponentInstance::dispose);
        factories.close();
    }

    /** Has Declarative Services make the glue of an instance. The caller disposes of it, or hands it to {@link #follow}. */
    ComponentInstance<?> newGlue(Installed from, String instance) throws LaunchException {
        Offer offer = offerOf(from, instance);
        Object factory = factories
                .get(offer)
                .orElseThrow(() -> new LaunchException(
                        "no active bundle offers the component " + offer.className() + ", which " + instance
                                + " needs. Build its bundle with bnd, which writes its Service-Component header"));
        try {
            return newGlue(factory, instance);
        } catch (ComponentException e) {
            throw new LaunchException(
                    "the generated code of " + offer.className() + " cannot be loaded. Build its bundle again");
        }
    }

    Optional<Glue> glueOf(String instance) {
        return Optional.ofNullable(glues.get(instance)).map(glue -> (Glue) glue.getInstance());
    }

    /** Refuses inputs that an update would give an instance, if they could not be published. */
    void checkInputs(String instance, Map<String, Class<?>> connectorTypes) throws LaunchException {
        List<String> obstacles = publisher.obstacles(instance, connectorTypes);
        if (!obstacles.isEmpty()) {
            throw new LaunchException(String.join("\n", obstacles));
        }
    }

    /** Catches up with a transition, in which these glues constructed the instances that are new or renewed. */
    void follow(Installed next, Map<String, ComponentInstance<?>> fresh) {
        installed = next;
        for (String name : List.copyOf(glues.keySet())) {
            if (fresh.containsKey(name) || engine.instance(name).isEmpty()) {
                dispose(name);
            }
        }
        glues.putAll(fresh);
        publisher.follow(instances());
    }

    /** It does nothing while the instance's bundle is stopped, or while the instance is still leaving. */
    void restart(Instance instance) {
        Optional<Object> factory = factories.get(offerOf(installed, instance.name()));
        if (factory.isPresent() && !instance.isLeaving()) {
            takeDown(instance);
            bringUp(instance, factory.get());
            if (instance.isRunning()) {
                engine.incidents().report(Incident.RESTARTED, instance.name(), "", "", 0);
            }
        }
    }

    private void changed(Offer offer, Optional<Object> factory) {
        for (Instance instance : instances()) {
            if (started
                    && instance.spec().component().className().equals(offer.className())
                    && offerOf(installed, instance.name()).equals(offer)) {
                factory.ifPresentOrElse(found -> bringUp(instance, found), () -> takeDown(instance));
            }
        }
    }

    /** While the code before is still leaving, this is left to {@link #finishLeaving}. */
    private void bringUp(Instance instance, Object factory) {
        try {
            if (!instance.isLeaving()
                    && !instance.attachLate(keep(instance, newGlue(factory, instance.name())), publisher::update)) {
                takeDown(instance);
            } else if (instance.isRunning()) {
                onRestart.accept(instance.name());
            }
        } catch (RuntimeException | LinkageError | AssertionError e) {
            instance.failed("constructor", e);
        }
    }

    /** It is detached first, while its outputs can still carry the answers to the commands that were waiting. */
    private void takeDown(Instance instance) {
        if (instance.isRunning() && instance.detach(DETACH_NANOS).isPresent()) {
            engine.incidents()
                    .report(Incident.STALLED, instance.name(), "stop", "it will stop when its handler returns", 0);
            platform.spawn("stopping-" + instance.name(), () -> finishLeaving(instance));
        }
        publisher.update();
        dispose(instance.name());
    }

    /** Tears a slow instance down once it can be, and brings it up again if its bundle has started meanwhile. */
    private void finishLeaving(Instance instance) {
        AtomicBoolean gone = new AtomicBoolean();
        while (!gone.get() && !changes.isClosed()) {
            platform.sleep(POLL_NANOS);
            changes.make(() -> {
                if (instance.isQuiet() && instance.detach(DETACH_NANOS).isEmpty()) {
                    gone.set(true);
                    if (instances().contains(instance)) {
                        factories
                                .get(offerOf(installed, instance.name()))
                                .ifPresent(factory -> bringUp(instance, factory));
                    }
                }
            });
        }
    }

    private Glue keep(Instance instance, ComponentInstance<?> glue) {
        glues.put(instance.name(), glue);
        return (Glue) glue.getInstance();
    }

    private void dispose(String instance) {
        Optional.ofNullable(glues.remove(instance)).ifPresent(ComponentInstance::dispose);
    }

    private List<Instance> instances() {
        return installed.plan().instances().stream()
                .flatMap(spec -> engine.instance(spec.name()).stream())
                .toList();
    }

    private static ComponentInstance<?> newGlue(Object factory, String instance) {
        return ((ComponentFactory<?>) factory)
                .newInstance(FrameworkUtil.asDictionary(Map.of(ServiceProperties.INSTANCE, instance)));
    }

    private static Offer offerOf(Installed installed, String instance) {
        return Offer.of(
                installed.bundleOf(instance),
                installed.plan().instances().stream()
                        .filter(spec -> spec.name().equals(instance))
                        .findFirst()
                        .orElseThrow()
                        .component()
                        .className());
    }
}
