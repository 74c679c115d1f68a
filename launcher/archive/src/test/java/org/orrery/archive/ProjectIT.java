package org.orrery.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** A user's own project, made from the built archive outside the checkout. */
class ProjectIT extends Machine {
    @Test
    void goesFromTheArchiveToARunningSystemInFourCommands() throws IOException {
        install();
        type("orrery new bench && cd bench");
        assertThat(currentFolder().resolve("assembly.schema.json")).content().contains("rate-groups");
        assertThat(start("orrery run assembly.yaml").awaitExit(1)).contains("counter.jar", "mvn package");

        String build = type("mvn verify");
        Typed system = start("orrery run --watch assembly.yaml");

        assertThat(build.lines())
                .as("warnings, but for those about the machine's repositories and Maven's own code")
                .noneMatch(line ->
                        line.matches("(?i)\\[WARNING] (?!.*(transfer|checksum|metadata)).*|WARNING: .*felix.*"));
        for (String test : new String[] {"counter.CounterTest", "CounterIT", "CounterOnFelixIT"}) {
            assertThat(build).containsPattern("Tests run: [1-9], Failures: 0, Errors: 0, Skipped: 0.* bench." + test);
        }
        assertThat(system.awaitText("Watching")).contains("Orrery ready: bench", "try orrery tlm");
        assertThat(type("orrery cmd counter.Add 5")).contains("Success");

        Path source = currentFolder().resolve("counter/src/main/java/bench/counter/Counter.java");
        Files.writeString(source, Files.readString(source).replace("Added {}", "Gained {}"));
        type("cd counter && mvn -Dmaven.test.skip package && cd ..");

        system.awaitText("On trial");
        type("orrery cmd counter.Add 7");
        type("until orrery events | grep 'Gained 7'; do orrery status; done");
        type("orrery stop");
        system.awaitExit(0);
    }

    @Test
    void buildsAddedComponentsAfterAMoveWithNoInstallationBehindAMirrorAndOverAStaleSnapshot() throws IOException {
        install();
        type("orrery new '3 axis' && cd '3 axis'");
        type("orrery add slow-valve --kind queued && cd slow-valve && orrery add pump --kind active");
        type("cd ../.. && mv '3 axis' 'moved (50%)' && rm -r orrery-* && cd moved*");
        Path stale = Files.createDirectories(scratch.resolve("stale repository/org/orrery/orrery-api/" + VERSION));
        Path jar = Files.writeString(stale.resolve("orrery-api-" + VERSION + ".jar"), "an earlier build");
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
        Files.writeString(stale.resolve("_remote.repositories"), jar.getFileName() + ">elsewhere=\n");
        Files.writeString(currentFolder().resolve("mirror.xml"), """
                <settings><mirrors><mirror>
                  <id>all</id><mirrorOf>*</mirrorOf><url>%s</url>
                </mirror></mirrors></settings>
                """.formatted(localRepository.toUri()));

        String build = type("\"$REAL_MAVEN\" -B -ntp -s mirror.xml '-Dmaven.repo.local=../../stale repository'"
                + " -pl slow-valve,pump -am package");

        assertThat(build).contains("SlowValveTest", "PumpTest", "BUILD SUCCESS");
        try (JarFile bundle =
                new JarFile(currentFolder().resolve("pump/target/pump.jar").toFile())) {
            assertThat(bundle.getManifest().getMainAttributes().getValue("Bundle-SymbolicName"))
                    .isEqualTo("project3axis.pump");
        }
    }
}
