package org.orrery.itests.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.browser.Tab.eventually;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

/** The console of the first of two nodes. */
class NodesIT extends InBrowser {

    private String assembly;

    @Override
    String assembly() throws IOException {
        try (DatagramSocket one = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramSocket other = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assembly = """
                    name: split
                    features: [core, console]
                    nodes:
                      board: {address: 127.0.0.1:%d}
                      bench: {address: 127.0.0.1:%d, instances: [plant]}
                    network: {timeout: 60 s}
                    rate-groups:
                      fast: {rate: 10 Hz, members: [plant.tick]}
                    instances:
                      plant: {type: HeatedPlate}
                    """.formatted(one.getLocalPort(), other.getLocalPort());
        }
        return assembly;
    }

    @Override
    String[] options() {
        return new String[] {"--node=board"};
    }

    @Test
    void showsANodeComeAndGoAndItsValuesTurnStale() throws IOException {
        tab.type("n");
        tab.awaitText("[aria-label=Nodes] tr", "bench", "Down", "plant");

        RunningSystem bench = new RunningSystem(folder.resolve("bench"), assembly, "--node=bench");
        try (bench) {
            tab.awaitText("[aria-label=Links] tr", "board → bench", "Up", "shared memory");
            tab.awaitText("[aria-label=Links] tr", "bench → board", "Up");
            tab.awaitCount(".map line.up", 1);
            tab.open("topology");
            tab.press("By node");
            eventually(() -> assertThat(tab.texts(".group .title")).contains("board", "bench"));
            tab.open("schedule");
            tab.awaitText("[aria-label=fast] .members a", "plant.tick");
            tab.send("plant.Cut_Heater", "true");
        }

        tab.open("nodes");
        tab.awaitText("[aria-label=Links] tr", "bench → board", "Not heard");
        tab.awaitCount(".map line.down", 1);
        tab.open("telemetry");
        tab.search("plant.Temperature");
        tab.awaitText("tbody tr", "Temperature", "stale");
    }
}
