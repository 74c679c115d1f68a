package org.orrery.host.pack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceUnitTest {
    @ParameterizedTest
    @CsvSource({"thermal, thermal", "100% of ../Rig #2!, 100-of-rig-2", "\u71b1, system"})
    void namesItselfAndItsFoldersSoThatNothingNeedsQuoting(String assembly, String name) {
        ServiceUnit unit = new ServiceUnit(assembly);

        assertThat(unit.fileName()).isEqualTo("orrery-" + name + ".service");
        assertThat(unit.text().lines())
                .contains(
                        "ExecStart=/opt/orrery/" + name + "/bin/orrery run",
                        "StateDirectory=orrery/" + name,
                        "Environment=ORRERY_STATE=/var/lib/orrery/" + name);
    }
}
