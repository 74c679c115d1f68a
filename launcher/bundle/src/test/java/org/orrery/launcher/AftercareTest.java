package org.orrery.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.orrery.model.Buffers;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.platform.SteppedPlatform;

class AftercareTest {

    @Test
    void reportsARollbackThatThrowsAndTriesItAgain() {
        List<String> reports = new CopyOnWriteArrayList<>();
        SteppedPlatform platform = new SteppedPlatform();
        Incidents incidents = new Engine(List.of(), Buffers.DEFAULT, platform).incidents();
        incidents.bind(
                (incident, subject, connector, detail, number) -> reports.add(incident + " " + subject + " " + detail));
        CountDownLatch tries = new CountDownLatch(2);
        Aftercare aftercare = new Aftercare(
                platform,
                () -> {
                    tries.countDown();
                    if (tries.getCount() == 1) {
                        throw new IllegalStateException("not today");
                    }
                    return true;
                },
                () -> false,
                new Bulletin(incidents));

        aftercare.start();
        try {
            aftercare.wake();
            platform.elapse(TimeUnit.SECONDS.toNanos(1));
            assertThat(tries.getCount()).isZero();
        } finally {
            aftercare.stop();
        }

        assertThat(reports).singleElement().asString().contains("UPDATE_REFUSED rollback", "not today");
    }
}
