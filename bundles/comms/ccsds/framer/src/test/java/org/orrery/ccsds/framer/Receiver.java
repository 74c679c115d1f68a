package org.orrery.ccsds.framer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.orrery.packed.Bytes;

/** The ground's end of one connection. It reads TM frames with none of the code that wrote them, and is strict. */
final class Receiver {
    final List<Bytes> packets = new ArrayList<>();
    final List<Integer> counts = new ArrayList<>();
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private final int frameBytes;

    Receiver(int frameBytes) {
        this.frameBytes = frameBytes;
    }

    /** A telemetry packet of so many bytes, which carries its number. */
    static Bytes packet(int number, int length) {
        byte[] bytes = new byte[length];
        new Random(number).nextBytes(bytes);
        ByteBuffer.wrap(bytes)
                .putShort((short) 5)
                .putShort((short) (0xC000 | number))
                .putShort((short) (length - 7));
        return Bytes.of(bytes);
    }

    void take(Bytes frame) {
        assertThat(frame.length()).isEqualTo(frameBytes);
        assertThat(frame.u16(frameBytes - 2)).as("the CRC").isEqualTo(crc(frame));
        assertThat(frame.u16(4) >> 11).as("the data field's flags").isEqualTo(0b00011);
        assertThat(frame.u8(2)).as("the master channel's count").isEqualTo(frame.u8(3));
        if (!counts.isEmpty()) {
            assertThat(frame.u8(3)).isEqualTo((counts.get(counts.size() - 1) + 1) % 256);
        }
        counts.add(frame.u8(3));
        int firstHeader = 0x7FF;
        for (int at = 0; at < frameBytes - 8; at++) {
            if (partial.size() == 0) {
                firstHeader = Math.min(firstHeader, at);
            }
            add(frame.u8(6 + at));
        }
        assertThat(frame.u16(4) & 0x7FF).as("the first header pointer").isEqualTo(firstHeader);
    }

    private void add(int octet) {
        partial.write(octet);
        Bytes packet = Bytes.of(partial.toByteArray());
        if (packet.length() > 6 && packet.length() == packet.u16(4) + 7) {
            if (packet.u16(0) != 0x7FF) {
                packets.add(packet);
            }
            partial.reset();
        }
    }

    private static int crc(Bytes frame) {
        int crc = 0xFFFF;
        for (int bit = 0; bit < 8 * (frame.length() - 2); bit++) {
            int feedback = (crc >> 15) ^ (frame.u8(bit / 8) >> (7 - bit % 8) & 1);
            crc = (crc << 1 & 0xFFFF) ^ (feedback * 0x1021);
        }
        return crc;
    }
}
