package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.nodes.NodeProcess.eventually;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.orrery.embed.Embedding;
import org.orrery.rig.Rig;

class TransportIT extends Processes {

    @Test
    void losesNoMessageWhenAeronDropsATenthOfThePackets() throws Exception {
        javaOptions = List.of(
                "-Daeron.ReceiveChannelEndpoint.supplier=io.aeron.driver.ext.DebugReceiveChannelEndpointSupplier",
                "-Daeron.debug.receive.data.loss.rate=0.1",
                "-Daeron.debug.receive.control.loss.rate=0.1");
        NodeProcess one = start("one", UDP, PATIENT);
        NodeProcess two = start("two", UDP, PATIENT);
        settled(one.ready());

        talk(one, 2_000);
        for (int i = 0; i < 20; i++) {
            one.succeed("cmd", "hearer.Mark");
        }

        assertNothingLost(one, two);
        one.awaitValue("hearer.Marks", marks -> marks == 20);
        assertThat(gapsSeenByTheDriverOf("two")).isGreaterThan(5);
    }

    @Test
    void sharesAnExternalDriverAndSaysSoWhenThereIsNone() throws Exception {
        Path shared = folder.resolve("driver");
        String[] options = {PATIENT, "--set=nodes.one.driver=" + shared, "--set=nodes.two.driver=" + shared};
        assertThat(start("two", options)
                        .awaitConsole("no Aeron driver is running in " + shared)
                        .exitCode())
                .isEqualTo(1);

        Process driver = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                        "-XX:TieredStopAtLevel=1",
                        "-Daeron.dir=" + shared,
                        "-Daeron.threading.mode=SHARED",
                        "-cp",
                        Assemblies.INSTALLATION.resolve("home/bundles") + "/*",
                        "io.aeron.driver.MediaDriver")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("driver.txt").toFile())
                .start();
        try {
            eventually(() -> Files.exists(shared.resolve("loss-report.dat")));
            NodeProcess one = start("one", options);
            NodeProcess two = start("two", options);
            settled(one.ready());
            talk(one, 500);
            assertNothingLost(one, two);
        } finally {
            driver.destroyForcibly().waitFor();
        }
    }

    @Test
    void refusesANodeWithAnotherAssemblyByNameAndASecondProcessAtOneAddress() throws Exception {
        NodeProcess one = start("one");
        NodeProcess two = start("two", "--set=rate-groups.hearing.rate=25Hz");

        two.awaitConsole("Refused the node one: its assembly hash is 0x");
        one.ready();
        eventually(() -> one.events().contains("one-to-two.Node_Refused two is refused: its assembly hash is 0x"));
        assertThat(one.isJoinedBy("two")).isFalse();

        assembly = Files.copy(
                assembly, Files.createDirectory(folder.resolve("again")).resolve("pair.yaml"));
        assertThat(start("two")
                        .awaitConsole("a node is already running at 127.0.0.1:")
                        .exitCode())
                .isEqualTo(1);
    }

    @Test
    void joinsANodeThatAProgramEmbeds() throws Exception {
        NodeProcess two = start("two", PATIENT);
        try (Rig one = Rig.of(Embedding.of(assembly).set("network.timeout=60s").node("one"))
                .start()) {
            two.awaitConsole("Joined the node one");
            one.awaitEvent("one-to-two.Node_Joined");
            one.send("hearer.Mark");
            one.awaitValue("hearer.Marks", 1);
        }
    }

    @Test
    void runsEightNodesInARing() throws Exception {
        assembly = Assemblies.ring(8, folder);
        List<NodeProcess> nodes = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            nodes.add(start("n" + i, PATIENT));
        }
        nodes.forEach(NodeProcess::ready);
        NodeProcess first = nodes.get(0);

        for (int i = 0; i < 8; i++) {
            int node = i;
            eventually(() ->
                    nodes.get(node).isJoinedBy("n" + (node + 1) % 8) && (node == 0 || first.isJoinedBy("n" + node)));
            first.succeed("cmd", "t" + i + ".Talk", "true");
        }

        for (int i = 0; i < 8; i++) {
            String hearer = "h" + (i + 1) % 8;
            first.awaitValue(hearer + ".Heard", heard -> heard >= 100);
            first.succeed("cmd", "t" + i + ".Talk", "false");
            long said = first.value("t" + i + ".Said");
            first.awaitValue(hearer + ".Heard", heard -> heard == said);
            assertThat(first.value(hearer + ".Wrong")).isZero();
        }
    }

    /** Aeron's report of losses starts with the count of gaps in the first stream that had one. */
    private long gapsSeenByTheDriverOf(String node) throws IOException {
        Matcher port = Pattern.compile(node + ": \\{address: 127.0.0.1:(\\d+)").matcher(Files.readString(assembly));
        assertThat(port.find()).isTrue();
        Path report = Path.of(
                Files.isDirectory(Path.of("/dev/shm")) ? "/dev/shm" : System.getProperty("java.io.tmpdir"),
                "orrery-" + System.getProperty("user.name").replaceAll("[^\\w.-]", "_"),
                "127.0.0.1-" + port.group(1),
                "loss-report.dat");
        return ByteBuffer.wrap(Files.readAllBytes(report))
                .order(ByteOrder.nativeOrder())
                .getLong();
    }
}
