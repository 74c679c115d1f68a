/** The routes of the API, as <code>openapi.yaml</code> describes them. */
@NullMarked
package org.orrery.http.api;

import org.jspecify.annotations.NullMarked;
