package org.orrery.itests.simulator;

import java.util.List;
import java.util.Random;

/**
 * How much of each fault a seed has. A seed leaves some kinds out and has plenty of others, which reaches states that an even
 * mix would keep disturbing.
 */
final class Mix {
    /** Something that can be done, and how often it is, against the others of its menu. */
    record Choice(int weight, Runnable action) {}

    private final Random draw;

    Mix(Random draw) {
        this.draw = draw;
    }

    /** One of them, for the whole run. */
    int oneOf(int... values) {
        return values[draw.nextInt(values.length)];
    }

    /** The weight of a fault: none, the usual, or a multiple of that. */
    Choice sometimes(int usualWeight, Runnable action) {
        return new Choice(usualWeight * oneOf(0, 1, 1, 3), action);
    }

    Choice always(int usualWeight, Runnable action) {
        return new Choice(usualWeight * oneOf(1, 2, 3), action);
    }

    static void choose(List<Choice> menu, Random draw) {
        int left = draw.nextInt(menu.stream().mapToInt(Choice::weight).sum());
        for (Choice choice : menu) {
            left -= choice.weight();
            if (left < 0) {
                choice.action().run();
                return;
            }
        }
    }
}
