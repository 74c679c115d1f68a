/** What lies between an instance and the network or a device: a socket's buffers, and the threads that fill and empty them. */
@Export
@Version("0.1.0")
@NullMarked
package org.orrery.runtime.socket;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
