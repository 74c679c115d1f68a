package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Test;
import org.orrery.component.ServiceProperties;
import org.orrery.component.Severity;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.EventHistory;
import org.orrery.connector.Tick;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.Updates;
import org.orrery.model.Dictionary;
import org.orrery.model.Entry;
import org.orrery.model.EventDefinition;
import org.orrery.packed.Packer;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.wiring.BundleWiring;

/** Changes the standard components in the demo, under a stream of commands and with a member that notes its ticks. */
public class StandardSwapIT extends OnFelix {
    private static final List<String> ONE_INSTANCE_OF_EACH = List.of(
            "router",
            "commander",
            "fast",
            "fast-ticker",
            "fast-divider",
            "watchdog",
            "clock",
            "logger",
            "store",
            "monitor",
            "reporter",
            "parameters",
            "sequencer",
            "files",
            "fprime-file-uplink",
            "fprime-file-downlink",
            "cfdp",
            "faults",
            "arming",
            "supervisor",
            "recorder",
            "updater",
            "plant",
            "thermostat");
    private static final int IN_FLIGHT = 6;

    private final List<Integer> ticks = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger answered = new AtomicInteger();

    private ServiceRegistration<Tick> member;
    private Operator operator;
    private Updates updates;
    private String demo;
    private CompletableFuture<Void> stream = CompletableFuture.completedFuture(null);
    private volatile boolean ending;
    private int ordered;

    @After
    public void endTheStream() {
        ending = true;
        stream.exceptionally(reportedAlready -> null).join();
        member.unregister();
    }

    @Test
    public void swapsEachBundleForItselfAndRollsAllBackLosingNothing() throws Exception {
        startTheDemoAndTheStream();
        List<WeakReference<ClassLoader>> onTrial = new ArrayList<>();
        for (String instance : ONE_INSTANCE_OF_EACH) {
            RunningBundle bundle = bundleOf(instance);
            var report = updates.make(Update.swap(bundle.origin()));
            assertThat(report.paused()).containsAll(bundle.instances());
            onTrial.add(newestLoaderOf(bundle));
            awaitProgress();
        }
        assertThat(warnings()).isEmpty();

        assertThat(updates.rollBack().changes())
                .noneMatch(line -> line.contains("trial began") || line.contains("initial value"));

        assertNothingWasLost();
        assertThat(warnings()).hasSize(ONE_INSTANCE_OF_EACH.size()).containsOnly("reporter.Rolled_Back");
        operator.await("the retired class loaders to be collected", () -> {
            System.gc();
            return onTrial.stream().allMatch(loader -> loader.refersTo(null));
        });
    }

    @Test
    public void followsInstancesThatComeAndGoAndSettingsThatChange() throws Exception {
        startTheDemoAndTheStream();
        String more = demo.replace("\ninstances:\n", """
                  extra: {rate: 5 Hz, members: [spare.tick], queue-size: 100000, watchdog: {limit: 60 s}}
                instances:
                  spare: {type: Thermostat}
                  shelf: {type: HeatedPlate}
                """).replace("connections:\n", """
                connections:
                  - spare.sensor -> shelf.sensor
                  - spare.heater -> shelf.heater
                """);
        updates.make(Update.apply(write(more))
                .withOverrides(List.of(withFreePorts(
                        "logger.history=5000", "router.max-number-of-commands=200", "store.extra-channels=0"))));
        assertThat(operator.number("monitor.Dictionary_Hash"))
                .isEqualTo((double) operator.view().dictionary().hash());
        order("spare.Set_Point", "30");
        int gone = operator.idOf("spare.Set_Point");
        awaitProgress();

        updates.make(Update.apply(write(demo)).withOverrides(List.of(withFreePorts())));

        assertThat(operator.number("monitor.Dictionary_Hash"))
                .isEqualTo((double) operator.view().dictionary().hash());
        assertNothingWasLost();
        assertThat(warnings()).isEmpty();
        assertThat(operator.command(gone, new Packer(4).f32(30).packed())).isEqualTo(CommandOutcome.ID_ERROR);
    }

    private void startTheDemoAndTheStream() throws Exception {
        member = context.registerService(
                Tick.class,
                (time, count) -> ticks.add(count),
                new Hashtable<>(Map.of(ServiceProperties.INSTANCE, "probe", ServiceProperties.NAME, "tick")));
        // The group's queue and the watchdog's limit are wide, so that a busy machine is not taken for a fault.
        demo = Files.readString(HOME.resolve("demo.yaml"))
                        .replace(
                                "members: [plant.tick]",
                                "members: [plant.tick, probe.tick], queue-size: 100000, watchdog: {limit: 60 s}")
                        .replace(
                                "members: [thermostat.tick]",
                                "members: [thermostat.tick], queue-size: 100000, watchdog: {limit: 60 s}")
                + "services:\n  probe: {tick: Tick}\n";
        operator = start(write(demo), withFreePorts());
        updates = context.getService(context.getServiceReference(Updates.class));
        order("logger.Block_Severity", "COMMAND");
        order("logger.Block_Event", "router.Noop_Received");
        order("logger.Block_Event", "watchdog.Checks_Enabled");
        order("thermostat.Set_Point", "60");
        stream =
                CompletableFuture.runAsync(this::keepCommandsInFlight, task -> new Thread(task, "test-stream").start());
    }

    private void assertNothingWasLost() {
        awaitProgress();
        ending = true;
        stream.join();
        int sent = (ordered + answered.get()) & 0xFFFF;
        operator.await("the last command to be counted", () -> operator.number("router.Command_Success_Count") == sent);
        assertThat(operator.number("router.Command_Receive_Count")).isEqualTo(sent);
        assertThat(operator.number("commander.Late_Responses")).isZero();

        List<Integer> seen = List.copyOf(ticks);
        assertThat(seen).isEqualTo(IntStream.range(0, seen.size()).boxed().toList());
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
        assertThat(operator.number("thermostat.Set_Point")).isEqualTo(60);
        assertThat(eventsSoFar())
                .extracting(Entry::name)
                .contains("thermostat.Set_Point_Changed")
                .doesNotContain("router.Noop_Received");
    }

    /** Half wait in the router's queue again to be run, and half go to another instance. */
    private void keepCommandsInFlight() {
        Deque<CompletableFuture<CommandOutcome>> inFlight = new ArrayDeque<>();
        for (int sent = 0; !ending || !inFlight.isEmpty(); sent++) {
            if (!ending) {
                inFlight.add(
                        sent % 2 == 0 ? operator.submit("router.Noop") : operator.submit("watchdog.Enable_Checks"));
            }
            if (ending || inFlight.size() == IN_FLIGHT) {
                assertThat(inFlight.remove().join()).isEqualTo(CommandOutcome.SUCCESS);
                answered.incrementAndGet();
            }
            // Leaves the updates some of the processor.
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void awaitProgress() {
        int ticksBefore = ticks.size();
        int answeredBefore = answered.get();
        operator.await(
                "more ticks and answers",
                () -> stream.isDone() || (ticks.size() > ticksBefore && answered.get() > answeredBefore + IN_FLIGHT));
    }

    private void order(String command, String... arguments) {
        assertThat(operator.command(command, arguments)).as(command).isEqualTo(CommandOutcome.SUCCESS);
        ordered++;
    }

    /** A slip says only that the machine was slow. */
    private List<String> warnings() {
        return eventsSoFar().stream()
                .filter(event -> EnumSet.of(Severity.FATAL, Severity.WARNING_HI, Severity.WARNING_LO)
                        .contains(event.definition().severity()))
                .map(Entry::name)
                .filter(name -> !name.endsWith(".Cycle_Slip"))
                .toList();
    }

    private List<Entry<EventDefinition>> eventsSoFar() {
        operator.await(
                "the logger to catch up",
                () -> operator.instance("logger").queue().usedBytes() == 0);
        Dictionary dictionary = operator.view().dictionary();
        List<Entry<EventDefinition>> events = new ArrayList<>();
        context.getService(context.getServiceReference(EventHistory.class))
                .read(
                        0,
                        Integer.MAX_VALUE,
                        (time, id, parameters) -> events.add(dictionary
                                .events()
                                .byId(id)
                                .or(() -> dictionary.formerEvents().byId(id))
                                .orElseThrow()));
        return events;
    }

    private RunningBundle bundleOf(String instance) {
        return updates.bundles().stream()
                .filter(bundle -> bundle.instances().contains(instance))
                .findFirst()
                .orElseThrow();
    }

    private WeakReference<ClassLoader> newestLoaderOf(RunningBundle running) {
        Bundle newest = Stream.of(context.getBundles())
                .filter(bundle -> running.symbolicName().equals(bundle.getSymbolicName()))
                .max(Comparator.comparingLong(Bundle::getBundleId))
                .orElseThrow();
        return new WeakReference<>(newest.adapt(BundleWiring.class).getClassLoader());
    }

    private Path write(String assembly) throws IOException {
        return Files.writeString(folder.getRoot().toPath().resolve("demo.yaml"), assembly);
    }
}
