package org.orrery.runtime.platform;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.orrery.component.TextLog;

/** Encodes lines into a fixed buffer, and hands them on whole unless one is longer than the buffer. */
final class BufferedLog implements TextLog {
    private static final int BUFFER_BYTES = 16 * 1024;
    private static final int MAX_BYTES_PER_CHAR = 3;

    /** Where the bytes go. */
    interface Sink {
        /** Takes the start of the array, or throws {@link UncheckedIOException}. */
        void write(byte[] bytes, int length);
    }

    private final Sink sink;
    private final CharBuffer chars = CharBuffer.allocate(256);
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES);
    private final CharsetEncoder encoder =
            StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);

    BufferedLog(Sink sink) {
        this.sink = sink;
    }

    @Override
    public synchronized void append(CharSequence line) {
        if (bytes.remaining() <= (long) line.length() * MAX_BYTES_PER_CHAR) {
            flush();
        }
        chars.clear();
        for (int i = 0; i <= line.length(); i++) {
            chars.put(i < line.length() ? line.charAt(i) : '\n');
            if (!chars.hasRemaining() || i == line.length()) {
                chars.flip();
                while (encoder.encode(chars, bytes, false).isOverflow()) {
                    flush();
                }
                chars.compact();
            }
        }
    }

    @Override
    public synchronized void flush() {
        if (bytes.position() > 0) {
            sink.write(bytes.array(), bytes.position());
            bytes.clear();
        }
    }
}
