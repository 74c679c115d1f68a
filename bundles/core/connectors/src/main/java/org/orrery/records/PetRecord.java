package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.U32;

/**
 * {@code Pet.T}: a sign of life for a watchdog.
 *
 * @param count the cycle that sent it
 */
@Packed
public record PetRecord(@U32 int count) {}
