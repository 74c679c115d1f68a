package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.After;
import org.orrery.connector.Tick;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Probe;
import org.orrery.itests.workshop.Specimens;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;
import org.orrery.model.Dictionary;
import org.osgi.framework.Bundle;

/** A system of {@link Specimens} that a test changes while it runs. */
public abstract class WithUpdates extends OnFelix {
    static final String ONE_COUNTER = """
            instances:
              counter: {type: Counter}
            """;

    /** Its group has room for every tick of a test, so only a fault of the product can lose one. */
    static final String TICKED_COUNTER = ONE_COUNTER + """
            rate-groups:
              fast: {rate: 1 kHz, members: [counter.tick], queue-size: 4000000, watchdog: false}
            """;

    Operator operator;
    Updates updates;
    private Path[] listed = {};

    /** JUnit runs this before the stop, which a thread that is still held would spoil. */
    @After
    public void letGo() {
        Probe.reset();
    }

    void run(String lines, Draft... bundles) throws Exception {
        run(lines, Stream.of(bundles).map(Draft::jar).toArray(Path[]::new));
    }

    void run(String lines, Path... jars) throws Exception {
        listed = jars;
        operator = start(lines, jars);
        updates = operator.updates();
        // These two would push the events that a test waits for out of the history.
        operator.order("logger.Block_Severity", "COMMAND");
        if (operator.view().dictionary().events().byName("fast.Cycle_Slip").isPresent()) {
            operator.order("logger.Block_Event", "fast.Cycle_Slip");
        }
    }

    /** Stops the system, and starts what its assembly file says now. */
    void restart() throws Exception {
        stop();
        operator = start(file("test.yaml"));
        updates = operator.updates();
    }

    void stop() {
        assertThat(operator.system().stop()).isEmpty();
    }

    UpdateReport swap(Draft draft) throws UpdateException {
        return updates.make(Update.swap(draft.jar()));
    }

    /** Rewrites the assembly file, with the same bundles and any more. */
    Update rewritten(String lines, Draft... more) throws IOException {
        Stream<Path> jars = Stream.concat(Stream.of(listed), Stream.of(more).map(Draft::jar));
        return Update.apply(assembly("core", lines, jars.toArray(Path[]::new)));
    }

    UpdateReport apply(String lines, Draft... more) throws Exception {
        return updates.make(rewritten(lines, more));
    }

    /** Shows that an update is refused for a cause, and leaves the bundles and ids as they were. */
    void assertRefused(Update update, String... cause) {
        List<RunningBundle> bundles = updates.bundles();
        Bundle[] installed = context.getBundles();
        Map<String, Integer> ids = ids();
        assertThatExceptionOfType(UpdateException.class)
                .isThrownBy(() -> updates.make(update))
                .withMessageContainingAll(cause);
        assertThat(updates.bundles()).isEqualTo(bundles);
        assertThat(context.getBundles()).containsExactlyInAnyOrder(installed);
        assertThat(ids()).isEqualTo(ids);
    }

    void assertRefused(Draft draft, String... cause) {
        assertRefused(Update.swap(draft.jar()), cause);
    }

    /** Asks a counter which version it is, and what it has added up. */
    void assertCounter(String name, int version, double total) {
        operator.order(name + ".Report");
        assertThat(operator.number(name + ".Version")).as(name + "'s version").isEqualTo(version);
        assertThat(operator.number(name + ".Total")).as(name + "'s total").isEqualTo(total);
    }

    RunningBundle running(Draft draft) {
        return updates.bundles().stream()
                .filter(bundle -> bundle.symbolicName().equals(draft.symbolicName()))
                .findFirst()
                .orElseThrow();
    }

    boolean counterIsOnTrial() {
        return running(COUNTER).onTrial();
    }

    /** Every id in the dictionary, under a key such as {@code command counter.Add}. */
    Map<String, Integer> ids() {
        Dictionary dictionary = operator.view().dictionary();
        Map<String, Integer> ids = new TreeMap<>();
        dictionary.commands().all().forEach(entry -> ids.put("command " + entry.name(), entry.id()));
        dictionary.events().all().forEach(entry -> ids.put("event " + entry.name(), entry.id()));
        dictionary.channels().all().forEach(entry -> ids.put("channel " + entry.name(), entry.id()));
        return ids;
    }

    void assertNoIdMoved(Map<String, Integer> before) {
        Map<String, Integer> kept = ids();
        kept.keySet().retainAll(before.keySet());
        assertThat(before).containsAllEntriesOf(kept);
    }

    /** The console's thread starts with the first line, so this has one printed first. */
    Footprint footprint() {
        operator.order("clock.Use_Host_Time");
        operator.await(
                "a line on the console",
                () -> console.toString(StandardCharsets.UTF_8).contains("clock."));
        return Footprint.of(context);
    }

    /** Ticks an input from the test's thread. */
    void tick(String instance, String input, int count) {
        operator.input(instance, input, Tick.class).orElseThrow().tick(0, count);
    }

    Path file(String name) {
        return folder.getRoot().toPath().resolve(name);
    }

    /** Runs something that may block, on a thread of its own. */
    static <T> Future<T> meanwhile(Callable<T> work) {
        java.util.concurrent.FutureTask<T> task = new java.util.concurrent.FutureTask<>(work);
        Thread thread = new Thread(task, "test-meanwhile");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    static <T> T resultOf(Future<T> work) throws Exception {
        return work.get(Operator.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }
}
