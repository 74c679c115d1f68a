package org.orrery.processor.sample;

import org.orrery.component.Connector;
import org.orrery.component.Kind;
import org.orrery.packed.Length;
import org.orrery.packed.MaxLength;
import org.orrery.packed.U8;

/** A send whose parameters have the names of generated variables. */
@Connector
public interface Note {
    void accept(@MaxLength(4) String port, boolean waits, @Length(2) short[] element, Kind packer, @U8 int target);
}
