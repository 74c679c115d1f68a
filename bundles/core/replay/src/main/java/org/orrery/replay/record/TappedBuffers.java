package org.orrery.replay.record;

import org.orrery.component.BufferSpace;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.PackingException;
import org.orrery.replay.tape.Entry;
import org.orrery.replay.tape.Service;

/** Notes the bytes that a component reads from pooled buffers and writes to them. */
final class TappedBuffers implements BufferSpace {
    private final BufferSpace real;
    private final Probe read;
    private final Probe write;
    private final Errand isLent;
    private final Errand size;
    private final Errand truncate;
    private final Errand release;
    private final Errand outstanding;

    TappedBuffers(BufferSpace real, Track track) {
        this.real = real;
        read = track.probe(Service.BUFFER_READ.site());
        write = track.probe(Service.BUFFER_WRITE.site());
        isLent = new Errand(track, Service.BUFFER_IS_LENT.site(), (handle, unused) -> Errand.bit(real.isLent(handle)));
        size = new Errand(track, Service.BUFFER_SIZE.site(), (handle, unused) -> real.size(handle));
        truncate = new Errand(track, Service.BUFFER_TRUNCATE.site(), (handle, length) -> {
            real.truncate(handle, (int) length);
            return 0;
        });
        release =
                new Errand(track, Service.BUFFER_RELEASE.site(), (handle, unused) -> Errand.bit(real.release(handle)));
        outstanding = Errand.reading(track, Service.BUFFERS_OUTSTANDING.site(), real::outstanding);
    }

    @Override
    public boolean isLent(long handle) {
        return isLent.ask(handle, 0) != 0;
    }

    @Override
    public int size(long handle) {
        return (int) size.ask(handle, 0);
    }

    @Override
    public Bytes read(long handle, Bytes window) {
        Packer note = read.begin();
        if (note == null) {
            return real.read(handle, window);
        }
        read.called(note.i64(handle));
        try {
            real.read(handle, window);
        } catch (RuntimeException fault) {
            read.threw(fault);
            throw fault;
        }
        try {
            read.returned(read.result().raw(window));
        } catch (PackingException tooLong) {
            read.unfit(tooLong);
        }
        return window;
    }

    @Override
    public void write(long handle, int offset, Bytes data) {
        Packer note = write.begin();
        if (note != null) {
            try {
                write.called(note.i64(handle).i64(offset).bytes(data, Entry.MAX_CONTENT));
            } catch (PackingException tooLong) {
                write.unfit(tooLong);
            }
        }
        try {
            real.write(handle, offset, data);
        } catch (RuntimeException fault) {
            if (note != null) {
                write.threw(fault);
            }
            throw fault;
        }
    }

    @Override
    public void truncate(long handle, int length) {
        truncate.ask(handle, length);
    }

    @Override
    public boolean release(long handle) {
        return release.ask(handle, 0) != 0;
    }

    @Override
    public int outstanding() {
        return (int) outstanding.ask();
    }
}
