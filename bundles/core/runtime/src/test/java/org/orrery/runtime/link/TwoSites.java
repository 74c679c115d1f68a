package org.orrery.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.runtime.link.Site.MILLI;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.orrery.runtime.platform.SteppedPlatform;

/** Two nodes on a simulated wire. One that the test does not step is paused. */
abstract class TwoSites {
    final SteppedPlatform platform = new SteppedPlatform();
    final SimulatedWire wire = new SimulatedWire(platform::nanoTime, 1);
    final Random nonces = new Random(1);
    final Site.Terms termsOfA = new Site.Terms();
    final Site.Terms termsOfB = new Site.Terms();

    Site a;
    Site b;

    void start() {
        a = new Site("a", "b", termsOfA, platform, wire, nonces);
        restartB();
    }

    void restartB() {
        b = new Site("b", "a", termsOfB, platform, wire, nonces);
    }

    void meet() {
        start();
        run(300);
        assertThat(a.news).containsExactly("JOINED b");
        assertThat(b.news).containsExactly("JOINED a");
    }

    void run(int millis) {
        run(millis, a, b);
    }

    void run(int millis, Site... running) {
        for (int i = 0; i < millis; i++) {
            for (boolean busy = true; busy; ) {
                busy = false;
                for (Site site : running) {
                    busy |= site.board.step();
                }
            }
            platform.advance(MILLI);
        }
    }

    static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
