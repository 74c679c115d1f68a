package org.orrery.runtime.queue;

/**
 * One way into a queue: an input, or one index of an arrayed input.
 *
 * @param maxSize the most bytes in one of its messages
 * @param periodic see {@link org.orrery.component.Connector#periodic}
 * @param merge see {@link org.orrery.component.Input#merge}
 */
public record Lane(int maxSize, boolean periodic, boolean merge) {}
