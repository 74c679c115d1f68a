package org.orrery.launcher.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * Checks what the JDK's reader of zip files does not. That takes the last directory it finds, so it would read a jar that
 * is cut short as one packed inside it. And it trusts the directory's names, which no CRC covers.
 */
enum ZipLayout {
    WHOLE,
    CUT_SHORT,
    BAD_DIRECTORY,
    NO_ZIP;

    private static final int ENTRY_MARK = 0x04034b50;
    private static final int END_MARK = 0x06054b50;
    private static final int ZIP64_LOCATOR_MARK = 0x07064b50;
    private static final int ENTRY_BYTES = 30;
    private static final int LISTING_BYTES = 46;
    private static final int END_BYTES = 22;
    private static final int ZIP64_LOCATOR_BYTES = 20;
    private static final int ZIP64_END_BYTES = 56;
    private static final int MAX_COMMENT_BYTES = 0xffff;
    private static final int OFFSET_IS_IN_ZIP64_FIELD = -1;

    static ZipLayout of(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            long length = file.length();
            if (length < Integer.BYTES) {
                return file.read() == 'P' ? CUT_SHORT : NO_ZIP;
            }
            int first = read(file, 0, Integer.BYTES).getInt();
            if (first != ENTRY_MARK && first != END_MARK) {
                return NO_ZIP;
            }
            long start = Math.max(0, length - (ZIP64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES));
            ByteBuffer tail = read(file, start, (int) (length - start));
            for (int at = tail.limit() - END_BYTES; at >= 0; at--) {
                if (tail.getInt(at) == END_MARK && at + END_BYTES + tail.getChar(at + 20) == tail.limit()) {
                    return fromEnd(file, tail, start, at);
                }
            }
            return CUT_SHORT;
        }
    }

    /** An end record is the file's own only if its offsets count from the file's first byte. */
    private static ZipLayout fromEnd(RandomAccessFile file, ByteBuffer tail, long start, int at) throws IOException {
        long end = start + at;
        long size = Integer.toUnsignedLong(tail.getInt(at + 12));
        long offset = Integer.toUnsignedLong(tail.getInt(at + 16));
        int locator = at - ZIP64_LOCATOR_BYTES;
        if (locator >= 0 && tail.getInt(locator) == ZIP64_LOCATOR_MARK) {
            end = start + locator - ZIP64_END_BYTES;
            ByteBuffer zip64 = read(file, end, ZIP64_END_BYTES);
            size = zip64.getLong(40);
            offset = zip64.getLong(48);
        }
        if (offset + size != end) {
            return CUT_SHORT;
        }
        return namesAgree(file, offset, end) ? WHOLE : BAD_DIRECTORY;
    }

    /** Compares each name in the directory with the one that stands before the entry's content. */
    private static boolean namesAgree(RandomAccessFile file, long directory, long end) throws IOException {
        for (long at = directory; at < end; ) {
            ByteBuffer listing = read(file, at, LISTING_BYTES);
            int nameBytes = listing.getChar(28);
            int offset = listing.getInt(42);
            if (offset != OFFSET_IS_IN_ZIP64_FIELD) {
                ByteBuffer entry = read(file, Integer.toUnsignedLong(offset), ENTRY_BYTES + nameBytes);
                ByteBuffer name = read(file, at + LISTING_BYTES, nameBytes);
                if (entry.getChar(26) != nameBytes
                        || !entry.slice(ENTRY_BYTES, nameBytes).equals(name)) {
                    return false;
                }
            }
            at += LISTING_BYTES + nameBytes + listing.getChar(30) + listing.getChar(32);
            if (at > end) {
                return false;
            }
        }
        return true;
    }

    private static ByteBuffer read(RandomAccessFile file, long position, int count) throws IOException {
        if (position < 0 || position > file.length() - count) {
            throw new IOException("its directory points outside the file");
        }
        byte[] bytes = new byte[count];
        file.seek(position);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
