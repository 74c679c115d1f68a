package org.orrery.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orrery.component.Active;
import org.orrery.component.Command;
import org.orrery.component.Kind;
import org.orrery.connector.CommandSink;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.LivePlatform;
import org.orrery.runtime.platform.SteppedPlatform;

class PingTest {
    @Active
    static final class Sleeper {
        final Semaphore entered = new Semaphore(0);
        final Semaphore released = new Semaphore(0);

        @Command(kind = Kind.ASYNC)
        void onOwnThread() {
            onSendersThread();
        }

        @Command(kind = Kind.GUARDED)
        void onSendersThread() {
            entered.release();
            released.acquireUninterruptibly();
        }
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {Rig.ID_BASE, Rig.ID_BASE + 1})
    void aThreadAnswersOnlyOnceTheHandlerThatHasTheLockReturns(int command) throws InterruptedException {
        LivePlatform platform = new LivePlatform(folder, System.out);
        try (Rig rig = new Rig(platform, Sleeper.class).start()) {
            Sleeper sleeper = rig.component(Sleeper.class);
            Instance instance = rig.instance("sleeper");
            Thread sender = new Thread(
                    () -> rig.input("sleeper.commands", CommandSink.class).command(1, command, new Bytes()));
            sender.start();
            sleeper.entered.acquire();

            long answers = instance.ping();
            boolean answeredMeanwhile = platform.await(() -> instance.ping() != answers, 50_000_000);
            sleeper.released.release();

            assertThat(answeredMeanwhile).isFalse();
            assertThat(platform.await(() -> instance.ping() != answers, Rig.PATIENCE_NANOS))
                    .isTrue();
            sender.join();
        }
    }

    @Test
    void aStoppedInstanceDoesNotAnswer() {
        SteppedPlatform platform = new SteppedPlatform();
        Instance instance = new Rig(platform, Sleeper.class).start().instance("sleeper");
        instance.ping();
        platform.run();
        instance.detach(Rig.PATIENCE_NANOS);

        assertThat(instance.ping()).isEqualTo(1);
        platform.run();
        assertThat(instance.ping()).isEqualTo(1);
    }
}
