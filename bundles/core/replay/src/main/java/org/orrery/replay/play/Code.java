package org.orrery.replay.play;

import org.orrery.glue.Glue;
import org.orrery.model.InstanceSpec;

/** One version of a component's code, and what its instance is with that version. */
record Code(InstanceSpec spec, ClassLoader loader) {
    Glue glue() throws ReflectiveOperationException {
        String name = spec.component().className().replace('$', '_') + "_Glue";
        return Class.forName(name, true, loader)
                .asSubclass(Glue.class)
                .getConstructor()
                .newInstance();
    }
}
