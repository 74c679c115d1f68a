package org.orrery.parameterstore;

import org.orrery.component.Current;
import org.orrery.component.Default;
import org.orrery.component.Passive;
import org.orrery.packed.U8;

/** A second owner. */
@Passive
final class Fan {
    record Parameters(@Default("1") @U8 int speed) {}

    Fan(Current<Parameters> parameters) {}
}
