package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.COUNTER;

import java.util.Map;
import org.junit.Test;
import org.orrery.connector.Restarter;

/** One instance is restarted, as a component may ask of the launcher. */
public class RestartIT extends WithUpdates {
    @Test
    public void startsOneInstanceAfreshAndLeavesTheOtherOfItsBundleAlone() throws Exception {
        operator = startWith("core, launcher", ONE_COUNTER + "  other: {type: Counter}\n", COUNTER.jar());
        operator.order("counter.Add", "5");
        operator.order("other.Add", "7");
        Map<String, Integer> ids = ids();
        Restarter restarter =
                operator.input("launcher", "restart", Restarter.class).orElseThrow();

        assertThat(restarter.restart("nobody")).isFalse();
        assertThat(restarter.restart("counter")).isTrue();
        operator.awaitEvent("reporter.Restarted", "counter");

        assertCounter("counter", 1, 0);
        assertCounter("other", 1, 7);
        assertThat(ids()).isEqualTo(ids);
        assertThat(operator.system().missing()).isEmpty();
    }
}
