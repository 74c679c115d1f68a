/** The commands that look after the shared folder of files. */
@NullMarked
package org.orrery.files;

import org.jspecify.annotations.NullMarked;
