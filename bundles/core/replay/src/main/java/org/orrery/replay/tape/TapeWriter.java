package org.orrery.replay.tape;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.runtime.platform.Duty;
import org.orrery.runtime.platform.Platform;
import org.orrery.runtime.platform.Worker;

/**
 * Writes a tape. Any thread may add to it: that copies into one of two buffers under a short lock, allocates nothing and
 * never waits for the disk. A worker writes the other buffer meanwhile. What does not fit ends the tape, so it has no gaps.
 */
public final class TapeWriter {
    /** The size of each buffer. */
    public static final int BUFFER_BYTES = 1 << 20;

    private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int MAX_REASON = 1000;
    private static final int END_BYTES = Format.OVERHEAD + Short.BYTES + MAX_REASON;

    private final WritableByteChannel file;
    private final Platform platform;
    private final Worker worker;
    private final AtomicLong written = new AtomicLong();
    private final CRC32C crc = new CRC32C();
    private final Deque<ByteBuffer> states = new ArrayDeque<>();
    private ByteBuffer filling = Format.room(BUFFER_BYTES);
    private ByteBuffer spare = Format.room(BUFFER_BYTES);
    private long room;
    private Consumer<String> listener = reason -> {};
    private volatile long nextFlush;
    private volatile boolean urgent;
    private volatile @Nullable String ending;
    private volatile boolean closed;

    /**
     * Writes the header, on this thread.
     *
     * @param limit the most bytes that the file may take
     */
    public TapeWriter(WritableByteChannel file, Header header, long limit, Platform platform) throws IOException {
        this.file = file;
        this.platform = platform;
        byte[] content = header.encode();
        ByteBuffer lead = ByteBuffer.allocate(Format.SIGNATURE.length + Short.BYTES)
                .put(Format.SIGNATURE)
                .putShort((short) Format.VERSION)
                .flip();
        room = limit - lead.limit() - Format.OVERHEAD - content.length - END_BYTES;
        if (room < 0) {
            throw new IOException(
                    "the code and the descriptors alone take " + (limit - room) + " bytes. Raise the limit");
        }
        write(lead);
        write(Format.seal(Format.HEADER, Format.room(content.length).put(content), crc));
        worker = platform.worker("tape", new Writing());
    }

    /** Starts the worker. That tells the listener why the tape ended, once the file is closed. */
    public void start(Consumer<String> whenClosed) {
        listener = whenClosed;
        nextFlush = platform.nanoTime();
        worker.start();
    }

    /** Does nothing once the tape has ended. */
    public void add(Entry.Kind kind, int track, int lane, int site, Bytes content) {
        if (put(kind, track, lane, site, content)) {
            worker.wake();
        }
    }

    /** Adds a snapshot, which may be larger than the buffers. This allocates. */
    public synchronized void addState(int track, byte[] snapshot) {
        if (ending == null && charge(Format.OVERHEAD + 1 + snapshot.length)) {
            states.add(Format.room(1 + snapshot.length).put((byte) track).put(snapshot));
        }
    }

    /** Takes no more, and returns at once. The first reason stands. */
    public void end(String reason) {
        synchronized (this) {
            ending = ending == null ? reason : ending;
        }
        worker.wake();
    }

    /** Waits for a tape that has ended to be written, and lets the worker go. Says whether that was in time. */
    public boolean finish(long timeoutNanos) {
        return platform.await(() -> closed, timeoutNanos) && worker.stop(timeoutNanos);
    }

    public boolean hasEnded() {
        return ending != null;
    }

    /** Why it has ended, as a clause. */
    public Optional<String> ending() {
        return Optional.ofNullable(ending);
    }

    /** The size of the file so far. */
    public long written() {
        return written.get();
    }

    /** Says whether the worker has news. */
    private synchronized boolean put(Entry.Kind kind, int track, int lane, int site, Bytes content) {
        if (ending != null) {
            return false;
        }
        int size = Entry.OVERHEAD + content.length();
        if (size > filling.remaining() - Integer.BYTES) {
            ending = "the disk did not keep up";
            return true;
        } else if (!charge(size + (filling.position() == Format.LEAD ? Format.OVERHEAD : 0))) {
            return true;
        }
        filling.put((byte) kind.ordinal())
                .put((byte) track)
                .put((byte) lane)
                .putShort((short) site)
                .putShort((short) content.length());
        content.copyTo(filling.array(), filling.arrayOffset() + filling.position());
        filling.position(filling.position() + content.length());
        if (urgent || filling.position() < BUFFER_BYTES / 4) {
            return false;
        }
        urgent = true;
        return true;
    }

    private boolean charge(int size) {
        room -= size;
        if (room < 0) {
            ending = "it reached its size limit";
        }
        return room >= 0;
    }

    private void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            written.addAndGet(file.write(bytes));
        }
    }

    private synchronized @Nullable ByteBuffer nextState() {
        return states.poll();
    }

    private synchronized void swapBuffers() {
        ByteBuffer full = filling;
        filling = spare;
        spare = full;
        urgent = false;
    }

    /** A snapshot is added before the calls that follow it, so one that is taken after the buffer is written first. */
    private void flush() throws IOException {
        swapBuffers();
        for (ByteBuffer state = nextState(); state != null; state = nextState()) {
            write(Format.seal(Format.STATE, state, crc));
        }
        if (spare.position() > Format.LEAD) {
            write(Format.seal(Format.ENTRIES, spare, crc));
            spare.clear().position(Format.LEAD);
        }
    }

    private void writeEnd(String reason) throws IOException {
        byte[] text = new Packer(END_BYTES)
                .stringCutToFit(reason, MAX_REASON)
                .packed()
                .toArray();
        write(Format.seal(Format.END, Format.room(text.length).put(text), crc));
        if (file instanceof FileChannel real) {
            real.force(true);
        }
        file.close();
    }

    private void fail(IOException cause) {
        synchronized (this) {
            ending = "it could not be written: " + cause.getMessage();
        }
        try {
            file.close();
        } catch (IOException again) {
            // The first cause is the one to tell.
        }
    }

    /** Wrappers that pass through keep the writer, so it lets go of its buffers. */
    private void close() {
        synchronized (this) {
            filling = ByteBuffer.allocate(0);
            spare = filling;
            states.clear();
        }
        listener.accept(requireNonNull(ending));
        closed = true;
    }

    private final class Writing implements Duty {
        @Override
        public boolean step() {
            if (idleNanos() > 0) {
                return false;
            }
            nextFlush = platform.nanoTime() + FLUSH_NANOS;
            String reason = ending;
            try {
                flush();
                if (reason != null) {
                    writeEnd(reason);
                    close();
                }
            } catch (IOException e) {
                fail(e);
                close();
            }
            return true;
        }

        @Override
        public long idleNanos() {
            if (closed) {
                return INDEFINITELY;
            }
            return urgent || ending != null ? 0 : nextFlush - platform.nanoTime();
        }
    }
}
