package org.orrery.replay.play;

import org.orrery.packed.Bytes;
import org.orrery.packed.Packer;
import org.orrery.packed.Unpacker;
import org.orrery.replay.tape.Site;

/** All that a component object in a replay can reach. */
interface Outside {
    /** Uses an output or a service, and gives its answer. It throws what that threw. */
    Bytes use(Site site, Bytes arguments);

    /** Ends the replay of this instance, even if the component catches what this gives to throw. */
    Halt halt(String cause);

    default long ask(Site site, long first, long second) {
        Bytes arguments = site.service()
                .orElseThrow()
                .pack(first, second, new Packer(2 * Long.BYTES))
                .packed();
        return new Unpacker().reset(use(site, arguments)).i64();
    }

    default long ask(Site site) {
        return ask(site, 0, 0);
    }
}
