package org.orrery.host;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orrery.assembly.Node;
import org.orrery.assembly.Plan;
import org.orrery.launch.SimulatedNetwork;
import org.orrery.launch.Simulation;
import org.orrery.model.Type;
import org.orrery.syntax.TimeWithUnit;
import org.orrery.value.Literals;
import picocli.CommandLine.Option;

/** What a simulation does to the network between nodes. */
final class NetworkOptions {
    private static final Pattern PARTITION = Pattern.compile("([^@]+)@([^@]+?)(?:\\.\\.([^@]+))?");
    private static final Pattern LOSS = Pattern.compile("(\\d{1,2}(?:\\.\\d+)?) ?%");

    @Option(
            names = "--delay",
            paramLabel = "TIME",
            converter = TimeWithUnit.class,
            description = "How long a frame takes from one node to another. Default: 0 ms.")
    @Nullable
    String delay;

    @Option(names = "--loss", paramLabel = "PERCENT", description = "The share of packets that are lost, such as 10%%.")
    @Nullable
    String loss;

    @Option(
            names = "--partition",
            paramLabel = "NODE,...@FROM[..UNTIL]",
            description = "Cuts nodes off from the others, as in bench@10s..40s. It may be repeated.")
    List<String> partitions = new ArrayList<>();

    /**
     * Checks them against a plan, and gives what applies them.
     *
     * @throws IllegalArgumentException with the option that is at fault
     */
    Consumer<Simulation> read(Plan plan) {
        List<Consumer<SimulatedNetwork>> steps = new ArrayList<>();
        if (delay != null) {
            Duration time = timeOf(delay, "--delay");
            if (time.compareTo(Duration.ofDays(1)) > 0) {
                throw new IllegalArgumentException("--delay can be a day at most.");
            }
            steps.add(network -> network.setDelay(time));
        }
        if (loss != null) {
            Matcher form = LOSS.matcher(loss);
            if (!form.matches()) {
                throw new IllegalArgumentException(
                        "--loss takes a percentage below 100, such as 10%, and not " + loss + ".");
            }
            steps.add(network -> network.setLoss(Double.parseDouble(form.group(1)) / 100));
        }
        if ((!steps.isEmpty() || !partitions.isEmpty()) && plan.nodes().size() < 2) {
            throw new IllegalArgumentException(
                    "--delay, --loss and --partition are about the network between nodes, and " + plan.name()
                            + " is not split over any.");
        }
        partitions.forEach(text -> steps.add(partition(text, plan)));
        return simulation -> steps.forEach(step -> step.accept(simulation.network()));
    }

    private static Consumer<SimulatedNetwork> partition(String text, Plan plan) {
        Matcher form = PARTITION.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException(
                    "--partition takes nodes and times, as in bench@10s..40s, and not " + text + ".");
        }
        List<String> nodes =
                Stream.of(form.group(1).split(",", -1)).map(String::strip).toList();
        for (String node : nodes) {
            if (plan.network().node(node).isEmpty()) {
                throw new IllegalArgumentException("--partition: " + node + " is not a node. Choose from "
                        + plan.nodes().stream().map(Node::name).collect(joining(", ")) + ".");
            }
        }
        Duration from = timeOf(form.group(2), "--partition");
        Duration length = form.group(3) == null
                ? Duration.ofSeconds(Long.MAX_VALUE)
                : timeOf(form.group(3), "--partition").minus(from);
        if (length.isNegative() || length.isZero()) {
            throw new IllegalArgumentException("--partition: " + text + " does not end after it begins.");
        }
        return network -> network.partition(Set.copyOf(nodes), from, length);
    }

    private static Duration timeOf(String text, String option) {
        try {
            return (Duration) Literals.parse(new Type.Interval(), text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option + ": " + e.getMessage() + ".", e);
        }
    }
}
