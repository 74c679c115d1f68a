package org.orrery.replay.tape;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;

/** Reads a tape from its start, as far as it is whole. */
public final class TapeReader {
    private static final Entry.Kind[] KINDS = Entry.Kind.values();
    private static final Part.End CUT = new Part.End("the file is cut short, or is still being written", false);

    private final InputStream in;
    private final CRC32C crc = new CRC32C();
    private final Header header;
    private final Unpacker entries = new Unpacker();
    private long position;
    private int type;
    private Part.@Nullable End end;

    /**
     * Reads the header.
     *
     * @throws IOException with a message that can follow the file's name and a colon
     */
    public TapeReader(InputStream in) throws IOException {
        this.in = in;
        if (!Arrays.equals(in.readNBytes(Format.SIGNATURE.length), Format.SIGNATURE)) {
            throw new IOException("it is not a recording that orrery record made");
        }
        byte[] version = in.readNBytes(Short.BYTES);
        if (version.length == Short.BYTES && Bytes.of(version).u16(0) != Format.VERSION) {
            throw new IOException("it has format " + Bytes.of(version).u16(0) + ", and this Orrery reads format "
                    + Format.VERSION + ". Use the Orrery that made it");
        }
        position = (long) Format.SIGNATURE.length + Short.BYTES;
        byte[] content = block();
        if (content == null || type != Format.HEADER) {
            throw new IOException(CUT.equals(end) ? "it is cut short within its header" : "its header is damaged");
        }
        header = Header.decode(content);
    }

    public Header header() {
        return header;
    }

    /** After the last part, it gives that again. */
    public Part next() throws IOException {
        while (entries.remaining() == 0) {
            byte[] content = end == null ? block() : null;
            if (content == null) {
                return requireNonNull(end);
            } else if (type == Format.STATE) {
                return new Part.State(content[0] & 0xFF, Arrays.copyOfRange(content, 1, content.length));
            } else if (type == Format.END) {
                end = new Part.End(new Unpacker().reset(Bytes.of(content)).string(Entry.MAX_CONTENT), false);
            } else if (type == Format.ENTRIES) {
                entries.reset(Bytes.of(content));
            }
        }
        return new Entry(entries.oneOf(KINDS), entries.u8(), entries.u8(), entries.u16(), entries.raw(entries.u16()));
    }

    /** The content of the next block, or null if the tape ends here. */
    private byte @Nullable [] block() throws IOException {
        ByteBuffer lead = ByteBuffer.wrap(in.readNBytes(Format.LEAD));
        if (lead.limit() < Format.LEAD) {
            return stop(CUT);
        }
        type = lead.get();
        int length = lead.getInt();
        if (lead.getInt() != Format.checksum(crc, lead.array(), 0, Format.LEAD - Integer.BYTES) || length < 0) {
            return stop(damage());
        }
        byte[] content = in.readNBytes(length);
        ByteBuffer checksum = ByteBuffer.wrap(in.readNBytes(Integer.BYTES));
        if (checksum.limit() < Integer.BYTES) {
            return stop(CUT);
        } else if (checksum.getInt() != Format.checksum(crc, content, 0, length)) {
            return stop(damage());
        }
        position += Format.OVERHEAD + length;
        return content;
    }

    private Part.End damage() {
        return new Part.End("the block at byte " + position + " is damaged", true);
    }

    private byte @Nullable [] stop(Part.End why) {
        end = why;
        return null;
    }
}
