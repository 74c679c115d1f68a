package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.orrery.itests.Ground.Protocol;

/** File transfer on the CCSDS link, from a ground that sends as fast as TCP lets it. */
public class CfdpIT extends OnFelix {
    private static final int PIECE = 1200;
    private static final int PIECES = 2000;
    private static final int PIECES_A_COMMAND = 100;

    @Test
    public void takesTwoLargeFilesOfClass1BackToBackAndTheCommandsAmongThem() throws Exception {
        Operator operator = startWith("cfdp", """
                instances:
                  ccsds-link: {config: {port: 0, patience: 15 min}}
                  cfdp: {config: {hold-limit: 15 min, inactivity: 15 min}}
                """);
        operator.await("a port", () -> operator.number("ccsds-link.Port") > 0);
        byte[] file = new byte[PIECE * PIECES];
        new Random(1).nextBytes(file);
        int port = (int) operator.number("ccsds-link.Port");

        try (Ground ground = new Ground(Protocol.CCSDS, new Socket(InetAddress.getLoopbackAddress(), port))) {
            byte[] noop = ground.command(operator.idOf("router.Noop"));
            ground.send(upload('a', file, noop));
            ground.send(upload('b', file, noop));
            for (int i = 0; i < 2 * PIECES / PIECES_A_COMMAND; i++) {
                ground.awaitCompletion();
            }
            operator.await("both files", () -> operator.number("cfdp.Files_Received") == 2);
        }

        assertThat(folder.getRoot().toPath().resolve("files/a")).hasBinaryContent(file);
        assertThat(folder.getRoot().toPath().resolve("files/b")).hasBinaryContent(file);
        assertThat(operator.number("cfdp.Pdus_Dropped")).isZero();
    }

    /** The letter is both the file's name and the transaction's number. */
    private static byte[] upload(char letter, byte[] file, byte[] command) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ByteBuffer metadata = ByteBuffer.allocate(9).putShort((short) 0x0700).putInt(file.length);
        stream.writeBytes(packet(0x24, letter, metadata.put(new byte[] {0, 1, (byte) letter})));
        for (int i = 0; i < PIECES; i++) {
            ByteBuffer data = ByteBuffer.allocate(4 + PIECE).putInt(i * PIECE).put(file, i * PIECE, PIECE);
            stream.writeBytes(packet(0x34, letter, data));
            if (i % PIECES_A_COMMAND == 0) {
                stream.writeBytes(command);
            }
        }
        ByteBuffer words = ByteBuffer.wrap(file);
        int checksum = IntStream.range(0, file.length / 4)
                .map(i -> words.getInt(4 * i))
                .sum();
        ByteBuffer eof = ByteBuffer.allocate(10)
                .putShort((short) 0x0400)
                .putInt(checksum)
                .putInt(file.length);
        stream.writeBytes(packet(0x24, letter, eof));
        return stream.toByteArray();
    }

    private static byte[] packet(int flags, int number, ByteBuffer body) {
        ByteBuffer packet = ByteBuffer.allocate(15 + body.capacity());
        packet.putInt(0x1FFDC000).putShort((short) (packet.capacity() - 7)).putShort((short) 0);
        packet.put((byte) flags).putShort((short) body.capacity()).put(new byte[] {0, 1, (byte) number, 2});
        byte[] bytes = packet.put(body.array()).array();
        bytes[7] = (byte) IntStream.range(0, bytes.length).map(i -> bytes[i]).reduce(0xFF, (a, b) -> a ^ b);
        return bytes;
    }
}
