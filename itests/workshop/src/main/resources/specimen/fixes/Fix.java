package specimen.fixes;

import org.orrery.packed.Packed;
import org.orrery.packed.U16;

/** A position on a plane. */
@Packed
public record Fix(@U16 int east, @U16 int north) {}
