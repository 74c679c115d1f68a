package org.orrery.fprime.uplink;

import org.orrery.comms.ModularChecksum;
import org.orrery.comms.Transfers;
import org.orrery.file.Draft;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.packed.Bytes;

/** One file on its way up. Its bytes must come in order. */
final class Upload {
    private final String path;
    private final long size;
    private final Draft draft;
    private long received;
    private int checksum;

    /** Refuses at once a file that could not be kept. */
    Upload(Folder files, String path, long size) throws FileException {
        this.path = path;
        this.size = size;
        draft = Transfers.receive(files, path, size);
    }

    String path() {
        return path;
    }

    long size() {
        return size;
    }

    long received() {
        return received;
    }

    /** A part that has come before is passed over, since a link may repeat a packet. */
    void add(long offset, Bytes part) throws FileException {
        long end = offset + part.length();
        if (end > size) {
            throw damaged("it was said to have " + size + " bytes, and has more");
        } else if (end <= received) {
            return;
        } else if (offset != received) {
            throw damaged("byte " + received + " was due, and byte " + offset + " came");
        }
        draft.write(offset, part);
        checksum = ModularChecksum.add(checksum, offset, part);
        received = end;
    }

    /** Gives the file its path, if it is whole and right. */
    void finish(int expected) throws FileException {
        if (received != size) {
            throw damaged("only " + received + " of its " + size + " bytes came");
        } else if (checksum != expected) {
            throw damaged(String.format("its checksum is 0x%08x, and the ground's is 0x%08x", checksum, expected));
        }
        draft.commit();
    }

    /** Nothing is left of a file that was not finished. */
    void close() {
        draft.close();
    }

    private static FileException damaged(String how) {
        return new FileException(FileFault.DAMAGED, how + ". Send it again");
    }
}
