package org.orrery.comms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class UplinkStageTest {
    @Test
    void eachStageKeepsItsValueOnTheWire() {
        assertThat(Arrays.stream(UplinkStage.values()).map(stage -> stage.ordinal() + " " + stage))
                .containsExactly(
                        "0 SUCCESS",
                        "1 FAILURE",
                        "2 ID_ERROR",
                        "3 VALIDATION_ERROR",
                        "4 LENGTH_ERROR",
                        "5 DROPPED",
                        "6 NO_RESPONSE",
                        "7 DISPATCHED");
    }
}
