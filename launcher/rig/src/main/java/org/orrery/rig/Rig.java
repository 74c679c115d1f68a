package org.orrery.rig;

import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.orrery.embed.EmbeddedSystem;
import org.orrery.embed.Embedding;
import org.orrery.launch.LaunchException;
import org.orrery.launch.Outcome;
import org.orrery.launch.Reading;
import org.orrery.launch.Simulation;
import org.orrery.launch.SimulationOptions;
import org.orrery.launch.SystemEvent;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.osgi.framework.BundleContext;

/**
 * Runs a whole assembly for a test, on Felix, in real time or {@linkplain #simulated on a virtual clock}, with a state directory of its own.
 *
 * <pre>{@code
 * @RegisterExtension
 * final Rig rig = Rig.of("thermal.yaml").set("plant.mass-kg=0.01");
 *
 * @Test
 * void warmsThePlate() {
 *     rig.send("thermostat.Set_Point", 35);
 *     rig.awaitEvent("thermostat.Set_Point_Changed", 35);
 *     rig.awaitNumber("thermostat.Temperature", celsius -> celsius > 34);
 * }
 * }</pre>
 *
 * <p>As a JUnit 5 extension it starts a system for each test. Anywhere else, {@link #start} it and close it; for Pax Exam, see
 * {@link Exam}. Every failure prints the recent events. A FATAL event, or a handler that throws, fails the test at its end
 * unless the test has awaited that event. Arguments are given as for {@link EmbeddedSystem#command}.
 */
public final class Rig implements AutoCloseable, BeforeEachCallback, AfterEachCallback {

    private final Embedding embedding;
    private final Duration patience;
    private volatile @Nullable Run run;

    private Rig(Embedding embedding, Duration patience) {
        this.embedding = embedding;
        this.patience = patience;
    }

    /** A relative path starts from the current directory, which under Maven is the module's. */
    public static Rig of(String assembly) {
        return of(Path.of(assembly));
    }

    public static Rig of(Path assembly) {
        return of(Embedding.of(assembly)
                .console(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8)));
    }

    /** For a state directory that outlasts the test, or a console. */
    public static Rig of(Embedding embedding) {
        return new Rig(embedding, Duration.ofSeconds(30));
    }

    /** A rig whose assembly is changed, as by {@code --set KEY=VALUE}. */
    public Rig set(String... keysAndValues) {
        requireIdle();
        return new Rig(embedding.set(keysAndValues), patience);
    }

    /**
     * A rig on a virtual clock, with simulated links and its files in memory. Time passes only while the test waits or {@linkplain
     * #advance advances} it, the patience is virtual too, and the same seed gives the same run.
     */
    public Rig simulated(long seed) {
        requireIdle();
        return new Rig(embedding.simulated(SimulationOptions.of(seed)), patience);
    }

    /** A rig that waits so long for a response, an event or a value, in place of 30 s. */
    public Rig patience(Duration limit) {
        requireIdle();
        return new Rig(embedding, limit);
    }

    /** Starts the system in a framework of its own. */
    public Rig start() {
        return begin(embedding::start);
    }

    /** Starts the system in the framework of Pax Exam. */
    public Rig startIn(BundleContext framework) {
        return begin(() -> embedding.startIn(framework));
    }

    /** Sends a command, and expects Success. */
    public void send(String command, Object... arguments) {
        sendExpecting(Outcome.SUCCESS, command, arguments);
    }

    public void sendExpecting(Outcome expected, String command, Object... arguments) {
        CompletableFuture<Outcome> pending = system().submit(patience, command, arguments);
        Outcome outcome = running()
                .await(
                        patience.plusSeconds(2),
                        () -> Optional.ofNullable(pending.getNow(null)),
                        () -> "The commander is stuck, and has not answered " + command + ".");
        if (outcome != expected) {
            throw running().failure(command + " ended with " + outcome + ", not " + expected + ".");
        }
    }

    /**
     * Awaits an event, which may have come already. Each call takes the earliest that no call has taken before.
     *
     * @param arguments all of the event's, or none if any will do
     */
    public SystemEvent awaitEvent(String name, Object... arguments) {
        List<Object> expected = Arrays.asList(arguments);
        return awaitEvent(
                name,
                expected.isEmpty() ? "" : " with " + Likeness.show(expected),
                event -> expected.isEmpty()
                        || Likeness.allMatch(
                                expected, List.copyOf(event.arguments().values())));
    }

    public SystemEvent awaitEvent(String name, Predicate<? super SystemEvent> condition) {
        return awaitEvent(name, " that meets the condition", condition);
    }

    /** Awaits a channel's latest value. Numbers match whatever their class, and a record matches a list of its fields. */
    public Reading awaitValue(String channel, Object expected) {
        return awaitReading(
                channel, "become " + Likeness.show(expected), reading -> Likeness.matches(expected, reading.value()));
    }

    public Reading awaitValue(String channel, Predicate<? super Reading> condition) {
        return awaitReading(channel, "meet the condition", condition);
    }

    public Reading awaitNumber(String channel, DoublePredicate condition) {
        return awaitValue(channel, (Reading reading) -> condition.test(reading.number()));
    }

    /** Every event of a name that has been raised so far, awaited or not. */
    public List<SystemEvent> events(String name) {
        String spelt = system().operations().eventName(name);
        return running().settledJournal().events().stream()
                .filter(event -> event.name().equals(spelt))
                .toList();
    }

    /** Swaps a bundle, and expects that to be accepted. */
    public UpdateReport swap(Path jar) {
        try {
            return system().swap(jar);
        } catch (UpdateException e) {
            throw running().failure("The swap was refused: " + e.getMessage());
        }
    }

    /** Lets virtual time pass. */
    public void advance(Duration time) {
        simulation().advance(time);
    }

    /** Steps the simulated host's time of day, either way, and has the instance {@code clock} take that for the system's. */
    public void stepClock(Duration by) {
        simulation().stepHostClock(by);
        send("clock.Use_Host_Time");
    }

    /** For faults, links and files, if the rig is {@link #simulated}. */
    public Simulation simulation() {
        return system().simulation()
                .orElseThrow(() -> new IllegalStateException(
                        "The rig runs in real time. For a virtual clock, make it with simulated(seed)."));
    }

    /** For all else, such as a rollback. */
    public EmbeddedSystem system() {
        return running().system();
    }

    /** Stops the system. The rig can then be started again. */
    @Override
    public void close() {
        Run ending = run;
        run = null;
        if (ending != null) {
            ending.end();
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        start();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Run ending = run;
        if (ending != null) {
            context.getExecutionException().ifPresent(ending::annotate);
        }
        close();
    }

    private SystemEvent awaitEvent(String name, String detail, Predicate<? super SystemEvent> condition) {
        String spelt = system().operations().eventName(name);
        Run current = running();
        return current.await(
                patience,
                () -> current.catchUp().take(event -> event.name().equals(spelt) && condition.test(event)),
                () -> "No " + spelt + detail + " came within " + seconds() + ".");
    }

    private Reading awaitReading(String channel, String goal, Predicate<? super Reading> condition) {
        return running()
                .await(
                        patience,
                        () -> system().telemetry(channel).filter(condition),
                        () -> channel + " did not " + goal + " within " + seconds() + ". It "
                                + system().telemetry(channel)
                                        .map(last -> "is " + Likeness.show(last.value()))
                                        .orElse("has never been written")
                                + ".");
    }

    private String seconds() {
        return BigDecimal.valueOf(patience.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }

    private Rig begin(Start start) {
        requireIdle();
        try {
            run = new Run(start.begin());
            return this;
        } catch (LaunchException e) {
            throw new AssertionError("The system did not start:\n" + e.getMessage(), e.getCause());
        }
    }

    private void requireIdle() {
        if (run != null) {
            throw new IllegalStateException(
                    "The rig is running already. Set it up before it starts, or close it first.");
        }
    }

    private Run running() {
        Run current = run;
        if (current == null) {
            throw new IllegalStateException(
                    "The rig is not running. Put @RegisterExtension on its field, or call start().");
        }
        return current;
    }

    private interface Start {
        EmbeddedSystem begin() throws LaunchException;
    }
}
