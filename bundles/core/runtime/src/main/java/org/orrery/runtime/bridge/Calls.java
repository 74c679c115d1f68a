package org.orrery.runtime.bridge;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;
import org.orrery.runtime.link.Sending;
import org.orrery.runtime.platform.Platform;

/**
 * Requests and replies between the launchers of two nodes, such as a jar to swap in. They travel in pieces that leave room for the
 * link's other traffic. This allocates.
 *
 * <pre>
 * is-reply:bool call:i32 offset:i32 is-last:bool bytes
 * </pre>
 */
public final class Calls {
    public static final int MAX_BYTES = 64 << 20;

    static final int CALL = Link.FIRST_CONTROL_ROUTE + 2;

    private static final int PIECE_BYTES = 8 << 10;
    private static final int HEADING_BYTES = 10;

    private final Link link;
    private final Platform platform;
    private final AtomicInteger numbers = new AtomicInteger();
    private final Map<Integer, CompletableFuture<Optional<byte[]>>> pending = new ConcurrentHashMap<>();
    private volatile @Nullable UnaryOperator<byte[]> desk;
    private volatile @Nullable Runnable afterLoss;

    // These are for the link's thread.
    private final Unpacker in = new Unpacker();
    private final Map<Long, ByteArrayOutputStream> partial = new HashMap<>();

    /** How many sessions have ended. A reply belongs to that of its request. */
    private final AtomicInteger losses = new AtomicInteger();

    Calls(Link link, Platform platform) {
        this.link = link;
        this.platform = platform;
    }

    public String peer() {
        return link.peer();
    }

    public boolean isUp() {
        return link.isUp();
    }

    /** Has each request answered, on a thread of its own. Until then the reply to any is empty. */
    public void answerWith(UnaryOperator<byte[]> answerer) {
        desk = answerer;
    }

    /** Has a task run, on a thread of its own, whenever the link goes down. */
    public void onLoss(Runnable task) {
        afterLoss = task;
    }

    /** Waits for the reply. There is none if the link is down or goes down, or if the time runs out. */
    public Optional<byte[]> call(byte[] request, long timeoutNanos) {
        int number = numbers.incrementAndGet();
        int session = losses.get();
        CompletableFuture<Optional<byte[]>> reply = new CompletableFuture<>();
        pending.put(number, reply);
        try {
            if (send(false, number, request, session)) {
                platform.await(reply::isDone, timeoutNanos);
            }
            return reply.getNow(Optional.empty());
        } finally {
            pending.remove(number);
        }
    }

    void take(Bytes piece) {
        boolean isReply = in.reset(piece).bool();
        int number = in.i32();
        int offset = in.i32();
        boolean isLast = in.bool();
        long key = isReply ? -(long) number : number;
        ByteArrayOutputStream whole = Objects.requireNonNullElseGet(partial.remove(key), ByteArrayOutputStream::new);
        if (offset != whole.size() || in.remaining() > MAX_BYTES - offset) {
            return;
        }
        whole.writeBytes(in.raw(in.remaining()).toArray());
        if (!isLast) {
            partial.put(key, whole);
        } else if (isReply) {
            Optional.ofNullable(pending.get(number))
                    .ifPresent(reply -> reply.complete(Optional.of(whole.toByteArray())));
        } else {
            int session = losses.get();
            UnaryOperator<byte[]> answerer = desk;
            platform.spawn(
                    "call-from-" + link.peer(),
                    () -> send(
                            true,
                            number,
                            answerer == null ? new byte[0] : answerer.apply(whole.toByteArray()),
                            session));
        }
    }

    void lost() {
        losses.incrementAndGet();
        partial.clear();
        pending.values().forEach(reply -> reply.complete(Optional.empty()));
        Runnable task = afterLoss;
        if (task != null) {
            platform.spawn("loss-of-" + link.peer(), task);
        }
    }

    private boolean send(boolean isReply, int number, byte[] whole, int session) {
        Packer out = new Packer(HEADING_BYTES + PIECE_BYTES);
        Bytes piece = new Bytes();
        int offset = 0;
        do {
            int length = Math.min(PIECE_BYTES, whole.length - offset);
            out.clear().bool(isReply).i32(number).i32(offset).bool(offset + length == whole.length);
            out.raw(piece.wrap(whole, offset, length));
            if (losses.get() != session || link.send(CALL, out.packed(), Room.BULK, true) != Sending.TAKEN) {
                return false;
            }
            offset += length;
        } while (offset < whole.length);
        return true;
    }
}
