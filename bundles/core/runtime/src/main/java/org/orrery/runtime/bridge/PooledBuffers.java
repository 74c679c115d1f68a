package org.orrery.runtime.bridge;

import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.runtime.Engine;
import org.orrery.runtime.link.Link;
import org.orrery.runtime.link.Room;

/** The way of a pooled buffer: its bytes travel, it goes back to its pool, and the receiver is given a copy from one of its own node. */
final class PooledBuffers extends Messages {
    private final Engine engine;
    private final String lender;
    private final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);

    private static final class Scratch {
        final Bytes content = new Bytes();
        final Unpacker unpacker = new Unpacker();
        final Packer handle = new Packer(Long.BYTES);
    }

    PooledBuffers(Link link, int number, Route route, NearEnd receiver, Engine engine) {
        super(link, number, route, receiver, Room.ORDINARY);
        this.engine = engine;
        lender = route.pool().orElseThrow();
    }

    /** One that is refused stays its sender's, whose drop handler gives it back. */
    @Override
    boolean send(Bytes message, boolean waits) {
        Scratch own = scratch.get();
        long handle = own.unpacker.reset(message).i64();
        BufferSpace space = engine.buffers();
        if (!space.isLent(handle)) {
            link.lose();
            return false;
        }
        boolean taken = super.send(space.read(handle, own.content), waits);
        if (taken) {
            space.release(handle);
        }
        return taken;
    }

    @Override
    public boolean arrive(Bytes content) {
        long handle = engine.lend(lender, content.length());
        if (handle == BufferSpace.NONE) {
            return false;
        }
        engine.buffers().write(handle, 0, content);
        boolean taken = super.arrive(scratch.get().handle.clear().i64(handle).packed());
        if (!taken) {
            engine.buffers().release(handle);
        }
        return taken;
    }
}
