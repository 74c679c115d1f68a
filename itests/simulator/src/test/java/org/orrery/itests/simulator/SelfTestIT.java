package org.orrery.itests.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orrery.comms.BufferSource;

/** The fixed seeds. */
class SelfTestIT {
    private static final long STEPS = 10_000;
    private static final Consumer<String> QUIETLY = line -> {};

    @Test
    void theRulesHoldUnderEveryKindOfFault() {
        List<Result> results = LongStream.rangeClosed(1, 32)
                .parallel()
                .mapToObj(seed -> FaultRun.run(seed, STEPS, QUIETLY))
                .toList();

        assertPassed(results);
        assertThat(results).allMatch(result -> result.steps() >= STEPS);
        assertThat(occurrencesIn(results)).containsAll(EnumSet.complementOf(EnumSet.of(Occurrence.OUTPUT_COMPARED)));
    }

    /** A seed's meaning drifts as the system and the mix change, so each fault also has a test in its own module. */
    @ParameterizedTest(name = "seed {0}: {1}")
    @CsvSource({
        "5, the pacer held a monitor while it told the link",
        "22, the recorder published a file that had not been synced",
        "818, the same",
        "63, a journal kept part of an append that had failed",
        "794, the same",
        "111, a folder whose sync had failed was never synced",
        "423, the same",
        "145, a stop that was put off left the commands that waited for the router unanswered",
        "252, the same",
        "2619, a restarted sender took an old response for that of a new command"
    })
    void aSeedThatFoundAFaultPasses(long seed, String fault) {
        assertPassed(List.of(FaultRun.run(seed, STEPS, QUIETLY)));
    }

    @Test
    void swapsToIdenticalCodeChangeNoOutput() {
        List<Result> results = LongStream.rangeClosed(1, 2)
                .parallel()
                .mapToObj(seed -> TwinRun.run(seed, STEPS, QUIETLY))
                .toList();

        assertPassed(results);
        assertThat(occurrencesIn(results))
                .contains(Occurrence.SWAP_WITH_TRAFFIC_WAITING, Occurrence.ROLLBACK, Occurrence.OUTPUT_COMPARED);
    }

    @Test
    void aSeedGivesTheSameTraceAgainAndInAnotherJvm() throws IOException, InterruptedException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dorrery.home=" + System.getProperty("orrery.home"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Campaign.class.getName(),
                        "faults",
                        "1-2",
                        Long.toString(STEPS))
                .redirectErrorStream(true)
                .start();
        Result first = FaultRun.run(1, STEPS, QUIETLY);
        Result second = FaultRun.run(2, STEPS, QUIETLY);
        String printed = new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(FaultRun.run(1, STEPS, QUIETLY)).isEqualTo(first);
        assertThat(second.trace()).isNotEqualTo(first.trace());
        assertThat(printed.lines()).contains(first.toString(), second.toString());
        assertThat(other.waitFor()).isZero();
    }

    @Test
    void aFailureNamesItsCheckItsSeedAndTheCommandThatRunsItAgain() {
        Logbook logbook = new Logbook(QUIETLY);
        FaultyDisk disk = new FaultyDisk(logbook);
        Boot boot = new Boot(0, new Random(1), disk, new StorageAccount(disk, logbook), logbook);

        boot.run(() -> {
            boot.machine.input("buffers", "allocate", BufferSource.class).allocate(1);
            boot.platform.spend(Machine.SECOND);
        });

        assertThat(Result.of(7, "-Dsteps=5", logbook).failure().orElseThrow())
                .startsWith("Seed 7 failed. buffer count: 1 buffers are lent, and 0 have a holder")
                .endsWith("package -pl itests/simulator -am -Dseeds=7 -Dsteps=5");
    }

    private static void assertPassed(List<Result> results) {
        List<String> failures =
                results.stream().flatMap(result -> result.failure().stream()).toList();
        assertThat(failures)
                .withFailMessage(() -> String.join("\n\n", failures))
                .isEmpty();
    }

    private static Set<Occurrence> occurrencesIn(List<Result> results) {
        return results.stream()
                .flatMap(result -> result.counts().entrySet().stream())
                .filter(count -> count.getValue() > 0)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
