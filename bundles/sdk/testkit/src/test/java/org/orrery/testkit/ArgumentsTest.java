package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.orrery.packed.SysTime;

class ArgumentsTest {
    private final Bench<Planner, ?> bench = Bench.of(Planner.class).start();

    @Test
    void takesRecordsArraysAndBytesAsJavaHasThem() {
        var step = new Planner.Step(7, SysTime.of(3, 0), 2 * SysTime.SECOND);

        bench.command("Plan", step, new int[] {1, 2}, new byte[] {0, -1});

        assertThat(bench.component().got).isEqualTo(List.of(step, "[1, 2]", "[0, -1]"));
    }

    @Test
    void checksTheFieldsOfARecord() {
        assertThatThrownBy(() -> bench.command("Plan", new Planner.Step(256, 0, 0), List.of(1, 2), "00"))
                .hasMessageContaining("Number: 256 is not a whole number from 0 to 255");
    }
}
