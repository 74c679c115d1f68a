package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.itests.workshop.Specimens.TUNER;

import java.nio.file.Files;
import java.util.List;
import org.junit.Test;
import org.orrery.itests.workshop.Draft;

/** Parameters from the router to the disk, through a swap of their owner, a rollback and a restart. */
public class ParametersIT extends WithUpdates {
    private static final Draft STRICTER =
            TUNER.replacing("int gain,", "float gain,").replacing("max = 100", "max = 50");

    @Test
    public void valuesOutliveAChangedDefinitionAndARestart() throws Exception {
        operator = startWith("parameters", """
                instances:
                  tuner: {type: Tuner}
                rate-groups:
                  fast: {rate: 10 Hz, members: [tuner.tick], watchdog: false}
                """, TUNER.jar());
        updates = operator.updates();
        operator.order("tuner.Gain_Prm_Set", "7");
        Files.writeString(Files.createDirectories(file("files")).resolve("t.prm"), "tuner.Limit = 80");
        operator.order("parameters.Load", "t.prm");
        operator.order("tuner.Limit_Prm_Save");
        assertThat(operator.number("tuner.Limit")).isEqualTo(80);

        swap(STRICTER);
        operator.awaitEvent("reporter.Parameter_Migrated", "tuner.Gain");
        operator.awaitEvent("reporter.Parameter_Refused", "tuner.Limit", "80 is not");
        assertThat(List.of(operator.number("tuner.Gain"), operator.number("tuner.Limit")))
                .containsExactly(7.0, 10.0);
        operator.order("tuner.Gain_Prm_Set", "8.0");
        operator.order("parameters.Save");

        updates.rollBack();
        assertThat(List.of(operator.number("tuner.Gain"), operator.number("tuner.Limit")))
                .containsExactly(8.0, 80.0);

        restart();
        operator.awaitEvent("tuner.Saw", "Set_Up with 8.0 and 80.0");
        operator.awaitEvent("tuner.Saw", "First_Tick with 8.0 and 80.0");
    }
}
