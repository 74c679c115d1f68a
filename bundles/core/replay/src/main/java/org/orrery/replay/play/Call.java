package org.orrery.replay.play;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orrery.packed.Bytes;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Failure;
import org.orrery.replay.tape.Site;

/** One run of a handler, as it was recorded. */
final class Call {
    /** One use of an output or a service, and the calls that it brought about on its thread. */
    static final class Use {
        final Site site;
        final Bytes arguments;
        final List<Call> nested = new ArrayList<>(0);
        Bytes answer = Bytes.of();

        @Nullable
        Failure failure;

        Use(Site site, Bytes arguments) {
            this.site = site;
            this.arguments = arguments;
        }
    }

    final Site site;
    final long number;
    final long nanos;
    final Bytes arguments;
    final List<Use> uses = new ArrayList<>();
    Bytes result = Bytes.of();
    boolean isOver;

    @Nullable
    Failure failure;

    /** The entry with the parameters, if they are other than in the call before. */
    @Nullable
    Bytes parameters;

    /** The content is that of a call's entry. The constructor has the number 0. */
    Call(Site site, long number, Bytes content) {
        Unpacker in = new Unpacker().reset(content);
        this.site = site;
        this.number = number;
        nanos = in.i64();
        arguments = in.raw(in.remaining());
    }

    Use lastUse() {
        return uses.get(uses.size() - 1);
    }
}
