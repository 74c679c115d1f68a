package org.orrery.itests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Stands in for the F Prime GDS, on a link with the feature {@code fprime-files}: commands and events by name, and files. */
final class FprimeGround implements AutoCloseable {
    private static final int COMMAND = 0;
    private static final int SAMPLE = 1;
    private static final int FILE = 3;
    private static final byte START = 0;
    private static final byte DATA = 1;
    private static final byte END = 2;
    private static final int PART_BYTES = 256;
    private static final int COMPLETED = 0x10001;
    private static final int LAST_ANSWER = 0x10004;

    private final Ground link;
    private final Operator operator;

    /** The events and the file packets that have come, and that no call has taken. */
    private final List<Ground.Heard> events = new ArrayList<>();

    private final ArrayDeque<ByteBuffer> filePackets = new ArrayDeque<>();

    /** Dials a link that listens. The operator is asked for nothing but the port and the dictionary. */
    FprimeGround(Operator operator) throws IOException {
        this.operator = operator;
        operator.await("the link's port", () -> operator.number("fprime-link.Port") > 0);
        int port = (int) operator.number("fprime-link.Port");
        link = new Ground(Ground.Protocol.FPRIME, new Socket(InetAddress.getLoopbackAddress(), port));
    }

    /** Sends a file, and returns once the system has it. */
    void upload(String destination, byte[] content) throws IOException {
        sendFile(destination, content, checksum(content));
        awaitOutcome("fprime-file-uplink.File_Received", "fprime-file-uplink.Upload_Failed");
    }

    /** Asks for a file, and gives it once it has come whole and right. */
    byte[] download(String path) throws IOException {
        order("fprime-file-downlink.Send_File", path, "");
        awaitOutcome("fprime-file-downlink.File_Sent", "fprime-file-downlink.Send_Failed");
        ByteBuffer start = filePackets.remove();
        assertThat(start.get()).isEqualTo(START);
        ByteBuffer file = ByteBuffer.allocate(start.getInt(start.position() + 4));
        ByteBuffer packet = filePackets.remove();
        for (int index = 1; packet.get() == DATA; index++, packet = filePackets.remove()) {
            assertThat(List.of(packet.getInt(), packet.getInt(), (int) packet.getShort()))
                    .containsExactly(index, file.position(), packet.remaining());
            file.put(packet);
        }
        assertThat(packet.get(4)).isEqualTo(END);
        assertThat(packet.getInt(9)).as("checksum").isEqualTo(checksum(file.array()));
        return file.array();
    }

    /** Writes all of a file's packets, as the GDS does, and waits for nothing. */
    void sendFile(String destination, byte[] content, int checksum) throws IOException {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        byte[] path = destination.getBytes(UTF_8);
        int index = 0;
        frames.write(Ground.fprimeFrame(filePacket(START, index++)
                .putInt(content.length)
                .put((byte) 0)
                .put((byte) path.length)
                .put(path)));
        for (int offset = 0; offset < content.length; offset += PART_BYTES) {
            int length = Math.min(PART_BYTES, content.length - offset);
            frames.write(Ground.fprimeFrame(filePacket(DATA, index++)
                    .putInt(offset)
                    .putShort((short) length)
                    .put(content, offset, length)));
        }
        frames.write(Ground.fprimeFrame(filePacket(END, index).putInt(checksum)));
        link.send(frames.toByteArray());
    }

    /** Sends a command that must succeed. */
    void order(String name, Object... arguments) throws IOException {
        assertThat(succeeds(name, arguments))
                .as(() -> name + " succeeded, in a system with these events: " + operator.events())
                .isTrue();
    }

    /** Sends a command and waits for its answer. An argument is a String, Integer, Float or Boolean, or a Byte for an enum. */
    boolean succeeds(String name, Object... arguments) throws IOException {
        int opcode = operator.idOf(name);
        ByteBuffer packet = ByteBuffer.allocate(512).putInt(COMMAND).putInt(opcode);
        for (Object argument : arguments) {
            if (argument instanceof String text) {
                packet.putShort((short) text.getBytes(UTF_8).length).put(text.getBytes(UTF_8));
            } else if (argument instanceof Float number) {
                packet.putFloat(number);
            } else if (argument instanceof Boolean truth) {
                packet.put((byte) (truth ? 0xFF : 0));
            } else if (argument instanceof Byte ordinal) {
                packet.put(ordinal);
            } else {
                packet.putInt((Integer) argument);
            }
        }
        link.send(Ground.fprimeFrame(packet));
        Ground.Heard answer = take(heard -> heard.id() >= COMPLETED
                && heard.id() <= LAST_ANSWER
                && heard.parameters().getInt(heard.parameters().position()) == opcode);
        return answer.id() == COMPLETED;
    }

    /** Takes the earliest such event that no call has taken, which may have come already, and gives its parameters. */
    ByteBuffer awaitEvent(String name) throws IOException {
        int id = idOf(name);
        return take(heard -> heard.id() == id).parameters();
    }

    /** Reads on until a channel comes with such a value. */
    void awaitSample(String channel, Predicate<ByteBuffer> wanted) throws IOException {
        int id = operator.view()
                .dictionary()
                .channels()
                .byName(channel)
                .orElseThrow()
                .id();
        long deadline = System.nanoTime() + Operator.PATIENCE.toNanos();
        ByteBuffer packet;
        do {
            packet = receive(deadline);
        } while (packet.getInt(0) != SAMPLE || packet.getInt(4) != id || !wanted.test(packet.position(19)));
    }

    /** Reads a string from an event's parameters. */
    static String text(ByteBuffer parameters) {
        byte[] utf8 = new byte[parameters.getShort()];
        parameters.get(utf8);
        return new String(utf8, UTF_8);
    }

    static int checksum(byte[] content) {
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(content, (content.length + 3) / 4 * 4));
        int sum = 0;
        while (words.hasRemaining()) {
            sum += words.getInt();
        }
        return sum;
    }

    @Override
    public void close() throws IOException {
        link.close();
    }

    private void awaitOutcome(String good, String bad) throws IOException {
        List<Integer> ids = List.of(idOf(good), idOf(bad));
        assertThat(take(heard -> ids.contains(heard.id())).id())
                .as(() -> good + ", in a system with these events: " + operator.events())
                .isEqualTo(ids.get(0));
    }

    private Ground.Heard take(Predicate<Ground.Heard> wanted) throws IOException {
        long deadline = System.nanoTime() + Operator.PATIENCE.toNanos();
        for (int index = 0; ; index++) {
            while (index == events.size()) {
                receive(deadline);
            }
            if (wanted.test(events.get(index))) {
                return events.remove(index);
            }
        }
    }

    private ByteBuffer receive(long deadline) throws IOException {
        if (System.nanoTime() - deadline > 0) {
            throw new AssertionError("gave up waiting, in a system with these events: " + operator.events());
        }
        ByteBuffer packet = link.nextFprimePacket();
        Ground.eventIn(packet).ifPresent(events::add);
        if (packet.getInt(0) == FILE) {
            filePackets.add(packet.position(4));
        }
        return packet;
    }

    private int idOf(String event) {
        return operator.view().dictionary().events().byName(event).orElseThrow().id();
    }

    private static ByteBuffer filePacket(byte kind, int index) {
        return ByteBuffer.allocate(512).putInt(FILE).put(kind).putInt(index);
    }
}
