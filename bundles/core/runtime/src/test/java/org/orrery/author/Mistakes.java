package org.orrery.author;

import org.orrery.packed.Packer;

/** Faults in code that is not in one of the framework's packages. */
public final class Mistakes {
    private Mistakes() {}

    public static void overfill() {
        new Packer(1).i32(0);
    }
}
