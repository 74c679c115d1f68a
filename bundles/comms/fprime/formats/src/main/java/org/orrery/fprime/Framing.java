package org.orrery.fprime;

/** What the two directions of a link must agree on. The ids matter in v4 only. */
public record Framing(Protocol protocol, int spacecraftId, int virtualChannel) {}
