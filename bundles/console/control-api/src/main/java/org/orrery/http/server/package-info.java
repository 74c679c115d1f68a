/** An HTTP server with its guards and limits. It knows nothing of the system that it serves. */
@NullMarked
package org.orrery.http.server;

import org.jspecify.annotations.NullMarked;
