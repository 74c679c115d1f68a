package org.orrery.pacer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.orrery.component.InstanceView;
import org.orrery.component.Kind;
import org.orrery.component.SystemView;
import org.orrery.model.Buffers;
import org.orrery.model.CommandDefinition;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Section;

/**
 * Knows which commands may be under way together.
 *
 * <p>The commands of one <em>lane</em> are sure to run in the order in which they were routed. All sync and guarded commands
 * are one lane, since they run on the router's thread. The async commands of one instance and priority are another.
 */
final class Lanes {
    /** The lane of the ids that are not in the dictionary, of which nothing is known. */
    private static final int UNKNOWN = 0;

    private static final int ON_ROUTER = 1;
    private static final int WIDEST = 32;

    /** A link takes a quarter of a queue at most. That leaves half for ticks, and a quarter for another link. */
    private static final int QUEUE_SHARE = 4;

    private static final String ROUTER_INPUT = "Command_T_To_Route_Recv_Async";

    private final Section<CommandDefinition> commands;

    /** By a command's place in the dictionary. */
    private final int[] lanes;

    private final int[] widths;

    Lanes(SystemView system) {
        commands = system.dictionary().commands();
        Buffers buffers = system.dictionary().buffers();
        List<InstanceSpec> specs =
                system.instances().stream().map(InstanceView::spec).toList();
        int throughRouter = specs.stream()
                .filter(spec -> spec.component().input(ROUTER_INPUT).isPresent())
                .mapToInt(router -> room(router, buffers))
                .min()
                .orElse(1);
        lanes = new int[commands.all().size()];
        List<Integer> found = new ArrayList<>(List.of(1, throughRouter));
        for (InstanceSpec spec : specs) {
            Map<Integer, Integer> byPriority = new HashMap<>();
            for (CommandDefinition command : spec.component().commands()) {
                if (command.kind() == Kind.ASYNC && byPriority.putIfAbsent(command.priority(), found.size()) == null) {
                    found.add(Math.min(throughRouter, room(spec, buffers)));
                }
                lanes[commands.indexOf(spec.ids().command() + command.localId())] =
                        command.kind() == Kind.ASYNC ? requireNonNull(byPriority.get(command.priority())) : ON_ROUTER;
            }
        }
        widths = found.stream().mapToInt(Integer::intValue).toArray();
    }

    int of(int id) {
        int index = commands.indexOf(id);
        return index < 0 ? UNKNOWN : lanes[index];
    }

    /** How many of a lane's commands are sure to find room, at the router and at their target. */
    int width(int lane) {
        return widths[lane];
    }

    private static int room(InstanceSpec spec, Buffers buffers) {
        int messages = spec.queueBytes() / Math.max(1, spec.component().largestQueueEntry(buffers));
        return Math.max(1, Math.min(WIDEST, messages / QUEUE_SHARE));
    }
}
