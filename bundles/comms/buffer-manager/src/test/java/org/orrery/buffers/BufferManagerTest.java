package org.orrery.buffers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orrery.buffers.BufferManager.Mistake;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.component.BufferSpace;
import org.orrery.component.ConnectorException;
import org.orrery.connector.Tick;
import org.orrery.model.ComponentDescriptor;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class BufferManagerTest {
    private final BenchBuffers otherPool = new BenchBuffers();
    private final Bench<BufferManager, BufferManager.Outputs> bench =
            builder().pool(otherPool).start();
    private final BufferSpace space = otherPool.space();
    private final BufferSource source = bench.input("allocate", BufferSource.class);
    private final BufferSink sink = bench.input("deallocate", BufferSink.class);

    @Test
    void lendsFromTheFirstBinThatFitsAndSpillsIntoLaterOnes() {
        long[] handles = {source.allocate(8), source.allocate(1), source.allocate(2)};

        assertThat(Arrays.stream(handles).mapToInt(space::size)).containsExactly(8, 1, 2);
        bench.expectNothing();
        assertThat(source.allocate(9))
                .as("the small request took the large buffer")
                .isZero();
        bench.expect(out -> out.noBuffsAvailable(9));

        sink.buffer(handles[2]);
        assertThat(space.size(source.allocate(64))).isEqualTo(64);
    }

    @Test
    void keepsItsLoansAndCountsAcrossASwapAndRefusesOtherBins() {
        long handle = source.allocate(2);
        space.write(handle, 0, Bytes.ofHex("beef"));
        source.allocate(65);

        bench.swap();
        assertThatThrownBy(() -> bench.swap(next -> next.set("bins", List.of(Map.of("size", 8, "count", 1)))))
                .hasMessageContaining("Restart the system to change them");

        assertThat(space.read(handle, new Bytes())).hasToString("beef");
        sink.buffer(handle);
        tick();
        assertThat(Stream.of("CurrBuffs", "HiBuffs", "NoBuffs", "BadReturns")
                        .flatMap(name -> bench.telemetry(name, Long.class).stream()))
                .containsExactly(0L, 1L, 1L, 0L);
    }

    @Test
    void leavesTheBytesAsTheLastBorrowerDid() {
        long first = source.allocate(9);
        space.write(first, 0, Bytes.ofHex("010203040506070809"));
        sink.buffer(first);

        assertThat(otherPool.contents(source.allocate(9))).hasToString("010203040506070809");
    }

    @Test
    void writesOnlyTheChannelsThatHaveChangedWithThePeakFirst() {
        tick();
        bench.expect(out -> {
            out.hiBuffs(0);
            out.currBuffs(0);
            out.totalBuffs(3);
            out.noBuffs(0);
            out.emptyBuffs(0);
            out.badReturns(0);
        });
        long handle = source.allocate(1);
        sink.buffer(source.allocate(1));
        tick();
        bench.expect(out -> {
            out.hiBuffs(2);
            out.currBuffs(1);
        });
        sink.buffer(handle);
        tick();
        tick();
        bench.expect(out -> out.currBuffs(0));
    }

    @Test
    void fallsSilentAfterTenFailuresAndTenEmptyReturnsButCountsThemAll() {
        for (int i = 0; i < 25; i++) {
            sink.buffer(source.allocate(65));
            bench.clock().advance(Duration.ofHours(1));
        }
        tick();

        assertThat(bench.events("NoBuffsAvailable")).hasSize(10);
        assertThat(bench.events("ZeroSizeBuffer")).hasSize(10);
        assertThat(bench.telemetry("NoBuffs", Long.class)).containsExactly(25L);
        assertThat(bench.telemetry("EmptyBuffs", Long.class)).containsExactly(25L);
    }

    @Test
    void takesBackABufferOfNoBytesLikeAnyOther() {
        long handle = source.allocate(0);
        assertThat(space.size(handle)).isZero();
        sink.buffer(handle);

        bench.expectNothing();
        otherPool.assertNoneOutstanding();
    }

    @Test
    void reportsADoubleReturnAndDoesNotLendTheBufferTwice() {
        long handle = source.allocate(64);
        sink.buffer(handle);
        sink.buffer(handle);
        bench.expect(out -> out.badReturn(handle, Mistake.ALREADY_RETURNED));

        assertThat(source.allocate(64)).isNotZero();
        assertThat(source.allocate(64)).isZero();
    }

    @Test
    void reportsALateReturnAndLeavesTheNewOwnerItsBuffer() {
        long cancelled = source.allocate(64);
        sink.buffer(cancelled);
        long next = source.allocate(64);
        Bytes chunk = Bytes.ofHex("5a".repeat(64));
        space.write(next, 0, chunk);

        assertThatThrownBy(() -> space.write(cancelled, 0, Bytes.ofHex("00"))).hasMessageContaining("is stale");
        sink.buffer(cancelled);

        bench.expect(out -> out.badReturn(cancelled, Mistake.ALREADY_RETURNED));
        assertThat(otherPool.contents(next)).isEqualTo(chunk);
        tick();
        assertThat(bench.telemetry("CurrBuffs", Long.class)).containsExactly(1L);
        assertThat(bench.telemetry("BadReturns", Long.class)).containsExactly(1L);
    }

    @Test
    void reportsAForgedHandleAndPutsAnotherManagersBufferWhereItBelongs() {
        long foreign = otherPool.allocate(1);
        sink.buffer(42);
        sink.buffer(foreign);

        bench.expect(out -> {
            out.badReturn(42, Mistake.NOT_LENT);
            out.badReturn(foreign, Mistake.WRONG_MANAGER);
        });
        otherPool.assertNoneOutstanding();
    }

    @Test
    void reportsANegativeSizeAsAFault() {
        assertThatThrownBy(() -> source.allocate(-1)).isInstanceOf(ConnectorException.class);
        assertThat(bench.takeIncidents()).singleElement().asString().contains("a buffer cannot have -1 bytes");
    }

    @Test
    void keepsItsLoansGoodWhileItIsStopped() {
        long handle = source.allocate(1);
        space.write(handle, 0, Bytes.ofHex("07"));
        bench.stop();

        assertThat(otherPool.consume(handle)).hasToString("07");
        otherPool.assertNoneOutstanding();
    }

    @Test
    void refusesBinsThatAreMissingOrOutOfOrder() {
        assertThatThrownBy(() -> builder().set("bins", List.of()).start()).hasMessageContaining("needs bins");
        assertThatThrownBy(() -> builder()
                        .set("bins", List.of(List.of(9, 1), List.of(8, 1)))
                        .start())
                .hasMessageContaining("List the bins in ascending size");
    }

    @Test
    void hasFPrimesNamesAndIds() {
        ComponentDescriptor manager = bench.self().spec().component();

        assertThat(manager.events())
                .map(event -> event.localId() + " " + event.name() + " " + event.severity())
                .startsWith("0 NoBuffsAvailable WARNING_HI", "1 ZeroSizeBuffer WARNING_HI");
        assertThat(manager.channels())
                .map(channel -> channel.localId() + " " + channel.name() + " "
                        + channel.type().maxSize())
                .startsWith("0 TotalBuffs 4", "1 CurrBuffs 4", "2 HiBuffs 4", "3 NoBuffs 4", "4 EmptyBuffs 4");
    }

    @Test
    void allocatesNothingToLendUseOrTakeBackABuffer() {
        BenchBuffers pool = new BenchBuffers();
        var quiet = builder()
                .pool(pool)
                .leaveOpen("events")
                .leaveOpen("telemetry")
                .leaveOpen("time")
                .start();
        BufferSource allocate = quiet.input("allocate", BufferSource.class);
        BufferSink deallocate = quiet.input("deallocate", BufferSink.class);
        Tick tick = quiet.input("tick", Tick.class);
        Bytes data = Bytes.ofHex("0102");
        Bytes window = new Bytes();

        assertThat(Allocations.of(() -> {
                    long handle = allocate.allocate(4);
                    pool.space().write(handle, 0, data);
                    pool.space().read(handle, window);
                    deallocate.buffer(handle);
                    deallocate.buffer(handle);
                    deallocate.buffer(allocate.allocate(65));
                    tick.tick(0, pool.space().outstanding());
                }))
                .isZero();
        pool.assertNoneOutstanding();
    }

    private void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    private static BenchBuilder<BufferManager, BufferManager.Outputs> builder() {
        return Bench.of(BufferManager.class, BufferManager.Outputs.class)
                .set("bins", List.of(Map.of("size", 8, "count", 2), Map.of("size", 64, "count", 1)));
    }
}
