package org.orrery.repeater;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.repeater.BufferRepeater.Response.FATAL_ON_OUT_OF_MEMORY;
import static org.orrery.repeater.BufferRepeater.Response.NO_RESPONSE_ON_OUT_OF_MEMORY;
import static org.orrery.repeater.BufferRepeater.Response.WARNING_ON_OUT_OF_MEMORY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.orrery.comms.BufferSink;
import org.orrery.comms.BufferSource;
import org.orrery.component.BufferSpace;
import org.orrery.component.Refusal;
import org.orrery.connector.EventSink;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.IdBases;
import org.orrery.packed.Bytes;
import org.orrery.repeater.BufferRepeater.Response;
import org.orrery.testkit.Allocations;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

class BufferRepeaterTest {
    private static final int PORTS = 10;
    private static final int SIZE = 1024;
    private static final String ALLOCATE = "allocate " + SIZE;
    private static final String DEALLOCATE_ORIGINAL = "deallocate the original";
    private static final Bytes DATA = ramp();

    private final BenchBuffers pool = new BenchBuffers();
    /** Every call on an output, in order. */
    private final List<String> trace = new ArrayList<>();
    /** Answers the requests for memory. */
    private BufferSource allocator = pool::allocate;

    private long original;

    @AfterEach
    void everyBufferIsBackExactlyOnce() {
        pool.assertNoneOutstanding();
    }

    @Test
    @Tag("BUFFER_REPEATER_01")
    @Tag("BUFFER_REPEATER_02")
    void allocatesCopiesAndSendsPortByPortAndThenGivesTheOriginalBack() {
        repeat(builder(FATAL_ON_OUT_OF_MEMORY, PORTS).start());

        assertTraceForEachPort(port -> List.of(ALLOCATE, "copy to " + port));
    }

    @Test
    void servesAPortThatASwapAdds() {
        var bench = builder(FATAL_ON_OUT_OF_MEMORY, 1).start();

        bench.swap(next -> next.size("portOut", 2)
                .bind("portOut[1]", BufferSink.class, copy -> trace.add("new " + pool.consume(copy))));

        repeat(bench);
        assertThat(trace).containsExactly(ALLOCATE, "copy to 0", ALLOCATE, "new " + DATA, DEALLOCATE_ORIGINAL);
    }

    @Test
    @Tag("BUFFER_REPEATER_02")
    void givesEachReceiverBytesOfItsOwn() {
        repeat(builder(FATAL_ON_OUT_OF_MEMORY, 2)
                .bind("portOut[0]", BufferSink.class, copy -> {
                    pool.space().write(copy, 0, Bytes.ofHex("ffff"));
                    pool.deallocate(copy);
                })
                .start());

        assertThat(trace).containsExactly(ALLOCATE, ALLOCATE, "copy to 1", DEALLOCATE_ORIGINAL);
    }

    @Test
    @Tag("BUFFER_REPEATER_03")
    void copiesOnlyForConnectedPorts() {
        var bench = builder(FATAL_ON_OUT_OF_MEMORY, 4).leaveOpen("portOut[0]").start();
        bench.unbind("portOut[2]");
        repeat(bench);

        assertThat(trace).containsExactly(ALLOCATE, "copy to 1", ALLOCATE, "copy to 3", DEALLOCATE_ORIGINAL);
    }

    @Test
    @Tag("BUFFER_REPEATER_03")
    void givesTheOriginalBackWhenNoPortIsConnected() {
        repeat(builder(FATAL_ON_OUT_OF_MEMORY, 0).start());

        assertThat(trace).containsExactly(DEALLOCATE_ORIGINAL);
    }

    @Test
    @Tag("BUFFER_REPEATER_04")
    void saysNothingOfFailedAllocationsIfSoSet() {
        allocator = size -> BufferSpace.NONE;
        repeat(builder(NO_RESPONSE_ON_OUT_OF_MEMORY, PORTS).start());

        assertTraceForEachPort(port -> List.of(ALLOCATE));
    }

    @Test
    @Tag("BUFFER_REPEATER_04")
    void warnsOfEachFailedAllocationIfSoSet() {
        allocator = size -> BufferSpace.NONE;
        repeat(builder(WARNING_ON_OUT_OF_MEMORY, PORTS).start());

        assertTraceForEachPort(port -> List.of(ALLOCATE, event(0, port)));
    }

    @Test
    @Tag("BUFFER_REPEATER_04")
    void raisesAFatalForEachFailedAllocationIfSoSetAndCarriesOn() {
        allocator = size -> BufferSpace.NONE;
        repeat(builder(FATAL_ON_OUT_OF_MEMORY, PORTS).start());

        assertTraceForEachPort(port -> List.of(ALLOCATE, event(1, port)));
    }

    @Test
    @Tag("BUFFER_REPEATER_04")
    void needsToBeToldItsResponse() {
        builder(WARNING_ON_OUT_OF_MEMORY, 1).start();

        assertThatThrownBy(() -> Bench.of(BufferRepeater.class).start())
                .hasMessageContaining("allocation-failure-response has no default");
    }

    @Test
    void givesBackAnAllocationThatIsTooSmallAndCutsOneThatIsTooLarge() {
        Iterator<Integer> sizes = List.of(SIZE - 1, 2 * SIZE).iterator();
        allocator = size -> pool.allocate(sizes.next());
        repeat(builder(WARNING_ON_OUT_OF_MEMORY, 2).start());

        assertThat(trace)
                .containsExactly(
                        ALLOCATE, "deallocate another", event(0, 0), ALLOCATE, "copy to 1", DEALLOCATE_ORIGINAL);
    }

    @Test
    void freesACopyThatItsReceiverRefusesAndServesTheOthers() {
        var bench = builder(WARNING_ON_OUT_OF_MEMORY, 2).start();
        bench.setRefusing("portOut[0]", true);
        repeat(bench);

        assertThat(trace).containsExactly(ALLOCATE, ALLOCATE, "copy to 1", DEALLOCATE_ORIGINAL);
    }

    @Test
    void leavesAloneARefusedCopyThatItsReceiverHasGivenBack() {
        repeat(builder(WARNING_ON_OUT_OF_MEMORY, 1)
                .bind("portOut[0]", BufferSink.class, copy -> {
                    pool.deallocate(copy);
                    throw new Refusal();
                })
                .start());

        assertThat(trace).containsExactly(ALLOCATE, DEALLOCATE_ORIGINAL);
    }

    @Test
    void losesNoBufferWhileItsManagerIsAway() {
        var bench = builder(WARNING_ON_OUT_OF_MEMORY, 1).start();
        bench.unbind("allocate");
        bench.unbind("deallocate");
        repeat(bench);

        assertThat(trace).containsExactly(event(0, 0));
    }

    @Test
    void reportsASenderThatTakesItsBufferBackAndFreesTheCopy() {
        allocator = size -> {
            pool.deallocate(original);
            return pool.allocate(size);
        };
        var bench = builder(WARNING_ON_OUT_OF_MEMORY, 1)
                .bind("deallocate", BufferSink.class, handle -> pool.space().release(handle))
                .start();
        original = pool.lend(DATA);
        bench.input("portIn", BufferSink.class).buffer(original);

        assertThat(bench.takeIncidents()).singleElement().asString().contains("is stale");
    }

    @Test
    void hasTheDocumentsNamesAndIds() {
        ComponentDescriptor repeater =
                builder(WARNING_ON_OUT_OF_MEMORY, 1).start().self().spec().component();

        assertThat(repeater.execution()).isEqualTo(Execution.PASSIVE);
        assertThat(repeater.inputs())
                .map(input -> input.name() + " " + input.kind())
                .containsExactly("portIn SYNC");
        assertThat(repeater.outputs())
                .filteredOn(output -> output.type().startsWith("org.orrery.comms."))
                .map(output -> output.name() + (output.isArrayed() ? "[]" : ""))
                .containsExactly("portOut[]", "deallocate", "allocate");
        assertThat(repeater.events())
                .map(event -> event.localId() + " " + event.name() + " " + event.severity())
                .containsExactly("0 AllocationSoftFailure WARNING_HI", "1 AllocationHardFailure FATAL");
    }

    @Test
    void allocatesNoHeapToCopyOrToFail() {
        int[] requests = {0};
        BufferSink in = builder(WARNING_ON_OUT_OF_MEMORY, 2)
                .bindUnrecorded(
                        "allocate", BufferSource.class, size -> requests[0]++ % 2 == 0 ? pool.allocate(size) : 0)
                .bindUnrecorded("deallocate", BufferSink.class, pool::deallocate)
                .bindUnrecorded("portOut[0]", BufferSink.class, pool::deallocate)
                .leaveOpen("events")
                .leaveOpen("time")
                .start()
                .input("portIn", BufferSink.class);

        assertThat(Allocations.of(() -> in.buffer(pool.lend(DATA)))).isZero();
        assertThat(requests[0]).isPositive();
    }

    private BenchBuilder<BufferRepeater, Object> builder(Response response, int ports) {
        var builder = Bench.of(BufferRepeater.class)
                .set("allocation-failure-response", response)
                .size("portOut", ports)
                .ids(IdBases.of(0x100))
                .pool(pool)
                .bind(
                        "events",
                        EventSink.class,
                        (time, id, parameters) -> trace.add("event " + (id - 0x100) + " " + parameters))
                .bind("allocate", BufferSource.class, size -> {
                    trace.add("allocate " + size);
                    return allocator.allocate(size);
                })
                .bind("deallocate", BufferSink.class, handle -> {
                    trace.add(handle == original ? DEALLOCATE_ORIGINAL : "deallocate another");
                    pool.deallocate(handle);
                });
        IntStream.range(0, ports)
                .forEach(port -> builder.bind("portOut[" + port + "]", BufferSink.class, copy -> {
                    boolean isCopy = pool.consume(copy).equals(DATA) && copy != original;
                    trace.add((isCopy ? "copy to " : "something else to ") + port);
                }));
        return builder;
    }

    private void repeat(Bench<BufferRepeater, Object> bench) {
        original = pool.lend(DATA);
        bench.input("portIn", BufferSink.class).buffer(original);
        assertThat(bench.takeIncidents()).isEmpty();
    }

    private void assertTraceForEachPort(IntFunction<List<String>> calls) {
        List<String> expected = new ArrayList<>();
        IntStream.range(0, PORTS).mapToObj(calls).forEach(expected::addAll);
        expected.add(DEALLOCATE_ORIGINAL);
        assertThat(trace).isEqualTo(expected);
    }

    /** An event with a port and a size, each of 32 bits. */
    private static String event(int localId, int port) {
        return "event %d %08x%08x".formatted(localId, port, SIZE);
    }

    private static Bytes ramp() {
        byte[] bytes = new byte[SIZE];
        for (int i = 0; i < SIZE; i++) {
            bytes[i] = (byte) i;
        }
        return Bytes.of(bytes);
    }
}
