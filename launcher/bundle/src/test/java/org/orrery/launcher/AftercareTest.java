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
    void reportsARollbackThatThrowsAndTriesItAgain() throws InterruptedException {
        List<String> reports = new CopyOnWriteArrayList<>();
        Incidents incidents = new Engine(List.of(), Buffers.DEFAULT, new SteppedPlatform()).incidents();
        incidents.bind(
                (incident, subject, connector, detail, number) -> reports.add(incident + " " + subject + " " + detail));
        CountDownLatch tries = new CountDownLatch(2);
        Aftercare aftercare = new Aftercare(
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
            assertThat(tries.await(30, TimeUnit.SECONDS)).isTrue();
        } finally {
            aftercare.stop();
        }

        assertThat(reports).singleElement().asString().contains("UPDATE_REFUSED rollback", "not today");
    }
}
