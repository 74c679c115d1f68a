package org.orrery.comms;

import org.orrery.component.Connector;

/**
 * Takes a link's status. This is F Prime's {@code Fw.SuccessCondition}.
 *
 * <p>A link gives one status for each message, and one success when it comes up. It may do so before the send has returned.
 * Since a lost status would stall the link, a receiver admits it as a control message, and a link repeats its readiness to a
 * receiver that is bound late.
 */
@Connector
@FunctionalInterface
public interface ComStatusSink {
    void status(ComStatus status);
}
