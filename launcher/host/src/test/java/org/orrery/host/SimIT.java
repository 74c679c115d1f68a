package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code orrery sim}, as a user's CI and an operator use it. */
class SimIT extends Packaged {

    @Test
    void givesTheSameBytesForASeedInAnotherProcessAndOpensNoPort() throws IOException {
        Files.createDirectory(folder.resolve("day"));
        Files.writeString(folder.resolve("cool.seq"), "thermostat.Set_Point 20");
        Files.writeString(folder.resolve("day/warm.seq"), """
                thermostat.Set_Point 25
                wait until thermostat.Temperature > 24.5 within 10 min
                A2030-01-01T00:01:00Z call ../cool.seq
                """);
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            List<Child> runs = List.of(
                    simulate("5", "a.csv", taken), simulate("5", "b.csv", taken), simulate("6", "c.csv", taken));

            assertThat(succeeded(runs.get(0)))
                    .contains(
                            "2030-01-01T00:01:00.000000Z ACTIVITY_HI thermostat.Set_Point_Changed Set point is now 20.0\n")
                    .isEqualTo(succeeded(runs.get(1)))
                    .isNotEqualTo(succeeded(runs.get(2)));
        }
        assertThat(folder.resolve("a.csv")).hasSameBinaryContentAs(folder.resolve("b.csv"));
        assertThat(Files.readAllLines(folder.resolve("a.csv")))
                .startsWith("time,name,field,value,unit,severity,text")
                .anyMatch(row -> row.contains("monitor.Heap"))
                .filteredOn(row -> row.contains("plant.Temperature"))
                .hasSize(2 * 60 * 20 + 1);
        assertThat(folder.resolve(".orrery")).doesNotExist();
    }

    @Test
    void givesTheSameBytesInALocaleThatHasDigitsOfItsOwn() {
        Child usual = start("sim", "--duration=1s");
        Child arabic = start(new ProcessBuilder(
                JAVA.toString(),
                "-Duser.language=ar",
                "-Duser.country=EG",
                "-jar",
                JAR.toString(),
                "sim",
                "--duration=1s"));

        assertThat(arabic.exitCode()).isZero();
        assertThat(arabic.out()).contains("TCP port 10015").isEqualTo(succeeded(usual));
    }

    @Test
    void exitsWithOneForASequenceThatFailsOrDoesNotEndAndForAFatal() throws IOException {
        Files.writeString(folder.resolve("assembly.yaml"), """
                name: mine
                features: [sequences]
                rate-groups:
                  slow: {rate: 0.1 Hz, members: [], watchdog: {limit: 1 min, action: Error_Fault}}
                """);
        Files.writeString(folder.resolve("fails.seq"), "wait 1 h\nfail \"too cold\"");
        Files.writeString(folder.resolve("fatal.seq"), "watchdog.Set_Limit slow 2\nwait 1 min");

        assertThat(fail(1, "sim", "--sequence", "fails.seq", "--seed", "9").err())
                .contains("Failed: 2030-01-01T01:00:00.000000Z", "too cold", "The seed was 9.");
        assertThat(fail(1, "sim", "--sequence", "fails.seq", "--duration", "1min")
                        .err())
                .contains("The sequence had not ended after 0:01:00.");
        Child fatal = fail(1, "sim", "--sequence", "fatal.seq", "--json", "--start", "2041-06-01T00:00:00Z");
        assertThat(fatal.err()).contains("FATAL");
        assertThat(fatal.out().lines())
                .allMatch(line -> line.matches("\\{\"name\":.*\"time\":\"2041-06-01T.*}"))
                .anyMatch(line -> line.contains("Sequence_Completed"));
    }

    @Test
    void refusesBadInputBeforeItWritesAnything() throws IOException {
        Files.writeString(folder.resolve("bad.seq"), "router.Nop");
        Files.writeString(folder.resolve("kept.csv"), "mine");

        assertThat(fail(2, "sim").err()).contains("--duration 1h");
        assertThat(fail(2, "sim", "--pace", "0x").err()).contains("0x is not a pace");
        assertThat(fail(2, "sim", "--duration", "1h", "--csv", "kept.csv").err())
                .contains("--tlm");
        assertThat(fail(2, "sim", "--duration=1h", "--tlm=plant", "--csv", "bad.seq")
                        .err())
                .contains("would replace bad.seq");
        assertThat(fail(1, "sim", "--sequence", "bad.seq").err()).startsWith("bad.seq:1: router.Nop is not a command");
        assertThat(fail(1, "sim", "--duration=1h", "--csv=kept.csv", "--tlm=plant.Temprature")
                        .err())
                .contains("Did you mean plant.Temperature?");
        assertThat(folder.resolve("kept.csv")).hasContent("mine");
    }

    @Test
    void rehearsesWithARealLinkAndTheUsualVerbs() throws IOException {
        Child system = startDemo("sim", "--paused").awaitOutput(" ccsds-link.Listening");
        String port = system.out().replaceAll("(?s).* ccsds-link.Listening Listening on TCP port (\\d+).*", "$1");

        assertThat(succeed("step", "90s")).endsWith("90 s from the start, paused.\n");
        assertThat(succeed("cmd", "thermostat.Set_Point", "30")).isEqualTo("Success\n");
        succeed("swap", buildThermostat("next.jar", "next").toString());
        assertThat(succeed("step")).endsWith("90.05 s from the start, paused.\n");
        system.awaitOutput("2030-01-01T00:01:30.000000Z ACTIVITY_HI thermostat.Set_Point_Changed");
        assertThat(succeed("events")).isEqualTo(system.out());
        try (Socket ground = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(port))) {
            ground.setSoTimeout(60_000);
            assertThat(succeed("pace", "10x")).endsWith("running at 10x real time.\n");
            assertThat(ground.getInputStream().readNBytes(1_000)).hasSize(1_000);
        }
        succeed("pause");
        succeed("stop");

        assertThat(system.exitCode()).isZero();
    }

    @Test
    void endsALongStepForAPauseAndForAStop() throws IOException {
        Files.writeString(folder.resolve("assembly.yaml"), "name: mine\nfeatures: [sequences]");
        Files.writeString(folder.resolve("a.seq"), "wait 5 s\nrouter.Noop");
        Child system =
                start("sim", "--paused", "--pace=1000000x", "--sequence=a.seq").awaitOutput("Orrery ready");
        assertThat(succeed("pace")).endsWith(": 0 s from the start, paused.\n");

        Child first = start("step", "3000d");
        system.awaitOutput("Sequence_Completed");
        String paused = succeed("pause");

        assertThat(first.exitCode()).isOne();
        assertThat(first.err()).contains("of 259200000 s, as another verb has taken the clock.");
        assertThat(succeed("pace")).isEqualTo(paused);

        Files.writeString(folder.resolve(".orrery/files/b.seq"), "wait 5 s");
        succeed("cmd", "sequencer.Run", "b.seq");
        Child second = start("step", "3000d");
        system.awaitOutput("Completed b.seq");
        succeed("stop");

        assertThat(second.exitCode()).isOne();
        assertThat(second.err()).contains("as the system is stopping.");
        assertThat(system.exitCode()).isZero();
    }

    private Child simulate(String seed, String csv, ServerSocket taken) {
        return start(
                "sim",
                "--duration=2min",
                "--sequence=day/warm.seq",
                "--seed=" + seed,
                "--csv=" + csv,
                "--tlm=plant,thermostat,monitor",
                "--set=ccsds-link.port=" + taken.getLocalPort());
    }
}
