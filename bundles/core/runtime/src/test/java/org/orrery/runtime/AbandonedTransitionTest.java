package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.orrery.component.InstanceView;
import org.orrery.component.Migrate;
import org.orrery.component.Passive;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.TransitionTest.Journal;
import org.orrery.runtime.TransitionTest.Tally;
import org.orrery.runtime.platform.LivePlatform;

/** A pause that was given up stays so, whatever its thread does later. */
@Timeout(120)
class AbandonedTransitionTest {

    /** Its state is carried after the tally's. */
    @Passive
    static final class Follower {
        final transient Journal journal = Journal.OPEN.get();
        int count;

        @Migrate("count")
        void keepCount(int before) {
            journal.step("migrate follower");
            count = before;
        }
    }

    @Test
    void runsNoFurtherMigrationOnceTheGatesAreOpenAgain() throws Exception {
        Journal journal = new Journal();
        Journal.OPEN.set(journal);
        Semaphore release = new Semaphore(0);
        CompletableFuture<Thread> carrier = new CompletableFuture<>();
        journal.actions.put("migrate", () -> {
            carrier.complete(Thread.currentThread());
            release.acquireUninterruptibly();
        });
        LivePlatform platform = new LivePlatform(Path.of("target"), System.out, Duration.ofSeconds(1));
        try (Rig rig = new Rig(platform, Tally.class, Follower.class).start()) {
            List<InstanceSpec> specs =
                    rig.engine.instances().stream().map(InstanceView::spec).toList();
            try (Transition transition = new Transition(rig.engine, specs, Set.of("tally", "follower"))) {
                transition.construct("tally", Rig.glue(Tally.class));
                transition.construct("follower", Rig.glue(Follower.class));

                assertThatThrownBy(transition::commit).hasMessageContaining("tally was not carried in time");
            } finally {
                release.release();
            }
            carrier.get().join();

            assertThat(journal.steps).doesNotContain("migrate follower");
        }
    }
}
