package org.orrery.itests.yamcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Yamcs and Orrery, with transfer frames between them. A TM frame holds 16 bytes, so every packet spans several. */
class OverFramesIT extends TransferringFiles {
    OverFramesIT() {
        super(List.of(
                "ccsds-framer.frames=true",
                "ccsds-framer.frame-bytes=24",
                "ccsds-framer.spacecraft-id=421",
                "ccsds-framer.virtual-channel=5",
                "ccsds-deframer.frames=true",
                "ccsds-deframer.spacecraft-id=421",
                "ccsds-deframer.virtual-channel=9",
                "ccsds-deframer.segment-headers=true"));
    }

    @Test
    void countsValidFramesAndNoOthers() {
        eventually(() -> assertThat(ground.links())
                .filteredOn(link -> text(link, "name").equals("orrery-down"))
                .singleElement()
                .extracting(link -> link.getAsJsonObject("extra"))
                .satisfies(counts -> {
                    assertThat(counts.get("Valid frames").getAsInt()).isPositive();
                    assertThat(counts.get("Invalid frames").getAsInt()).isZero();
                }));
    }
}
