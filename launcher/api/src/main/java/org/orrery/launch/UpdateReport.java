package org.orrery.launch;

import java.time.Duration;
import java.util.List;

/**
 * What an update changed, or would. A later release may add fields.
 *
 * @param changes lines for the user, where one that starts with spaces belongs to the one above. None if nothing differs
 * @param paused the instances that were paused, or would be
 * @param pause for how long; zero in a preview
 * @param waited how many messages were in their queues, and calls at their gates, when the pause ended
 * @param onTrial whether any bundle is on trial afterwards
 */
public record UpdateReport(List<String> changes, List<String> paused, Duration pause, int waited, boolean onTrial) {}
