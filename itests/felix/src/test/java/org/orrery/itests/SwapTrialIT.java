package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;
import static org.orrery.itests.workshop.Specimens.FOREMAN;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.connector.Tick;
import org.orrery.itests.workshop.Draft;
import org.orrery.itests.workshop.Probe;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateReport;
import org.osgi.framework.Bundle;

/** A swap, its trial, and the ways in which that ends. */
public class SwapTrialIT extends WithUpdates {
    private static final Draft DOUBLING = COUNTER.version(2).replacing("total += amount", "total += 2 * amount");

    /** Keeps its total in another field, unit and type. */
    private static final Draft IN_HALVES = COUNTER.version(2)
            .replacing("long total;", "double halves;")
            .replacing("out.total(total)", "out.total(halves / 2)")
            .replacing("total += amount", "halves += 2 * amount")
            .adding("""
                    @Migrate("total")
                    void fromTotal(long total) { halves = 2 * total; }
                    """);

    @Test
    public void runsTheNewCodeOfAJarRebuiltUnderTheSamePathAndVersion() throws Exception {
        Path jar = Files.copy(COUNTER.jar(), file("counter.jar"));
        run(ONE_COUNTER, jar);
        operator.order("counter.Add", "5");
        RunningBundle before = running(COUNTER);

        Files.write(jar, Files.readAllBytes(DOUBLING.jar()));
        UpdateReport report = updates.make(Update.swap(jar));
        operator.order("counter.Add", "10");
        assertCounter("counter", 2, 25);
        RunningBundle after = running(COUNTER);
        assertThat(after.version()).isEqualTo(before.version());
        assertThat(after.hash()).isNotEqualTo(before.hash());
        assertThat(after.onTrial()).isTrue();
        assertThat(String.join("\n", report.changes())).contains(before.shortHash(), after.shortHash());
        assertThat(report.paused()).containsExactly("counter");
        assertThat(report.pause()).isPositive();
        assertThat(report.onTrial()).isTrue();
        operator.awaitEvent("reporter.Swapped", after.shortHash());
    }

    @Test
    public void swapsInTheVerySameJar() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        String hash = running(COUNTER).hash();
        Queue<Integer> resumed = Probe.record("counter.resume", Integer.class);
        swap(COUNTER);
        swap(COUNTER);
        assertThat(resumed).containsExactly(1, 1);
        assertCounter("counter", 1, 5);
        updates.confirm();
        assertThat(running(COUNTER).hash()).isEqualTo(hash);
        restart();
        assertCounter("counter", 1, 0);
    }

    @Test
    public void retiresAndResumesInPlaceOfTearingDownAndSettingUp() throws Exception {
        Queue<String> steps = new ConcurrentLinkedQueue<>();
        for (String step : List.of("construct", "setUp", "retire", "resume", "tearDown")) {
            Probe.on("counter." + step, value -> steps.add(step));
        }
        run(ONE_COUNTER, COUNTER);
        swap(COUNTER.version(2));
        updates.confirm();
        stop();
        assertThat(steps).containsExactly("construct", "setUp", "construct", "retire", "resume", "tearDown");
    }

    @Test
    public void countsTheMessagesThatWaitedAndGivesThemToTheNewVersion() throws Exception {
        run(ONE_COUNTER, COUNTER);
        Tick input = operator.input("counter", "tick", Tick.class).orElseThrow();
        Queue<Integer> ticks = Probe.record("counter.tick", Integer.class);
        Probe.on("counter.retire", version -> IntStream.range(0, 3).forEach(count -> input.tick(0, count)));
        assertThat(swap(COUNTER.replacing("at(\"tick\", count)", "at(\"tick\", 10 + count)"))
                        .waited())
                .isEqualTo(3);
        stop();
        assertThat(ticks).containsExactly(10, 11, 12);
    }

    @Test
    public void rollsBackToTheConfirmedVersionPastOneThatWasOnTrial() throws Exception {
        run(ONE_COUNTER, COUNTER);
        swap(DOUBLING);
        assertThat(updates.confirm()).extracting(RunningBundle::symbolicName).containsExactly(COUNTER.symbolicName());
        operator.awaitEvent("reporter.Confirmed");
        RunningBundle confirmed = running(COUNTER);
        int bundles = context.getBundles().length;

        swap(COUNTER.version(3));
        operator.order("counter.Add", "1");
        swap(COUNTER);
        operator.order("counter.Add", "10");
        assertThat(updates.rollBack().onTrial()).isFalse();
        assertCounter("counter", 2, 11);
        assertThat(running(COUNTER)).isEqualTo(confirmed);
        assertThat(context.getBundles()).hasSize(bundles);
        operator.awaitEvent("reporter.Rolled_Back");
    }

    @Test
    public void rollsEveryBundleOnTrialBackWhenAHandlerThrows() throws Exception {
        run(ONE_COUNTER + "  foreman: {type: Foreman}\n", COUNTER, FOREMAN);
        swap(FOREMAN.version(2));
        swap(DOUBLING);
        operator.order("counter.Add", "10");
        failOneCommand();
        assertCounter("counter", 1, 20);
        assertThat(operator.number("foreman.Version")).isEqualTo(1);
        assertThat(updates.bundles()).noneMatch(RunningBundle::onTrial);
    }

    @Test
    public void rollsBackAVersionThatThrowsOnEveryTick() throws Exception {
        TickTrail ticks = new TickTrail("counter");
        run(TICKED_COUNTER, COUNTER);
        swap(COUNTER.version(2).replacing("out.next().tick(time, count);", "throw new IllegalStateException();"));
        awaitRollback();
        assertCounter("counter", 1, 0);
        ticks.assertGoesOn(operator);
    }

    @Test
    public void endsOnTheOldVersionWithItsStateIfTheNewOneCannotResume() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        swap(COUNTER.version(2).replacing("at(\"resume\", VERSION);", "throw new IllegalStateException();"));
        awaitRollback();
        assertCounter("counter", 1, 5);
    }

    @Test
    public void carriesAMigratedFieldBackThroughItsInverse() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        swap(IN_HALVES.adding("""
                @MigrateBack("total")
                long toTotal() { return Math.round(halves / 2); }
                """));
        operator.order("counter.Add", "10");
        assertCounter("counter", 2, 15);
        failOneCommand();
        assertCounter("counter", 1, 15);
    }

    @Test
    public void givesAFieldWithNoInverseTheValueThatItHadWhenTheTrialBegan() throws Exception {
        run(ONE_COUNTER, COUNTER);
        operator.order("counter.Add", "5");
        swap(IN_HALVES);
        operator.order("counter.Add", "10");
        updates.rollBack();
        assertCounter("counter", 1, 5);
    }

    @Test
    public void keepsAConfirmedVersionThatThrows() throws Exception {
        run(ONE_COUNTER + "  clerk: {type: Clerk}\n", COUNTER);
        swap(DOUBLING);
        assertThat(operator.command("clerk.Explode"))
                .as("of an instance not on trial")
                .isEqualTo(CommandOutcome.FAILURE);
        operator.awaitEvent("reporter.Handler_Failed", "clerk");
        assertThat(updates.confirm()).hasSize(1);
        Probe.fail("counter.add", "too late");
        assertThat(operator.command("counter.Add", "1")).isEqualTo(CommandOutcome.FAILURE);
        operator.awaitEvent("reporter.Handler_Failed", "too late");
        swap(COUNTER.version(3));
        assertCounter("counter", 3, 0);
        updates.rollBack();
        assertCounter("counter", 2, 0);
    }

    @Test
    public void startsAgainWithWhatWasConfirmedAndNotWithWhatWasOnTrial() throws Exception {
        run(ONE_COUNTER, COUNTER);
        swap(DOUBLING);
        updates.confirm();
        RunningBundle confirmed = running(COUNTER);
        swap(COUNTER.version(3));
        restart();
        assertCounter("counter", 2, 0);
        assertThat(running(COUNTER)).isEqualTo(confirmed);
    }

    @Test
    public void changesNothingInAPreview() throws Exception {
        run(ONE_COUNTER, COUNTER);
        Update update = Update.swap(
                DOUBLING.adding("@Command(kind = ASYNC) void clear() {}").jar());
        Loaders constructed = new Loaders("counter");
        List<RunningBundle> bundles = updates.bundles();
        Bundle[] installed = context.getBundles();
        Map<String, Integer> ids = ids();

        UpdateReport preview = updates.preview(update);
        assertThat(String.join("\n", preview.changes())).contains("Clear");
        assertThat(preview.pause()).isZero();
        assertThat(constructed.seen()).isZero();
        assertThat(updates.bundles()).isEqualTo(bundles);
        assertThat(context.getBundles()).containsExactlyInAnyOrder(installed);
        assertThat(ids()).isEqualTo(ids);
        assertCounter("counter", 1, 0);
        assertThat(operator.events()).noneMatch(line -> line.startsWith("reporter."));

        assertThat(updates.make(update).changes()).containsAll(preview.changes());
    }

    private void failOneCommand() {
        Probe.fail("counter.add", "a fault on trial");
        assertThat(operator.command("counter.Add", "1000")).isEqualTo(CommandOutcome.FAILURE);
        Probe.detach("counter.add");
        awaitRollback();
    }

    private void awaitRollback() {
        operator.awaitEvent("reporter.Rolled_Back", "counter");
        operator.await("the end of the trial", () -> !counterIsOnTrial());
    }
}
