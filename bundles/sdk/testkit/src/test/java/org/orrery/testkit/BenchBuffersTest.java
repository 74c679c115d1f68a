package org.orrery.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

class BenchBuffersTest {
    private final BenchBuffers pool = new BenchBuffers(4, 1);

    @Test
    void failsWhileABufferIsOutAndPassesOnceItIsBack() {
        start();
        long handle = pool.lend(Bytes.ofHex("c0ffee"));

        assertThatThrownBy(pool::assertNoneOutstanding).hasMessage("buffers that have not been given back: 1");
        assertThatThrownBy(() -> pool.lend(Bytes.ofHex("00"))).hasMessageContaining("no free buffer");
        assertThat(pool.consume(handle)).hasToString("c0ffee");
        pool.assertNoneOutstanding();
    }

    @Test
    void failsAfterADoubleReturn() {
        start();
        long handle = pool.allocate(1);
        pool.deallocate(handle);
        pool.deallocate(handle);

        assertThatThrownBy(pool::assertNoneOutstanding).hasMessageContaining("when they were not lent");
    }

    @Test
    void saysWhenItIsOnNoBench() {
        assertThatThrownBy(() -> pool.allocate(1)).hasMessageContaining("Give them to pool() before start()");
    }

    private void start() {
        Bench.of(Alarmist.class).set("name", "any").pool(pool).start();
    }
}
