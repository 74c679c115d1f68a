package org.orrery.testkit;

/** An event's parameters or a channel's value, with its time stamp. */
public record Sample<V>(long time, V value) {}
