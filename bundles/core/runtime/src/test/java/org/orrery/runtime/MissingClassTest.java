package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MissingClassTest {
    @Test
    void namesTheCureOnlyForAClassThatNothingButTheJdkCanHave() {
        assertThat(Incidents.describe(new NoClassDefFoundError("java/sql/Date")))
                .startsWith("NoClassDefFoundError: java/sql/Date")
                .contains("--add-modules");
        assertThat(Incidents.describe(new NoClassDefFoundError("com/example/Date")))
                .doesNotContain("--add-modules");
        assertThat(Incidents.describe(new NoClassDefFoundError())).doesNotContain("--add-modules");
    }
}
