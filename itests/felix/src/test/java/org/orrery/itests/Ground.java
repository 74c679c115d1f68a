package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** The ground's end of a connection. It shares no code with the flight side. */
final class Ground implements AutoCloseable {
    /** What is spoken, and the feature that speaks it. */
    enum Protocol {
        CCSDS,
        FPRIME;

        String feature() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An event, with its parameters as they were on the wire. */
    record Heard(int id, ByteBuffer parameters) {}

    private static final int START_WORD = 0xDEADBEEF;
    private static final int EVENTS = 2;
    private static final int PROGRESS_APID = 3;
    private static final byte SUCCESS = 0;

    /** Stands for the id of a progress packet, whose stage is then its only parameter. */
    private static final int PROGRESS = -1;

    private final Protocol protocol;
    private final OutputStream out;
    private final DataInputStream in;
    private int sequence;

    Ground(Protocol protocol, Socket socket) throws IOException {
        this(protocol, socket.getInputStream(), socket.getOutputStream());
        tune(socket);
    }

    Ground(Protocol protocol, InputStream in, OutputStream out) {
        this.protocol = protocol;
        this.out = out;
        this.in = new DataInputStream(new BufferedInputStream(in));
    }

    static void tune(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Operator.PATIENCE.toMillis());
    }

    /** A command whose arguments are 32-bit integers. */
    byte[] command(int id, int... arguments) {
        ByteBuffer packed = ByteBuffer.allocate(4 * arguments.length);
        packed.asIntBuffer().put(arguments);
        return protocol == Protocol.CCSDS ? spacePacket(sequence++, id, packed) : frame(id, packed);
    }

    void send(byte[] bytes) throws IOException {
        out.write(bytes);
    }

    /** Reads up to the next event with this id, and gives its first parameter, a 32-bit integer. */
    int await(int eventId) throws IOException {
        while (true) {
            Optional<Heard> event = next().filter(heard -> heard.id() == eventId);
            if (event.isPresent()) {
                return event.get().parameters().getInt();
            }
        }
    }

    /** Reads one packet, which must be whole, and gives it if it is an event. */
    Optional<Heard> next() throws IOException {
        if (protocol == Protocol.CCSDS) {
            int identification = in.readUnsignedShort();
            assertThat(identification >> 11)
                    .as("version, type and secondary header flag")
                    .isEqualTo(1);
            in.readShort();
            ByteBuffer data = ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort() + 1));
            if ((identification & 0x7FF) == PROGRESS_APID) {
                return Optional.of(new Heard(PROGRESS, data.position(12)));
            }
            return (identification & 0x7FF) == EVENTS
                    ? Optional.of(new Heard(data.getChar(16), data.position(19)))
                    : Optional.empty();
        }
        return eventIn(nextFprimePacket());
    }

    /** Reads one frame of F Prime's, and gives its packet from the descriptor on. */
    ByteBuffer nextFprimePacket() throws IOException {
        assertThat(in.readInt()).isEqualTo(START_WORD);
        ByteBuffer packet = ByteBuffer.wrap(in.readNBytes(in.readInt()));
        in.readInt();
        return packet;
    }

    static Optional<Heard> eventIn(ByteBuffer fprimePacket) {
        return fprimePacket.getInt(0) == EVENTS
                ? Optional.of(new Heard(fprimePacket.getInt(4), fprimePacket.position(19)))
                : Optional.empty();
    }

    /** Reads up to the next word that a command has ended: a progress packet, or a dispatcher's event with only an opcode. */
    void awaitCompletion() throws IOException {
        Predicate<Heard> ends = protocol == Protocol.CCSDS
                ? heard -> heard.id() == PROGRESS && heard.parameters().get() == SUCCESS
                : heard -> heard.id() > 0xFFFF && heard.parameters().remaining() == Integer.BYTES;
        boolean ended = false;
        while (!ended) {
            ended = next().filter(ends).isPresent();
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    static byte[] spacePacket(int sequence, int id, ByteBuffer arguments) {
        byte[] packet = ByteBuffer.allocate(10 + arguments.capacity())
                .putShort((short) 0x1800)
                .putShort((short) (0xC000 | sequence))
                .putShort((short) (3 + arguments.capacity()))
                .putShort((short) 0)
                .putShort((short) id)
                .put(arguments)
                .array();
        packet[7] = (byte) IntStream.range(0, packet.length).map(i -> packet[i]).reduce(0xFF, (a, b) -> a ^ b);
        return packet;
    }

    private static byte[] frame(int opcode, ByteBuffer arguments) {
        return fprimeFrame(ByteBuffer.allocate(8 + arguments.capacity())
                .putInt(0)
                .putInt(opcode)
                .put(arguments));
    }

    /** Frames a packet, which is all that has been put in the buffer. */
    static byte[] fprimeFrame(ByteBuffer packet) {
        ByteBuffer frame = ByteBuffer.allocate(12 + packet.position())
                .putInt(START_WORD)
                .putInt(packet.position())
                .put(packet.flip());
        CRC32 crc = new CRC32();
        crc.update(frame.array(), 0, frame.position());
        return frame.putInt((int) crc.getValue()).array();
    }
}
