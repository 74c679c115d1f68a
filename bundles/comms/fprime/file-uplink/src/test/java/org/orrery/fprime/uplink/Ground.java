package org.orrery.fprime.uplink;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.orrery.comms.ComSink;
import org.orrery.comms.ModularChecksum;
import org.orrery.file.FileException;
import org.orrery.file.Folder;
import org.orrery.fprime.FilePacket;
import org.orrery.model.Buffers;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.testkit.Bench;

/** Sends file packets to an uplink on the bench, as the GDS makes them. */
final class Ground {
    static final int PART_BYTES = 256;

    final Bench<FprimeFileUplink, FprimeFileUplink.Outputs> bench = Bench.of(
                    FprimeFileUplink.class, FprimeFileUplink.Outputs.class)
            .buffers(new Buffers(255, 255, 32))
            .start();

    static byte[] content(int size) {
        byte[] content = new byte[size];
        new Random(size).nextBytes(content);
        return content;
    }

    /** The START, each DATA and the END. */
    static List<Bytes> packets(String destination, byte[] content) {
        List<Bytes> packets = new ArrayList<>(List.of(start(destination, content.length)));
        for (int offset = 0; offset < content.length; offset += PART_BYTES) {
            int length = Math.min(PART_BYTES, content.length - offset);
            packets.add(FilePacket.DATA
                    .begin(new Packer(512), packets.size())
                    .i32(offset)
                    .i16(length)
                    .raw(new Bytes().wrap(content, offset, length))
                    .packed());
        }
        packets.add(FilePacket.END
                .begin(new Packer(9), packets.size())
                .i32(ModularChecksum.add(0, 0, Bytes.of(content)))
                .packed());
        return packets;
    }

    static Bytes start(String destination, long size) {
        return FilePacket.START
                .begin(new Packer(512), 0)
                .i32((int) size)
                .bytes(Bytes.ofHex("61"), 255)
                .bytes(Bytes.of(destination.getBytes(StandardCharsets.UTF_8)), 255)
                .packed();
    }

    void send(List<Bytes> packets) {
        for (Bytes packet : packets) {
            bench.input("packets", ComSink.class).com(packet, 0);
            bench.drain();
        }
    }

    void sendHex(String... packets) {
        send(Stream.of(packets).map(Bytes::ofHex).toList());
    }

    /** The parameters of each such event, with commas between. */
    List<String> heard(String event) {
        return bench.events(event).stream()
                .map(sample ->
                        sample.value().values().stream().map(String::valueOf).collect(joining(", ")))
                .toList();
    }

    byte[] stored(String path) throws FileException {
        return bench.files().read(path, Folder.MAX_FILE_BYTES);
    }
}
