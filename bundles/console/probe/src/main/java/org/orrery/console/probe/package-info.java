/** What the console keeps inside a running system, so that a page that is opened late can look back. */
@NullMarked
package org.orrery.console.probe;

import org.jspecify.annotations.NullMarked;
