package org.orrery.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.orrery.assembly.Plan;
import org.orrery.component.ServiceProperties;
import org.orrery.connector.Incident;
import org.orrery.glue.Glue;
import org.orrery.launch.LaunchException;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.ComponentFactory;
import org.osgi.service.component.ComponentInstance;

/** Gives each instance its code, from its bundle's component factory, for as long as that bundle is active. */
final class Instantiator {
    private static final long DETACH_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Engine engine;
    private final Changes changes;
    private final List<Instance> instances;
    private final Watch<String> factories;
    private final Publisher publisher;
    private final Map<Instance, ComponentInstance<?>> glues = new ConcurrentHashMap<>();
    private boolean started;

    Instantiator(BundleContext context, Plan plan, Engine engine, Changes changes) {
        this.engine = engine;
        this.changes = changes;
        instances = plan.instances().stream()
                .map(spec -> engine.instance(spec.name()).orElseThrow())
                .toList();
        publisher = new Publisher(context, instances, changes);
        factories = new Watch<>(
                context,
                "(" + ComponentConstants.COMPONENT_FACTORY + "=" + Glue.FACTORY + ")",
                changes,
                reference -> Optional.ofNullable((String) reference.getProperty(Glue.CLASS_PROPERTY)),
                this::changed);
    }

    /** Constructs every instance, and then publishes their inputs. */
    void open() throws LaunchException {
        publisher.open();
        factories.open();
        List<String> problems = new ArrayList<>();
        for (Instance instance : instances) {
            problems.addAll(publisher.obstacles(instance));
            Optional<Object> factory = factories.get(className(instance));
            if (factory.isEmpty()) {
                problems.add(
                        "no active bundle offers the component " + className(instance) + ", which " + instance.name()
                                + " needs. Build its bundle with bnd, which writes its Service-Component header");
                continue;
            }
            try {
                instance.attach(newGlue(instance, factory.get()));
            } catch (RuntimeException | LinkageError | AssertionError e) {
                problems.add(instance.name() + " could not be constructed: " + describe(e));
            }
        }
        if (!problems.isEmpty()) {
            throw new LaunchException(String.join("\n", problems));
        }
        instances.forEach(publisher::publish);
        started = true;
    }

    void close() {
        publisher.close();
        glues.values().forEach(ComponentInstance::dispose);
        factories.close();
    }

    private void changed(String className, Optional<Object> factory) {
        for (Instance instance : instances) {
            if (started && className(instance).equals(className)) {
                factory.ifPresentOrElse(found -> bringUp(instance, found), () -> takeDown(instance));
            }
        }
    }

    /** While the code before is still leaving, this is left to {@link #finishLeaving}. */
    private void bringUp(Instance instance, Object factory) {
        try {
            if (!instance.isLeaving()
                    && !instance.attachLate(newGlue(instance, factory), () -> publisher.publish(instance))) {
                takeDown(instance);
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
            Thread waiter = new Thread(() -> finishLeaving(instance), "stopping-" + instance.name());
            waiter.setDaemon(true);
            waiter.start();
        }
        publisher.withdraw(instance);
        Optional.ofNullable(glues.remove(instance)).ifPresent(ComponentInstance::dispose);
    }

    /** Tears a slow instance down once it can be, and brings it up again if its bundle has started meanwhile. */
    private void finishLeaving(Instance instance) {
        AtomicBoolean gone = new AtomicBoolean();
        while (!gone.get() && !changes.isClosed()) {
            LockSupport.parkNanos(POLL_NANOS);
            changes.make(() -> {
                if (instance.isQuiet() && instance.detach(DETACH_NANOS).isEmpty()) {
                    gone.set(true);
                    factories.get(className(instance)).ifPresent(factory -> bringUp(instance, factory));
                }
            });
        }
    }

    private Glue newGlue(Instance instance, Object factory) {
        ComponentInstance<?> made = ((ComponentFactory<?>) factory)
                .newInstance(FrameworkUtil.asDictionary(Map.of(ServiceProperties.INSTANCE, instance.name())));
        glues.put(instance, made);
        return (Glue) made.getInstance();
    }

    private static String className(Instance instance) {
        return instance.spec().component().className();
    }

    /** A constructor refuses its settings with an IllegalArgumentException, whose message is meant for the user. */
    private static String describe(Throwable fault) {
        if (fault instanceof IllegalArgumentException && fault.getMessage() != null) {
            return fault.getMessage();
        }
        return fault.getCause() == null ? fault.toString() : fault + ", caused by " + fault.getCause();
    }
}
