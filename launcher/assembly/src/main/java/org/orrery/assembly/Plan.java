package org.orrery.assembly;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.model.Buffers;
import org.orrery.model.InstanceSpec;

/**
 * A checked assembly with nothing left to decide: features and rate groups are expanded, ids and sizes are given out, and
 * every connection is listed.
 *
 * @param bundles every jar to install: those of the instances, those listed, and those of the home that they import from
 * @param instances in the order of set-up
 * @param connections an input that is not of one of the instances is a hand-written service
 * @param incidents the input that takes the framework's own reports
 * @param ledger the one that it was planned with, and whatever this plan gave out
 * @param jars for each instance by its name, the one of the bundles that has its component
 * @param jarWarnings those of the {@link #warnings} that are about jars
 * @param features for each instance that a feature declares, the name of that feature, or its prefix if it has one
 */
public record Plan(
        String name,
        Buffers buffers,
        List<Path> bundles,
        List<InstanceSpec> instances,
        List<Connection> connections,
        Optional<Endpoint> incidents,
        Ledger ledger,
        Map<String, Path> jars,
        List<String> jarWarnings,
        Map<String, String> features,
        Network network) {

    /** A plan that was not made from jars, and that no other will follow. */
    public Plan(
            String name,
            Buffers buffers,
            List<Path> bundles,
            List<InstanceSpec> instances,
            List<Connection> connections,
            Optional<Endpoint> incidents) {
        this(
                name,
                buffers,
                bundles,
                instances,
                connections,
                incidents,
                Ledger.EMPTY,
                Map.of(),
                List.of(),
                Map.of(),
                Network.NONE);
    }

    /** None unless the assembly is split. */
    public List<Node> nodes() {
        return network.nodes();
    }

    /**
     * An unsigned 32-bit number by which nodes tell that they run the same assembly. It covers the instances with their types,
     * settings and nodes, the connections, and the times of the network. It leaves out what may differ from one machine to the next:
     * addresses, drivers, the key's file and the idle time.
     */
    public long hash() {
        return PlanDigest.of(this);
    }

    /** A line for each thing that is allowed and probably not meant. */
    public List<String> warnings() {
        Set<Endpoint> wired = connections.stream().map(Connection::to).collect(Collectors.toSet());
        Stream<String> unticked = instances.stream()
                .flatMap(instance -> instance.component().inputs().stream()
                        .filter(input -> input.periodic() && !input.isArrayed())
                        .filter(input -> !wired.contains(new Endpoint(instance.name(), input.name(), 0)))
                        .map(input -> instance.name() + "." + input.name()
                                + " has no sender, so it will never run. Make it a member of a rate group."));
        return Stream.concat(jarWarnings.stream(), unticked).toList();
    }
}
