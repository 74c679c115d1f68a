package org.orrery.itests.yamcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Yamcs and Orrery, with bare space packets between them. */
class OverPacketsIT extends TransferringFiles {
    private LossyRelay relay;

    OverPacketsIT() {
        super(List.of());
    }

    @Override
    int portToDial(int flightPort) throws IOException {
        relay = new LossyRelay(flightPort);
        return relay.port();
    }

    @AfterAll
    void closeRelay() throws IOException {
        if (relay != null) {
            relay.close();
        }
    }

    @Test
    @Order(LAST + 1)
    void movesAFileEachWayInClass2WithOnePacketInTenDropped() throws IOException {
        relay.startLosing();
        assertUploads("lossy", 100_003, true);
        assertThat(relay.up.dropped()).isGreaterThan(10);
        assertThat(relay.down.dropped()).isPositive();

        relay.startLosing();
        assertDownloads("lossy", true);
        assertThat(relay.down.dropped()).isGreaterThan(10);
        assertThat(relay.up.dropped()).isPositive();
    }
}
