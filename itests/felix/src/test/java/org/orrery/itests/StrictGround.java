package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.orrery.itests.Ground.Protocol;

/**
 * A ground that reads every byte of its connection, and fails at any count that skips or repeats, any command that does not
 * succeed exactly once, and any entry of the ledger that is out of turn.
 */
final class StrictGround implements AutoCloseable {
    private static final int PACKET_COUNTS = 16_384;
    private static final int FRAME_COUNTS = 256;
    private static final int EVENTS = 2;
    private static final int PROGRESS_APID = 3;
    private static final int IDLE_APID = 0x7FF;
    private static final int CCSDS_SUCCESS = 0;
    private static final int CCSDS_DISPATCHED = 7;
    private static final int FPRIME_DISPATCHED = 0x1_0000;
    private static final int FPRIME_COMPLETED = 0x1_0001;

    private final Protocol protocol;
    private final Ground uplink;
    private final DataInputStream wire;
    private final DataInputStream packets;
    private final int entered;
    private final Map<Integer, Integer> nextCounts = new HashMap<>();
    private int frames;
    private int sent;
    private int dispatched;
    private int succeeded;
    private int nextEntry;

    /**
     * Connects.
     *
     * @param frameBytes the length of a TM frame, or 0 if there are none
     * @param entered the id of the event whose numbers must count up from {@code firstEntry}
     */
    StrictGround(Protocol protocol, int port, int frameBytes, int entered, int firstEntry) throws IOException {
        this(protocol, new Socket(InetAddress.getLoopbackAddress(), port), frameBytes, entered, firstEntry);
    }

    private StrictGround(Protocol protocol, Socket socket, int frameBytes, int entered, int firstEntry)
            throws IOException {
        this(protocol, socket.getInputStream(), socket.getOutputStream(), frameBytes, entered, firstEntry);
        Ground.tune(socket);
    }

    /** On streams that are open. */
    StrictGround(Protocol protocol, InputStream in, OutputStream out, int frameBytes, int entered, int firstEntry) {
        this.protocol = protocol;
        this.entered = entered;
        nextEntry = firstEntry;
        uplink = new Ground(protocol, in, out);
        wire = new DataInputStream(new BufferedInputStream(in));
        packets = frameBytes == 0 ? wire : new DataInputStream(new Frames(frameBytes));
    }

    /** Sends a command in two writes, so that the link may be found with half of it. */
    void command(int id, int... arguments) throws IOException {
        byte[] bytes = uplink.command(id, arguments);
        uplink.send(Arrays.copyOf(bytes, 9));
        uplink.send(Arrays.copyOfRange(bytes, 9, bytes.length));
        sent++;
    }

    /** Reads until each of its commands has succeeded, and the ledger has made so many entries. */
    void await(int entries) throws IOException {
        while (succeeded < sent || nextEntry < entries) {
            read();
        }
    }

    /** Reads until the flight side hangs up. */
    void awaitEnd() throws IOException {
        wire.readAllBytes();
    }

    int succeeded() {
        return succeeded;
    }

    int frames() {
        return frames;
    }

    Set<Integer> apids() {
        return nextCounts.keySet();
    }

    @Override
    public void close() throws IOException {
        uplink.close();
    }

    private void read() throws IOException {
        if (protocol == Protocol.CCSDS) {
            readSpacePacket();
        } else {
            readFprimeFrame();
        }
        assertThat(dispatched).isBetween(succeeded, sent);
    }

    private void readSpacePacket() throws IOException {
        int apid = packets.readUnsignedShort() & IDLE_APID;
        int count = packets.readUnsignedShort() % PACKET_COUNTS;
        ByteBuffer data = ByteBuffer.wrap(packets.readNBytes(packets.readUnsignedShort() + 1));
        Integer expected = nextCounts.put(apid, (count + 1) % PACKET_COUNTS);
        if (expected != null && apid != IDLE_APID) {
            assertThat(count).as("the count of APID %d", apid).isEqualTo(expected);
        }
        if (apid == EVENTS && data.getChar(16) == entered) {
            assertThat(data.getInt(19)).isEqualTo(nextEntry++);
        } else if (apid == PROGRESS_APID && data.get(12) == CCSDS_DISPATCHED) {
            assertThat((int) data.getChar(8)).isEqualTo(dispatched++ % PACKET_COUNTS);
        } else if (apid == PROGRESS_APID) {
            assertThat((int) data.get(12)).as("the stage").isEqualTo(CCSDS_SUCCESS);
            assertThat((int) data.getChar(8)).isEqualTo(succeeded++ % PACKET_COUNTS);
        }
    }

    private void readFprimeFrame() throws IOException {
        assertThat(wire.readInt()).isEqualTo(0xDEADBEEF);
        ByteBuffer packet = ByteBuffer.wrap(wire.readNBytes(wire.readInt() + Integer.BYTES));
        int event = packet.getInt(0) == EVENTS ? packet.getInt(4) : -1;
        if (event == entered) {
            assertThat(packet.getInt(19)).isEqualTo(nextEntry++);
        } else if (event == FPRIME_DISPATCHED) {
            dispatched++;
        } else if (event > FPRIME_DISPATCHED) {
            assertThat(event).as("the dispatcher's answer").isEqualTo(FPRIME_COMPLETED);
            succeeded++;
        }
    }

    /** The data of the TM frames, end to end. */
    private final class Frames extends InputStream {
        private final ByteBuffer frame;

        Frames(int frameBytes) {
            frame = ByteBuffer.allocate(frameBytes).position(frameBytes - 2);
        }

        @Override
        public int read() throws IOException {
            if (frame.remaining() == 2) {
                wire.readFully(frame.array());
                assertThat(frame.get(3) & 0xFF).as("the frame count").isEqualTo(frames++ % FRAME_COUNTS);
                frame.position(6);
            }
            return frame.get() & 0xFF;
        }

        @Override
        public int read(byte[] to, int at, int length) throws IOException {
            if (length == 0) {
                return 0;
            }
            to[at] = (byte) read();
            return 1;
        }
    }
}
