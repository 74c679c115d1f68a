package org.orrery.runtime.link;

import java.util.function.LongSupplier;
import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;

/**
 * How two nodes come to a session. Each greets the other with a nonce, and with the last that it has heard. One that hears its own
 * nonce and a recent stamp of its own come back knows that the greeting is no replay. A session is named by both nonces, and each
 * node takes a new one afterwards, so nothing that was sent in one session is taken in another.
 *
 * <pre>
 * name:string nonce:i64 heard:i64 clock:32 assembly:u32 dictionary:u32 last-session:i64 taken-in-it:i64
 * </pre>
 */
final class Meeting {
    /**
     * What a greeting has told.
     *
     * @param isNews whether it is from another process or attempt than the one before
     * @param isAnswer whether it shows that the peer has heard this node's present nonce
     * @param mismatch why the two cannot join, or empty
     */
    record Greeting(boolean isNews, boolean isAnswer, String mismatch, long lastSession, long takenInIt) {}

    private final Identity self;
    private final PeerClock clock;
    private final Packer out = new Packer(Frames.MAX_NAME_BYTES + PeerClock.BYTES + 64);

    private long nonce;
    private long heard;

    Meeting(Identity self, PeerClock clock) {
        this.self = self;
        this.clock = clock;
        startOver();
    }

    void startOver() {
        nonce = self.nonces().getAsLong() | 1;
        heard = 0;
    }

    long session() {
        return nonce ^ heard;
    }

    Bytes greeting(long now, long epoch, long lastSession, long takenInIt) {
        out.clear().string(self.name(), Frames.MAX_NAME_BYTES).i64(nonce).i64(heard);
        clock.write(out, now, epoch);
        return out.i32((int) self.assemblyHash().getAsLong())
                .i32((int) self.dictionaryHash().getAsLong())
                .i64(lastSession)
                .i64(takenInIt)
                .packed();
    }

    /** Reads what follows the name. */
    Greeting read(Unpacker in, long now, long epoch) {
        long before = heard;
        heard = in.i64();
        boolean isAnswer = in.i64() == nonce;
        if (isAnswer) {
            clock.read(in, now, epoch, true);
        } else {
            clock.readStamp(in, now);
        }
        String assembly = compare("assembly", in.u32(), self.assemblyHash());
        String dictionary = compare("dictionary", in.u32(), self.dictionaryHash());
        String mismatch =
                assembly.isEmpty() || dictionary.isEmpty() ? assembly + dictionary : assembly + ", and " + dictionary;
        return new Greeting(heard != before, isAnswer, mismatch, in.i64(), in.i64());
    }

    private static String compare(String what, long theirs, LongSupplier own) {
        long ours = own.getAsLong();
        return theirs == ours ? "" : "its %s hash is 0x%08X, not 0x%08X".formatted(what, theirs, ours);
    }
}
