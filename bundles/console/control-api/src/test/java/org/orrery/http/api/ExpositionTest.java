package org.orrery.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExpositionTest {

    @Test
    void keepsEachMetricTogetherAndItsLabelsAsText() {
        Exposition out = new Exposition();
        out.add("slips_total", "Slips.", 3L, "group", "a\"}\\\nb");
        out.add("level", "A level.", Float.NEGATIVE_INFINITY);
        out.add("slips_total", "Slips.", Double.NaN, "group", "c", "unit", "");

        assertThat(String.join("", out.metrics())).isEqualTo("""
                # HELP orrery_slips_total Slips.
                # TYPE orrery_slips_total counter
                orrery_slips_total{group="a\\"}\\\\\\nb"} 3
                orrery_slips_total{group="c",unit=""} NaN
                # HELP orrery_level A level.
                # TYPE orrery_level gauge
                orrery_level -Inf
                """);
    }
}
