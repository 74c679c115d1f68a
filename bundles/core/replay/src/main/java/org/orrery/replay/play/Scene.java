package org.orrery.replay.play;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orrery.replay.tape.Site;

/** One recorded call, while a handler runs on it. The k-th use of a site stands for the k-th that was recorded. */
final class Scene {
    final Call call;
    private final boolean[] taken;
    private int firstFree;
    private int latestOutput = -1;
    private boolean outOfTurn;

    Scene(Call call) {
        this.call = call;
        taken = new boolean[call.uses.size()];
    }

    Optional<Call.Use> take(Site site) {
        while (firstFree < taken.length && taken[firstFree]) {
            firstFree++;
        }
        outOfTurn = false;
        for (int i = firstFree; i < taken.length; i++) {
            if (!taken[i] && call.uses.get(i).site.equals(site)) {
                taken[i] = true;
                if (site.isOutput()) {
                    outOfTurn = i < latestOutput;
                    latestOutput = Math.max(i, latestOutput);
                }
                return Optional.of(call.uses.get(i));
            }
        }
        return Optional.empty();
    }

    /** Whether the use that was just taken was recorded before an output that has been made already. */
    boolean isOutOfTurn() {
        return outOfTurn;
    }

    List<Call.Use> untaken() {
        return IntStream.range(firstFree, taken.length)
                .filter(i -> !taken[i])
                .mapToObj(call.uses::get)
                .toList();
    }
}
