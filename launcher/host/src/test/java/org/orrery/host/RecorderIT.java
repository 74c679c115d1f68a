package org.orrery.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.orrery.value.Printer;

/** The recorder in a real process, which is killed. */
class RecorderIT extends Packaged {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String EVENT = "router.Noop_Arg_Received";
    private static final String CHANNEL = "router.Noop_Arg_Last_Value";

    @Test
    void keepsWhatWasFlushedThroughAKillAndPlaysItToTheGroundAlone() throws IOException {
        Files.writeString(folder.resolve("assembly.yaml"), "{name: rig, features: [ccsds, recorder]}");
        Child first = start("run", "--set=ccsds-link.port=0").awaitOutput("Orrery ready");
        succeed("cmd", "router.Noop_Arg", "777");
        await().atMost(PATIENCE)
                .until(() -> exported(EVENT + "," + CHANNEL)
                                .lines()
                                .filter(line -> line.contains(":777"))
                                .count()
                        == 2);
        String event = succeed("events", "--json")
                .lines()
                .filter(line -> line.contains(EVENT))
                .findFirst()
                .orElseThrow();
        String sample = succeed("tlm", CHANNEL, "--json").strip();

        first.close();

        assertThat(exported("router").lines()).contains(event, sample);

        try (ServerSocket ground = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ground.setSoTimeout((int) PATIENCE.toMillis());
            start("run", "--set=ccsds-link.mode=Dial", "--set=ccsds-link.port=" + ground.getLocalPort())
                    .awaitOutput("Orrery ready");
            try (Socket link = ground.accept()) {
                link.setSoTimeout((int) PATIENCE.toMillis());
                succeed("cmd", "recorder.Play", "2020-01-01T00:00:00Z", "2100-01-01T00:00:00Z");

                Set<String> awaited = new HashSet<>(Set.of("2 " + timeIn(event), "1 " + timeIn(sample)));
                DataInputStream packets = new DataInputStream(link.getInputStream());
                await().atMost(PATIENCE)
                        .pollInSameThread()
                        .pollInterval(Duration.ofMillis(1))
                        .until(() -> awaited.remove(next(packets)) && awaited.isEmpty());
            }
        }
        assertThat(succeed("tlm", CHANNEL, "--json")).doesNotContain(":777");
        assertThat(succeed("cmd", "recorder.Finish_File")).isEqualTo("Success\n");
        assertThat(folder.resolve(".orrery/files/recordings").toFile().list())
                .contains("recorder-000001.rec", "recorder-000002.rec");
        assertThat(exported(EVENT).lines()).containsExactly(event);
    }

    /** A kill may leave a torn block, which is reported. Before the first flush there is no file. */
    private String exported(String names) {
        return start("export", "--json", "--name", names).ended().out();
    }

    private static String timeIn(String json) {
        return json.replaceFirst(".*\"time\":\"([^\"]+)\".*", "$1");
    }

    /** The APID and the time of a packet. */
    private static String next(DataInputStream packets) throws IOException {
        StringBuilder text =
                new StringBuilder().append(packets.readUnsignedShort() & 0x7FF).append(' ');
        packets.readShort();
        int length = packets.readUnsignedShort() + 1;
        Printer.time(packets.readLong(), text);
        packets.skipNBytes(length - Long.BYTES);
        return text.toString();
    }
}
