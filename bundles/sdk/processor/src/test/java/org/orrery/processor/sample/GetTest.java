package org.orrery.processor.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.orrery.component.ConnectorException;
import org.orrery.component.Refusal;

class GetTest {
    private static final Gauge BROKEN = channel -> {
        throw new IllegalStateException("broken");
    };

    private final ScriptedPorts<Gauge> ports = new ScriptedPorts<>();
    private final Gauge outlet = Gauge_Connector.TYPE.outlet(ports.out, false);

    @BeforeEach
    void connect() {
        ports.out.target = Gauge_Connector.TYPE.inlet(ports.in);
    }

    @Test
    void answersInsideTheGate() {
        ports.in.handler = channel -> !ports.log.contains("exit") ? channel + 0.5f : 0;
        assertThat(outlet.read(2)).isEqualTo(2.5f);
        assertThat(ports.log).containsExactly("enter", "exit");
    }

    @Test
    void isUnansweredAtTheInputWhenItsHandlerThrowsOrItsGateIsShut() {
        ports.in.handler = BROKEN;
        assertUnansweredAt("input");
        ports.in.open = false;
        assertUnansweredAt("input");
        assertThat(ports.log).containsExactly("enter", "input failed: broken", "exit", "enter");
    }

    @Test
    void isUnansweredAtTheOutputWithNoTargetOrAHandWrittenOneThatFailsOrRefuses() {
        ports.out.target = null;
        assertUnansweredAt("output");
        ports.out.target = BROKEN;
        assertUnansweredAt("output");
        ports.out.target = channel -> {
            throw new Refusal();
        };
        assertUnansweredAt("output");
        assertThat(ports.log).containsExactly("output failed: broken");
    }

    private void assertUnansweredAt(String end) {
        assertThatThrownBy(() -> outlet.read(0))
                .isInstanceOf(ConnectorException.class)
                .hasMessage(end);
    }
}
