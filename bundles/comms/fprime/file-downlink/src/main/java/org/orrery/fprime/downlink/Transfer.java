package org.orrery.fprime.downlink;

import java.nio.charset.StandardCharsets;
import org.orrery.comms.ModularChecksum;
import org.orrery.comms.Transfers;
import org.orrery.file.FileException;
import org.orrery.file.FileFault;
import org.orrery.file.Folder;
import org.orrery.file.Source;
import org.orrery.fprime.FilePacket;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;

/** One file on its way down, as the packets that carry it. What is sent is the file as it was when it was opened. */
final class Transfer {
    /** With its descriptor this is F Prime's own 512 bytes, which the smallest frame of either protocol holds. */
    static final int PACKET_BYTES = 508;

    /** What is left of that after a DATA packet's header. */
    static final int PART_BYTES = PACKET_BYTES - 11;

    private final String path;
    private final String destination;
    private final Source source;
    private final long size;
    private int index;
    private long offset;
    private int checksum;
    private boolean ended;

    private Transfer(String path, String destination, Source source, long size) {
        this.path = path;
        this.destination = destination;
        this.source = source;
        this.size = size;
    }

    static Transfer open(Folder files, String path, String destination) throws FileException {
        Source source = files.open(path);
        try {
            return new Transfer(path, destination, source, Transfers.sizeToSend(source));
        } catch (FileException e) {
            source.close();
            throw e;
        }
    }

    String path() {
        return path;
    }

    long size() {
        return size;
    }

    long offset() {
        return offset;
    }

    int checksum() {
        return checksum;
    }

    /** The index of the next packet, which is 0 until the ground has been told of the file. */
    int index() {
        return index;
    }

    /** Whether every packet before the END has been made. */
    boolean isRead() {
        return index > 0 && offset == size;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Makes the next packet, with room for a part and a window onto it as scratch space. */
    void writeNext(Packer to, byte[] part, Bytes window) throws FileException {
        if (index == 0) {
            FilePacket.START.begin(to, index).i32((int) size);
            writePath(to, path);
            writePath(to, destination);
        } else if (offset < size) {
            int length = (int) Math.min(PART_BYTES, size - offset);
            if (source.read(offset, part, 0, length) < length) {
                throw new FileException(FileFault.DAMAGED, "it became shorter while it was being sent. Ask again");
            }
            window.wrap(part, 0, length);
            FilePacket.DATA.begin(to, index).i32((int) offset).i16(length).raw(window);
            checksum = ModularChecksum.add(checksum, offset, window);
            offset += length;
        } else {
            FilePacket.END.begin(to, index).i32(checksum);
            ended = true;
        }
        index++;
    }

    void close() {
        source.close();
    }

    private static void writePath(Packer to, String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        to.i8(utf8.length).raw(Bytes.of(utf8));
    }
}
