package org.orrery.itests.yamcs;

import java.util.List;

/** Yamcs and Orrery, with bare space packets between them. */
class OverPacketsIT extends AgainstYamcs {
    OverPacketsIT() {
        super(List.of());
    }
}
