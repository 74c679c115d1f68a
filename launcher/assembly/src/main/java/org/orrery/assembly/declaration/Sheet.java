package org.orrery.assembly.declaration;

import org.orrery.assembly.location.Location;
import org.orrery.assembly.source.Item.Mapping;

/** One use of one file: the assembly, a shared feature, or a feature under one prefix. */
record Sheet(Location location, Mapping keys) {}
