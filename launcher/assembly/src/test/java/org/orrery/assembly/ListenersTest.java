package org.orrery.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.model.Type;

class ListenersTest extends Bench {
    @BeforeEach
    void installLinks() throws IOException {
        for (String type : List.of("Tcp", "Udp")) {
            install(Sketch.passive(type)
                    .setting("mode", new Type.Choice("LinkMode", List.of("Listen", "Dial", "Off")))
                    .setting("host", new Type.Text(253))
                    .setting("port", Type.Int.of(16, false)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "LocalHost", "0.0.0.0", "'::'"})
    void refusesASecondListenerOnThePortOfTheFirst(String host) {
        assertThat(problem(links(7000, "Tcp", "listen", host, 7000)))
                .isEqualTo("test.yaml:6: second listens on port 7000, as first does. Give each a port of its own.");
    }

    @ParameterizedTest
    @CsvSource({
        "7000, Tcp, Listen, 127.0.0.1, 7001",
        "7000, Tcp, Listen, 127.0.0.2, 7000",
        "7000, Udp, Listen, 127.0.0.1, 7000",
        "7000, Tcp, Dial,   127.0.0.1, 7000",
        "7000, Tcp, Off,    127.0.0.1, 7000",
        "0,    Tcp, Listen, 127.0.0.1, 0"
    })
    void passesLinksThatCanBothOpen(int firstPort, String type, String mode, String host, int port) throws Exception {
        assertThat(names(plan(links(firstPort, type, mode, host, port)))).contains("first", "second");
    }

    private static String links(int firstPort, String type, String mode, String host, int port) {
        return CORE + "instances:\n  first: {type: Tcp, config: {mode: Listen, host: 127.0.0.1, port: " + firstPort
                + "}}\n  second: {type: " + type + ",\n    config: {mode: " + mode + ", host: " + host + ", port: "
                + port + "}}\n";
    }
}
