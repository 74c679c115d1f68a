package org.orrery.ccsds.cfdp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.orrery.ccsds.SpacePacket;
import org.orrery.comms.BufferSink;
import org.orrery.comms.ComSink;
import org.orrery.comms.Crc16;
import org.orrery.comms.FlowControl;
import org.orrery.component.CommandStatus;
import org.orrery.connector.Tick;
import org.orrery.file.FileException;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;
import org.orrery.testkit.BenchBuilder;

/** The component on a bench, with the test for its link. A buffer stays with the link until the test takes its PDU. */
final class Link {
    /** The most of a file in a PDU of the default length. */
    static final int PIECE = 944;

    final BenchBuffers pool = new BenchBuffers();
    final Deque<Long> held = new ArrayDeque<>();
    final Bench<Cfdp, Cfdp.Outputs> bench;
    boolean flowing;

    Link() {
        this(builder -> {});
    }

    Link(Consumer<BenchBuilder<Cfdp, Cfdp.Outputs>> changes) {
        var builder = Bench.of(Cfdp.class, Cfdp.Outputs.class)
                .buffers(new Buffers(Buffers.MAX, Buffers.MAX, Buffers.MAX))
                .pool(pool)
                .bind("packets", BufferSink.class, held::add)
                .bind("flow", FlowControl.class, receiving -> flowing = receiving);
        changes.accept(builder);
        bench = builder.start();
    }

    /** Queues a PDU, and does not let the component run. */
    void offer(String pdu) {
        bench.input("pdus", ComSink.class).com(Bytes.ofHex(pdu), 0);
    }

    Link up(String... pdus) {
        return up(List.of(pdus));
    }

    Link up(List<String> pdus) {
        for (String pdu : pdus) {
            offer(pdu);
            bench.drain();
        }
        return this;
    }

    /** Takes PDUs until no more come. */
    List<String> down() {
        List<String> pdus = new ArrayList<>();
        while (!held.isEmpty()) {
            pdus.add(giveBack(held.remove()));
        }
        return pdus;
    }

    /** Gives the PDU that the buffer held. */
    String giveBack(long handle) {
        Bytes packet = pool.contents(handle);
        assertThat(packet.u16(0)).isEqualTo(0x0805);
        assertThat(SpacePacket.length(packet)).isEqualTo(packet.length());
        assertThat(Crc16.of(packet, packet.length())).isZero();
        bench.input("returned", BufferSink.class).buffer(handle);
        bench.drain();
        return new Bytes().wrap(packet, 14, packet.length() - 16).toString();
    }

    Link elapse(int seconds) {
        bench.clock().elapse(Duration.ofSeconds(seconds));
        return this;
    }

    void tick() {
        bench.input("tick", Tick.class).tick(0, 0);
    }

    /** Stores a file and has it sent. */
    Wire send(String path, byte[] file, boolean acknowledged) throws FileException {
        bench.files().write(path, file);
        assertThat(bench.command("Send", path, "", acknowledged ? "Class_2" : "Class_1"))
                .isEqualTo(CommandStatus.SUCCESS);
        List<Object> numbers = values("Downlink_Started", "Transaction");
        return Wire.down(((Number) numbers.get(numbers.size() - 1)).longValue(), acknowledged);
    }

    byte[] file(String path) throws FileException {
        return bench.files().read(path, 1 << 20);
    }

    /** One parameter, from each time that an event was raised. */
    List<Object> values(String event, String parameter) {
        return bench.events(event).stream()
                .<Object>map(sample -> requireNonNull(sample.value().get(parameter)))
                .toList();
    }

    long count(String channel) {
        tick();
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }
}
