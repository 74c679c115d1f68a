package org.orrery.itests.simulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.orrery.connector.CommandOutcome;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.SteppedPeer;

/** The far end of the CCSDS link. It packs and reads packets by the documented layout, with none of the product's code. */
final class Ground implements Account {
    static final int TELEMETRY = 1;
    static final int EVENTS = 2;
    static final int PARCELS = 9;

    private static final int PROGRESS = 3;
    private static final int HEADER = 6;
    private static final int PAYLOAD = 14;
    private static final int COUNTS = 1 << 14;
    private static final int OVERFLOW = Blueprint.event("ccsds-queue.QueueOverflow");

    private final SteppedPeer peer;
    private final Orders orders;
    private final Logbook logbook;
    private final Map<Integer, Orders.Order> byTag = new HashMap<>();
    private final Map<Integer, Integer> lastCounts = new HashMap<>();
    private final Map<Integer, Long> received = new HashMap<>();
    private final List<Orders.Order> exposed = new ArrayList<>();
    private Consumer<Bytes> eventListener = event -> {};
    private ByteBuffer unread = ByteBuffer.allocate(0);
    private int nextTag;
    private boolean countsMayRestart;

    Ground(SteppedPeer peer, Orders orders, Logbook logbook) {
        this.peer = peer;
        this.orders = orders;
        this.logbook = logbook;
        peer.setKeeping(true);
    }

    /** A packet that the clerk can ship. */
    static Bytes parcel() {
        ByteBuffer packet = ByteBuffer.allocate(PAYLOAD + 2);
        packet.putShort((short) (0x800 | PARCELS)).putShort((short) 0xC000).putShort((short)
                (packet.capacity() - HEADER - 1));
        return Bytes.of(
                packet.putShort(PAYLOAD, (short) crc(packet.array(), PAYLOAD)).array());
    }

    /** The listener gets the payload of each event's packet. */
    void onEvent(Consumer<Bytes> listener) {
        eventListener = listener;
    }

    long received(int apid) {
        return received.getOrDefault(apid, 0L);
    }

    /** Gives nothing while the link is down. */
    Optional<Orders.Order> send(Orders.Command command) {
        if (!peer.isConnected()) {
            return Optional.empty();
        }
        int tag = nextTag++ % COUNTS;
        byte[] arguments = command.arguments().toArray();
        ByteBuffer packet = ByteBuffer.allocate(HEADER + 4 + arguments.length);
        packet.putShort((short) 0x1800).putShort((short) (0xC000 | tag)).putShort((short) (3 + arguments.length));
        packet.putShort((short) 0xFF).putShort((short) command.id()).put(arguments);
        byte checksum = 0;
        for (byte part : packet.array()) {
            checksum ^= part;
        }
        packet.put(7, checksum);
        Orders.Order order = orders.place(command, "ccsds-pacer");
        byTag.put(tag, order);
        exposed.add(order);
        peer.feed(Bytes.of(packet.array()));
        return Optional.of(order);
    }

    void drop() {
        if (peer.isConnected()) {
            read();
            peer.drop();
            unread = ByteBuffer.allocate(0);
            excuseAll();
            logbook.note("the link is lost");
            logbook.count(Occurrence.LINK_LOST);
        }
    }

    void stall() {
        peer.setReading(false);
        logbook.note("the peer stops reading");
        logbook.count(Occurrence.PEER_STALLED);
    }

    void recover() {
        peer.setReading(true);
        if (!peer.isConnected()) {
            logbook.note("the peer connects");
            peer.connect();
        }
    }

    void read() {
        Bytes fresh = peer.take();
        unread = ByteBuffer.allocate(unread.remaining() + fresh.length())
                .put(unread)
                .put(fresh.toArray())
                .flip();
        while (unread.remaining() >= HEADER && unread.remaining() >= nextLength()) {
            byte[] packet = new byte[nextLength()];
            unread.get(packet);
            receive(packet);
        }
    }

    /** Progress is lost, and counted as dropped, when its queue or the ComQueue's inbox is full. */
    @Override
    public void offered(Offer offer, boolean accepted) {
        if (!accepted && offer.site.is("ccsds-queue", "comQueueIn") && offer.site.index() == 0) {
            excuseAll();
        } else if (offer.site.is("logger", "events") && Bytes.of(offer.message).u16(Long.BYTES) == OVERFLOW) {
            logbook.count(Occurrence.DOWNLINK_OVERFLOWED);
        }
    }

    @Override
    public void restarted(String instance) {
        if (instance.startsWith("ccsds-")) {
            excuseAll();
        }
    }

    @Override
    public void stopping(String instance) {
        countsMayRestart |= instance.equals("ccsds-encoder");
    }

    private void excuseAll() {
        exposed.forEach(Orders.Order::excuse);
        exposed.clear();
    }

    private int nextLength() {
        return HEADER + 1 + Short.toUnsignedInt(unread.getShort(unread.position() + 4));
    }

    private void receive(byte[] bytes) {
        Bytes packet = Bytes.of(bytes);
        logbook.trace(packet.hashCode());
        if (bytes.length < PAYLOAD + 2 || crc(bytes, bytes.length) != 0) {
            logbook.violated("downlink intact", "the ground got " + packet);
            return;
        }
        int apid = packet.u16(0) & 0x7FF;
        int count = packet.u16(2) % COUNTS;
        received.merge(apid, 1L, Long::sum);
        Integer last = lastCounts.put(apid, count);
        if (last != null
                && apid != PARCELS
                && !countsMayRestart
                && Math.floorMod(count - last - 1, COUNTS) > COUNTS - 1000) {
            logbook.violated("downlink in order", "on APID " + apid + ", packet " + count + " follows " + last);
        }
        if (apid == EVENTS) {
            eventListener.accept(Bytes.of(Arrays.copyOfRange(bytes, PAYLOAD, bytes.length - 2)));
        } else if (apid == PROGRESS && packet.u8(PAYLOAD + 4) < CommandOutcome.values().length) {
            byTag.get(packet.u16(PAYLOAD)).conclude(CommandOutcome.values()[packet.u8(PAYLOAD + 4)]);
            logbook.count(Occurrence.LINK_COMMAND_ANSWERED);
        }
    }

    private static int crc(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            int top = (crc >> 8 ^ bytes[i]) & 0xFF;
            top ^= top >> 4;
            crc = (crc << 8 ^ top << 12 ^ top << 5 ^ top) & 0xFFFF;
        }
        return crc;
    }
}
