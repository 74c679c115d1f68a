package org.orrery.ccsds.sdls;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.orrery.component.CommandStatus;
import org.orrery.testkit.BenchBuilder;

class StandbyTest {
    private final Link link = new Link(onStandby());

    @Test
    void takesNothingAndRaisesNoAlarmBeforeItsFirstKey() {
        link.bench.expect(out -> {
            out.acceptedFrames(0);
            out.rejectedFrames(0);
            out.replayedFrames(0);
            out.standingBy();
        });

        assertThat(link.accepts(1, 0)).isFalse();
        assertThat(link.faults()).containsExactly("No_Key");
    }

    @Test
    void namesTheMissingFileWhenAskedToLoadItAndStillStandsBy() {
        link.bench.clear();

        assertThat(link.bench.command("Load_Keys")).isEqualTo(CommandStatus.FAILURE);

        link.bench.expect(out -> out.keyRefused(1, "1.key", KeyFault.MISSING));
        assertThat(restarted().bench.events("Standing_By")).hasSize(1);
    }

    @Test
    void warnsOnceAKeyThatItHadIsGone() throws Exception {
        link.put("1.key", Link.key(1));
        assertThat(link.bench.command("Load_Keys")).isEqualTo(CommandStatus.SUCCESS);
        assertThat(link.accepts(1, 0)).isTrue();
        link.bench.data().remove("1.key");

        Link next = restarted();

        assertThat(next.said("Key_Refused", "Fault")).containsExactly("Missing");
        assertThat(next.bench.events("Uplink_Closed")).hasSize(1);
        assertThat(next.count("Usable_Keys")).isZero();
    }

    @Test
    void warnsOfAKeyUnderTheWrongName() {
        link.put("one.key", Link.key(1));

        assertThat(restarted().said("Key_Refused", "File")).containsExactly("1.key");
    }

    private Link restarted() {
        return new Link(onStandby().disk(link.bench.disk()));
    }

    private static BenchBuilder<CcsdsSdls, CcsdsSdls.Outputs> onStandby() {
        return Link.receiver().set("keys", Link.keys(1)).set("standby", true);
    }
}
