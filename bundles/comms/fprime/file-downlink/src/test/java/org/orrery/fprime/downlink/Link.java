package org.orrery.fprime.downlink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.orrery.comms.BufferSink;
import org.orrery.comms.LinkListener;
import org.orrery.comms.ModularChecksum;
import org.orrery.fprime.FilePacket;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuffers;

/** The queue, the framer and the ground behind a downlink on the bench. */
final class Link {
    final BenchBuffers pool = new BenchBuffers();
    final ArrayDeque<Long> queue = new ArrayDeque<>();
    final List<Bytes> packets = new ArrayList<>();
    final Bench<FprimeFileDownlink, FprimeFileDownlink.Outputs> bench = Bench.of(
                    FprimeFileDownlink.class, FprimeFileDownlink.Outputs.class)
            .buffers(new Buffers(255, 255, 32))
            .pool(pool)
            .bind("packets", BufferSink.class, queue::add)
            .start();

    Link() {
        setUp(true);
    }

    void setUp(boolean up) {
        bench.input("link", LinkListener.class).linkChanged(up);
    }

    void sendOne() {
        long handle = queue.remove();
        packets.add(pool.contents(handle));
        giveBack(handle);
    }

    void sendAll() {
        while (!queue.isEmpty()) {
            sendOne();
        }
    }

    void giveBack(long handle) {
        bench.input("framed", BufferSink.class).buffer(handle);
        bench.drain();
    }

    List<FilePacket> kinds() {
        return packets.stream().map(packet -> FilePacket.values()[packet.u8(0)]).toList();
    }

    /** The file that the packets from the last START on hold. They must be in order, and end with its checksum. */
    byte[] lastFile() {
        List<Bytes> own = packets.subList(kinds().lastIndexOf(FilePacket.START), packets.size());
        ByteBuffer file =
                ByteBuffer.allocate(ByteBuffer.wrap(own.get(0).toArray()).getInt(5));
        for (int index = 1; index < own.size() - 1; index++) {
            ByteBuffer packet = ByteBuffer.wrap(own.get(index).toArray());
            assertThat(List.of((int) packet.get(), packet.getInt(), packet.getInt(), (int) packet.getShort()))
                    .containsExactly(1, index, file.position(), packet.remaining());
            file.put(packet);
        }
        assertThat(own.get(own.size() - 1))
                .hasToString("02%08x%08x".formatted(own.size() - 1, ModularChecksum.add(0, 0, Bytes.of(file.array()))));
        return file.array();
    }

    /** One parameter of each such event. */
    List<String> heard(String event, String parameter) {
        return bench.events(event).stream()
                .map(sample -> String.valueOf(sample.value().get(parameter)))
                .toList();
    }
}
