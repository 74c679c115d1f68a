/** Keeps ids and array indexes where earlier plans put them, by the keys of a ledger. */
@NullMarked
package org.orrery.assembly.ledger;

import org.jspecify.annotations.NullMarked;
