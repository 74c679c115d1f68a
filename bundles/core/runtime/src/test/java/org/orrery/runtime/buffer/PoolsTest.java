package org.orrery.runtime.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.orrery.component.BufferPool;
import org.orrery.component.BufferPool.Bin;
import org.orrery.component.BufferPool.Return;
import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;

class PoolsTest {
    private static final List<Bin> BINS = List.of(new Bin(4, 1), new Bin(16, 2));

    private final Pools space = new Pools();
    private final BufferPool pool = space.reserve("buffers", BINS);

    @Test
    void keepsEachBuffersBytesApart() {
        long[] handles = {pool.lend(4), pool.lend(16), pool.lend(3)};
        space.write(handles[0], 0, Bytes.ofHex("11".repeat(4)));
        space.write(handles[1], 0, Bytes.ofHex("22".repeat(16)));
        space.write(handles[2], 0, Bytes.ofHex("33"));
        space.write(handles[2], 1, Bytes.ofHex("4455"));

        assertThat(Arrays.stream(handles).mapToObj(this::hex))
                .containsExactly("11".repeat(4), "22".repeat(16), "334455");
        assertThat(space.outstanding()).isEqualTo(3);
    }

    @Test
    void refusesAWriteBeyondTheSizeThatWasAskedFor() {
        long handle = pool.lend(6);
        for (int offset : new int[] {-1, 5, Integer.MAX_VALUE}) {
            assertThatThrownBy(() -> space.write(handle, offset, Bytes.ofHex("0102")))
                    .hasMessage("2 bytes at offset " + offset + " do not fit in a buffer of 6");
        }
        assertThat(hex(handle)).isEqualTo("00".repeat(6));
    }

    @Test
    void cutsABufferButNeverGrowsIt() {
        long handle = pool.lend(3);
        space.write(handle, 0, Bytes.ofHex("010203"));
        space.truncate(handle, 2);

        assertThatThrownBy(() -> space.truncate(handle, 3)).hasMessage("a buffer of 2 bytes cannot be cut to 3");
        assertThatThrownBy(() -> space.truncate(handle, -1)).hasMessageContaining("cannot be cut to -1");
        assertThat(hex(handle)).isEqualTo("0102");
    }

    @Test
    void keepsAStaleHandleFromTheNextBorrowersBuffer() {
        long stale = pool.lend(2);
        assertThat(pool.takeBack(stale)).isEqualTo(Return.TAKEN);
        assertThat(pool.takeBack(stale)).isEqualTo(Return.STALE);
        long fresh = pool.lend(2);
        space.write(fresh, 0, Bytes.ofHex("beef"));

        assertThat(Handles.slot(fresh)).isEqualTo(Handles.slot(stale));
        assertThat(pool.takeBack(stale)).isEqualTo(Return.STALE);
        assertUnusable(stale, "is stale: buffers has taken that buffer back");
        assertThat(hex(fresh)).isEqualTo("beef");
    }

    @Test
    void recognisesHandlesThatNoPoolLent() {
        long handle = pool.lend(2);

        assertUnusable(0, "is no buffer");
        for (long forged : new long[] {1, -1, Long.MIN_VALUE, Handles.of(1, 3, 1), Handles.of(2, 0, 1)}) {
            assertUnusable(forged, "was not lent by any pool");
            assertThat(pool.takeBack(forged)).isEqualTo(Return.FOREIGN);
        }
        assertThat(space.isLent(handle)).isTrue();
    }

    @Test
    void takesNoHandleWithOneBitWrongForAnotherLoan() {
        BufferPool other = space.reserve("other", BINS);
        long[] handles = {pool.lend(1), pool.lend(1), pool.lend(1), other.lend(1), other.lend(1), other.lend(1)};
        for (long handle : handles) {
            for (int bit = 0; bit < Long.SIZE; bit++) {
                assertThat(space.release(handle ^ (1L << bit))).isFalse();
            }
        }
        assertThat(space.outstanding()).isEqualTo(handles.length);
    }

    @Test
    void givesAnOwnerTheSamePoolAgainWithItsLoans() {
        long handle = pool.lend(2);

        assertThatThrownBy(() -> space.reserve("buffers", List.of(new Bin(4, 2))))
                .hasMessage("buffers already has a pool with other bins. Restart the system to change them");
        assertThat(space.reserve("buffers", BINS).takeBack(handle)).isEqualTo(Return.TAKEN);
    }

    @Test
    void refusesBinsThatItCannotHave() {
        assertRefused("needs bins");
        assertRefused("Make both 1 or more", new Bin(0, 1));
        assertRefused("Make both 1 or more", new Bin(1, -1));
        assertRefused("ascending size", new Bin(8, 1), new Bin(4, 1));
        assertRefused("more than a pool can hold", new Bin(1, BufferPool.MAX_BUFFERS), new Bin(1, 1));
        assertRefused("more than a pool can hold", new Bin(1 << 20, 1 << 12));
    }

    @Test
    void lendsEveryBufferOfTheLargestPool() {
        BufferPool large = space.reserve("large", List.of(new Bin(1, BufferPool.MAX_BUFFERS)));
        long[] handles = LongStream.generate(() -> large.lend(1))
                .limit(BufferPool.MAX_BUFFERS)
                .toArray();

        assertThat(large.lend(1)).isEqualTo(BufferSpace.NONE);
        assertThat(Arrays.stream(handles).filter(space::release).count()).isEqualTo(BufferPool.MAX_BUFFERS);
    }

    @Test
    void neverLendsOneBufferToTwoThreadsThatReturnEachTwice() {
        ExecutorService threads = Executors.newFixedThreadPool(3);
        try {
            IntStream.range(0, 3)
                    .mapToObj(mark -> CompletableFuture.runAsync(() -> borrowOften(Bytes.of((byte) mark)), threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdown();
        }
        assertThat(pool.lent()).isZero();
    }

    private void borrowOften(Bytes mark) {
        Bytes window = new Bytes();
        for (int i = 0; i < 20_000; i++) {
            long handle = pool.lend(1);
            space.write(handle, 0, mark);
            assertThat(space.read(handle, window)).isEqualTo(mark);
            assertThat(space.release(handle)).isTrue();
            assertThat(space.release(handle)).isFalse();
        }
    }

    private void assertUnusable(long handle, String why) {
        assertThat(space.isLent(handle)).isFalse();
        assertThat(space.release(handle)).isFalse();
        assertThatThrownBy(() -> space.size(handle)).hasMessageContaining(why);
        assertThatThrownBy(() -> hex(handle)).hasMessageContaining(why);
        assertThatThrownBy(() -> space.write(handle, 0, Bytes.ofHex("00"))).hasMessageContaining(why);
        assertThatThrownBy(() -> space.truncate(handle, 0)).hasMessageContaining(why);
    }

    private void assertRefused(String why, Bin... bins) {
        assertThatThrownBy(() -> space.reserve("other", List.of(bins))).hasMessageContaining(why);
    }

    private String hex(long handle) {
        return space.read(handle, new Bytes()).toString();
    }
}
