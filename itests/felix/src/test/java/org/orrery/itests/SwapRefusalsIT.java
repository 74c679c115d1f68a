package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;
import static org.orrery.itests.workshop.Specimens.RELAY;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Hold;
import org.orrery.itests.workshop.Probe;
import org.orrery.itests.workshop.Specimens;
import org.orrery.launch.Update;

/** Swaps that cannot work are refused with the cause, and the old version never stops serving. */
public class SwapRefusalsIT extends WithUpdates {
    private static final String TWO_COUNTERS = """
            instances:
              first: {type: Counter}
              second: {type: Counter}
            """;

    @Test
    public void refusesAMissingJar() throws Exception {
        assertRefusedWithoutAPause(file("absent.jar"), "absent.jar");
    }

    @Test
    public void refusesAJarThatIsCutShort() throws Exception {
        byte[] whole = Files.readAllBytes(COUNTER.version(2).jar());
        assertRefusedWithoutAPause(Files.write(file("cut.jar"), Arrays.copyOf(whole, whole.length / 2)), "cut.jar");
    }

    @Test
    public void refusesAFileThatIsNoJar() throws Exception {
        assertRefusedWithoutAPause(Files.writeString(file("notes.jar"), "a shopping list"), "notes.jar");
    }

    @Test
    public void refusesABundleThatIsNotRunning() throws Exception {
        assertRefusedWithoutAPause(RELAY.jar(), "specimen.relay");
    }

    @Test
    public void refusesAJarWithoutTheComponent() throws Exception {
        Draft empty = new Draft(
                COUNTER.symbolicName(),
                Map.of("Nothing.java", "package specimen.counter; final class Nothing {}"),
                List.of(),
                Map.of());
        assertRefusedWithoutAPause(empty.jar(), "Counter");
    }

    @Test
    public void refusesAJarWhoseImportCannotBeResolved() throws Exception {
        Draft needy = COUNTER.version(2).with("Import-Package", "com.example.absent, *");
        assertRefusedWithoutAPause(needy.jar(), "com.example.absent");
    }

    @Test
    public void refusesAJarThatLacksTheClassOfItsComponent() throws Exception {
        Path jar = Files.copy(COUNTER.version(2).jar(), file("hollow.jar"));
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            Files.delete(contents.getPath("specimen/counter/Counter.class"));
        }
        assertRefusedWithoutAPause(jar, "Counter");
    }

    @Test
    public void refusesAVersionWhoseInputCouldNotBeOfferedAsAService() throws Exception {
        run("instances: {meter: {type: Meter}}", Specimens.METER);
        Path jar = Files.copy(Specimens.METER.version(2).jar(), file("mute.jar"));
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            Files.delete(contents.getPath("OSGI-INF/specimen.meter.api.Gauge_Connector$Inlet.xml"));
        }
        assertRefused(Update.swap(jar), "specimen.meter.api.Gauge", "meter.gauge");
    }

    @Test
    public void keepsNoPoolThatOnlyARefusedVersionAskedFor() throws Exception {
        String reserve =
                "this.out = out; context.reservePool(java.util.List.of(new org.orrery.component.BufferPool.Bin(%d, 1)));";
        run(ONE_COUNTER, COUNTER);
        assertRefused(
                COUNTER.replacing("this.out = out;", reserve.formatted(8) + " Integer.parseInt(\"many\");"), "many");

        swap(COUNTER.version(2).replacing("this.out = out;", reserve.formatted(16)));
        assertCounter("counter", 2, 0);
    }

    @Test
    public void namesEachImporterOnceAndOnlyTheFirstFew() throws Exception {
        run(
                "instances: {meter: {type: Meter}, dial: {type: Dial}}\nconnections: [dial.gauge -> meter.gauge]",
                Specimens.METER,
                Specimens.DIAL);
        updates.make(Update.swap(Specimens.DIAL.jar()));

        assertRefused(Specimens.METER, "imported by specimen.dial, which");
        assertRefused(Update.swap(HOME.resolve("bundles/orrery-connectors.jar")), " more, which");
    }

    @Test
    public void refusesAVersionWhoseConstructorThrows() throws Exception {
        Draft broken = COUNTER.replacing("this.out = out;", "this.out = out; Integer.parseInt(\"many\");");
        assertRefusedWithoutAPause(broken.jar(), "counter", "many");
    }

    @Test
    public void refusesAVersionWhoseClassCannotBeInitialised() throws Exception {
        Draft broken = COUNTER.adding("static final int LIMIT = Integer.parseInt(\"many\");");
        assertRefusedWithoutAPause(broken.jar(), "counter", "many");
    }

    @Test
    public void refusesAFieldThatChangesItsTypeWithoutAMigration() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        assertRefused(
                COUNTER.replacing("long ticks;", "String ticks;").replacing("ticks++;", "ticks += '|';"),
                "ticks",
                "Migrate");
        assertCounter("counter", 1, 5);
    }

    @Test
    public void swapsNeitherInstanceIfOnlyTheSecondCannotBeConstructed() throws Exception {
        assertSwapsNeither("second.construct", COUNTER.version(2));
    }

    @Test
    public void swapsNeitherInstanceIfOnlyTheMigrationOfTheSecondThrows() throws Exception {
        assertSwapsNeither("second.migrate", COUNTER.version(2).adding("""
                @Migrate("total")
                void from(long before) { at("migrate", before); total = before; }
                """));
    }

    private void assertSwapsNeither(String failingPoint, Draft next) throws Exception {
        run(TWO_COUNTERS, COUNTER);
        Queue<Integer> retired = Probe.record("first.retire", Integer.class);
        operator.order("first.Add", "1");
        operator.order("second.Add", "2");
        Probe.fail(failingPoint, "not this one");
        assertRefused(next, "second", "not this one");
        assertThat(retired).isEmpty();
        assertCounter("first", 1, 1);
        assertCounter("second", 1, 2);

        Probe.detach(failingPoint);
        swap(next);
        assertCounter("first", 2, 1);
        assertCounter("second", 2, 2);
    }

    /** A handler is held throughout. An update that had got as far as the pause would name that as its cause. */
    private void assertRefusedWithoutAPause(Path jar, String... cause) throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, COUNTER);
        CompletableFuture<CommandOutcome> held;
        try (Hold hold = Probe.hold("counter.add")) {
            held = operator.submit("counter.Add", "7");
            hold.awaitArrival();
            assertRefused(Update.swap(jar), cause);
        }
        assertThat(held.get()).isEqualTo(CommandOutcome.SUCCESS);
        operator.awaitEvent("reporter.Update_Refused");
        assertThat(operator.events()).noneMatch(line -> line.contains("did not pause"));
        assertCounter("counter", 1, 7);
        ticks.assertGoesOn(operator);
    }
}
