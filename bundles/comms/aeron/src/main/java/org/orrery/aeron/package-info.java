/**
 * Carries a node's frames over Aeron. Each node listens on a driver of its own, with its port as the stream id. It reaches a node of
 * another host by UDP through that driver, and one of its own host as a client of that node's driver. So no node depends on a third.
 */
@NullMarked
package org.orrery.aeron;

import org.jspecify.annotations.NullMarked;
