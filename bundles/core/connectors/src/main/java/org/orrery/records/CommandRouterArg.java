package org.orrery.records;

import org.orrery.packed.Packed;
import org.orrery.packed.Range;
import org.orrery.packed.U32;

/**
 * {@code Command_Router_Arg.T}: the argument of the router's self-test.
 *
 * @param value any number in range
 */
@Packed
public record CommandRouterArg(@U32 @Range(max = 999) int value) {}
