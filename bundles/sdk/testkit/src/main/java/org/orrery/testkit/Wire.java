package org.orrery.testkit;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * One decision about an output.
 *
 * @param step is given the output's tap, and a way to find an input by its name
 */
record Wire(String output, BiConsumer<Tap, Function<String, Object>> step) {}
