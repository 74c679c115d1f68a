package org.orrery.itests.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.nodes.NodeProcess.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.orrery.itests.nodes.NodeProcess.Totals;

/** Runs nodes, and keeps the accounts of {@link Assemblies#pair}. */
abstract class Processes {
    /** For a test that is not about loss, so that a busy machine causes none. */
    static final String PATIENT = "--set=network.timeout=60s";

    static final String UDP = "--set=network.shared-memory=false";

    private final List<NodeProcess> started = new ArrayList<>();

    @TempDir
    Path folder;

    Path assembly;
    List<String> javaOptions = List.of();

    @BeforeEach
    void writeAssembly() throws IOException {
        assembly = Assemblies.pair(folder);
    }

    @AfterEach
    void endProcesses() {
        started.parallelStream().forEach(NodeProcess::close);
    }

    NodeProcess start(String node, String... options) throws IOException {
        NodeProcess process = new NodeProcess(assembly, node, javaOptions, List.of(options));
        started.add(process);
        return process;
    }

    /** Waits until the nodes have met and nothing is on its way, and gives the totals then. */
    static Totals settled(NodeProcess one) {
        eventually(() -> one.isJoinedBy("two"));
        one.awaitValue("hearer.Ticks", ticks -> ticks > 0);
        eventually(() -> {
            Totals totals = one.totals("two");
            return totals.sent() == totals.delivered() + totals.lost();
        });
        return one.totals("two");
    }

    /** Has the talker talk until its hearer has heard so many more. */
    static void talk(NodeProcess one, int messages) {
        long before = one.value("hearer.Heard");
        one.succeed("cmd", "talker.Talk", "true");
        one.awaitValue("hearer.Heard", heard -> heard >= before + messages);
    }

    /** Gives how many it has said. */
    static long hush(NodeProcess one) {
        one.succeed("cmd", "talker.Talk", "false");
        assertThat(one.value("talker.Buffers_Out")).isZero();
        return one.value("talker.Said");
    }

    /** Ends the talk. Each message must then have come, once and in order, by the word of both components and of both nodes. */
    static void assertNothingLost(NodeProcess one, NodeProcess two) {
        long said = hush(one);
        one.awaitValue("hearer.Heard", heard -> heard == said);
        Totals totals = settled(one);

        assertThat(one.value("hearer.Wrong")).isZero();
        assertThat(totals.lost()).isZero();
        assertThat(totals.delivered())
                .isGreaterThan(said)
                .isEqualTo(two.totals("one").received());
        assertThat(one.events()).doesNotContain("Node_Lost");
    }
}
