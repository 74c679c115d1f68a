/** The JSON Schema with which editors complete and check an assembly's file. */
@NullMarked
package org.orrery.reference.schema;

import org.jspecify.annotations.NullMarked;
