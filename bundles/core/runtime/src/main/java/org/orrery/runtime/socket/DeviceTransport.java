package org.orrery.runtime.socket;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.orrery.component.Device;
import org.orrery.component.Socket.Count;
import org.orrery.component.SocketHandler.Ending;
import org.orrery.component.SocketSpec;

/** Keeps a device open whenever it is there, on a thread of its own. Two more read and write it. */
public final class DeviceTransport implements Transport {
    /** Native code may copy the whole array at each read, however little has come. */
    private static final int READ_BYTES = 4096;

    private final String name;
    private final Device device;
    private final Conduit conduit;
    private final Crew crew = new Crew();
    private final ByteBuffer incoming = ByteBuffer.allocate(READ_BYTES);
    private final ByteBuffer outgoing = ByteBuffer.allocate(Outflow.CAPACITY);

    /** What the operator was last told, since the device was last open. */
    private String obstacle = "";

    public DeviceTransport(String name, Device device, Conduit conduit) {
        this.name = name;
        this.device = device;
        this.conduit = conduit;
    }

    /** What a handler is told that it is connected to. */
    public static SocketSpec.Address addressOf(Device device) {
        return new SocketSpec.Address(device.name(), 0);
    }

    @Override
    public int port() {
        return 0;
    }

    @Override
    public void start() {
        crew.start(name + "-open", this::run);
    }

    @Override
    public void close(long timeoutNanos) {
        crew.dismiss(timeoutNanos);
    }

    private void run() throws InterruptedException {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                serve(device.open());
            } catch (IOException e) {
                tell(Objects.requireNonNullElse(e.getMessage(), device.name() + " cannot be opened"));
            } catch (RuntimeException | LinkageError fault) {
                tell("the code that opens " + device.name() + " threw " + fault);
            }
            Thread.sleep(Crew.RETRY_MILLIS);
        }
    }

    private void tell(String latest) {
        if (!latest.equals(obstacle) && !Thread.currentThread().isInterrupted()) {
            obstacle = latest;
            conduit.obstacles().accept(latest);
        }
    }

    /** Returns when the device has failed, and has been closed. */
    private void serve(ByteChannel channel) throws InterruptedException {
        obstacle = "";
        Crew pair = new Crew();
        CountDownLatch failed = new CountDownLatch(1);
        Outflow.Connection connection = null;
        try {
            connection = conduit.outflow().connect(addressOf(device));
            pair.start(name + "-read", () -> read(channel, failed));
            pair.start(name + "-write", () -> write(channel, failed));
            failed.await();
        } finally {
            conduit.outflow().disconnect(connection, failed.getCount() == 0 ? Ending.BROKEN : Ending.CLOSED);
            Crew.close(channel);
            pair.dismiss(Long.MAX_VALUE);
        }
    }

    private void read(ByteChannel channel, CountDownLatch failed) throws InterruptedException {
        try {
            while (channel.read(incoming.clear()) >= 0) {
                put(incoming.flip());
            }
        } catch (IOException gone) {
            // The handler is told, and the next attempt to open it finds out why.
        } finally {
            conduit.inflow().seal();
            failed.countDown();
        }
    }

    private void put(ByteBuffer buffer) throws InterruptedException {
        try {
            conduit.inflow().put(buffer);
        } finally {
            conduit.counts().add(Count.BYTES_RECEIVED, buffer.remaining());
            conduit.counts().add(Count.BYTES_DISCARDED, buffer.remaining());
        }
    }

    private void write(ByteChannel channel, CountDownLatch failed) throws InterruptedException {
        try {
            while (channel.isOpen()) {
                conduit.outflow().writeNext(channel, outgoing);
            }
        } catch (IOException gone) {
            // As for a read.
        } finally {
            failed.countDown();
        }
    }
}
