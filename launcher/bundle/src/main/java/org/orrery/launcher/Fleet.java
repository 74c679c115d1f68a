package org.orrery.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.assembly.Node;
import org.orrery.assembly.Plan;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launch.Updates;
import org.orrery.launcher.Order.Reply;
import org.orrery.launcher.Order.Verb;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.bridge.Calls;
import org.orrery.runtime.gate.Mutex;

/**
 * Makes an update on every node that it concerns: those that run the bundle, or all if it changes a hash by which they know each other.
 * The first node leads. It has each of them check the jar before any swaps it in, and the trial ends for all of them together.
 */
final class Fleet implements Updates {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final int ORDER_BYTES = 64;

    private final Topology topology;
    private final Updater updater;
    private final Outpost outpost;
    private final Mutex oneAtATime;
    private final Map<String, Calls> peers = new LinkedHashMap<>();
    private final String self;
    private final String first;

    /** The other nodes that have a part in the trial. The mutex guards it. */
    private final Set<String> tried = new LinkedHashSet<>();

    Fleet(Topology topology, Updater updater, Path state) {
        this.topology = topology;
        this.updater = updater;
        outpost = new Outpost(topology, updater, state);
        oneAtATime = new Mutex(topology.platform().waiting());
        self = topology.share().node().orElseThrow();
        first = topology.current().plan().nodes().get(0).name();
    }

    /** Takes orders from now on. Only the first node gives any, except that each may tell it of a failed trial. */
    void start() {
        topology.bridges().own().orElseThrow().calls().forEach(calls -> peers.put(calls.peer(), calls));
        peers.values().stream()
                .filter(peer -> leads() || peer.peer().equals(first))
                .forEach(peer -> {
                    peer.answerWith(request -> answer(peer.peer(), request).toBytes());
                    peer.onLoss(() -> endTrialWith(peer.peer()));
                });
        updater.onFailedTrial(() -> topology.platform().spawn("rollback", this::spreadRollback));
    }

    @Override
    public UpdateReport preview(Update update) throws UpdateException {
        return inTurn(() -> {
            Scope scope = scopeOf(update);
            Map<String, UpdateReport> others = checked(scope, update);
            return merged(updater.preview(update), others, scope.notes());
        });
    }

    @Override
    public UpdateReport make(Update update) throws UpdateException {
        return inTurn(() -> {
            Scope scope = updater.reported(update.jar().isPresent() ? "swap" : "apply", () -> {
                Scope found = scopeOf(update);
                checked(found, update);
                return found;
            });
            if (scope.nodes().isEmpty()) {
                return merged(updater.make(update), Map.of(), scope.notes());
            }
            Order order = orderOf(Verb.SWAP, scope, update);
            try {
                Map<String, UpdateReport> others = new LinkedHashMap<>();
                for (String node : scope.nodes()) {
                    tried.add(node);
                    ask(node, order).ifPresent(report -> others.put(node, report));
                }
                return merged(updater.make(update), others, scope.notes());
            } catch (UpdateException refusal) {
                throw new UpdateException(refusal.getMessage() + "\n" + abandonTrial("a swap was refused on one node"));
            }
        });
    }

    @Override
    public List<RunningBundle> confirm() throws UpdateException {
        return inTurn(() -> {
            if (!tried.isEmpty()) {
                updater.reported("confirm", this::confirmOthers);
            }
            if (outpost.isInJointTrial()) {
                throw new UpdateException(
                        "other nodes have a part in this trial, so confirm it on the first, " + first + ".");
            }
            return updater.confirm();
        });
    }

    @Override
    public UpdateReport rollBack() throws UpdateException {
        if (leads()) {
            return inTurn(() -> rollBackAll("it was asked for"));
        }
        UpdateReport report = updater.rollBack();
        spreadRollback();
        return report;
    }

    @Override
    public boolean runs(Path jar) throws UpdateException {
        return updater.runs(jar);
    }

    @Override
    public List<RunningBundle> bundles() {
        return updater.bundles();
    }

    /** The other nodes that an update concerns, and what its user should know besides. */
    private record Scope(List<String> nodes, long dictionaryHash, List<String> notes) {}

    private Scope scopeOf(Update update) throws UpdateException {
        Plan present = topology.current().plan();
        Replanner.Proposal proposal = updater.foresee(update);
        Plan next = proposal.setup().plan();
        topology.share().checkSuccessor(present, next);
        boolean otherDictionary = Memory.hashOf(present) != Memory.hashOf(next);
        boolean otherAssembly = present.hash() != next.hash();
        Set<String> swapped = proposal.swapped().stream()
                .flatMap(bundle -> proposal.setup().instancesOf(bundle).stream())
                .map(InstanceSpec::name)
                .collect(Collectors.toSet());
        boolean concernsAll =
                otherDictionary || (otherAssembly && update.assembly().isEmpty());
        List<String> nodes = present.nodes().stream()
                .filter(node -> concernsAll || node.instances().stream().anyMatch(swapped::contains))
                .map(Node::name)
                .filter(name -> !name.equals(self))
                .toList();
        if (!nodes.isEmpty() && update.assembly().isPresent()) {
            throw new UpdateException("an assembly is applied on one node at a time, and this one would change "
                    + (otherDictionary ? "the dictionary of all" : "code on " + String.join(", ", nodes))
                    + ". Restart every node with it.");
        } else if (!nodes.isEmpty() && !leads()) {
            throw new UpdateException("this swap concerns other nodes too, so make it on the first, " + first + ".");
        }
        return new Scope(
                nodes,
                Memory.hashOf(next),
                otherAssembly && !concernsAll
                        ? List.of("Apply the same on every other node, or they will refuse " + self
                                + " when they next meet.")
                        : List.of());
    }

    /** Has every node make the checks of a swap, this one first. */
    private Map<String, UpdateReport> checked(Scope scope, Update update) throws UpdateException {
        Map<String, UpdateReport> reports = new LinkedHashMap<>();
        if (!scope.nodes().isEmpty()) {
            updater.preview(update);
            Order order = orderOf(Verb.PREVIEW, scope, update);
            for (String node : scope.nodes()) {
                ask(node, order).ifPresent(report -> reports.put(node, report));
            }
        }
        return reports;
    }

    private List<String> confirmOthers() throws UpdateException {
        updater.checkTrial();
        List<String> nodes = List.copyOf(tried);
        for (String node : nodes) {
            try {
                ask(node, Order.to(Verb.VOUCH));
            } catch (UpdateException e) {
                throw new UpdateException(e.getMessage() + "\nNo node has confirmed. Roll back, or swap again.");
            }
        }
        for (String node : nodes) {
            ask(node, Order.to(Verb.CONFIRM));
            tried.remove(node);
        }
        return nodes;
    }

    /** It asks every node that is up, as one may be on a trial of its own. */
    private UpdateReport rollBackAll(String why) throws UpdateException {
        Map<String, UpdateReport> others = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        for (Calls peer : peers.values()) {
            try {
                if (peer.isUp() || tried.contains(peer.peer())) {
                    ask(peer.peer(), Order.to(Verb.ROLL_BACK)).ifPresent(report -> others.put(peer.peer(), report));
                }
            } catch (UpdateException e) {
                notes.add(e.getMessage() + " If it is still on trial, it rolls back when it loses this node.");
            }
        }
        tried.clear();
        UpdateReport own = updater.hasTrial() || (others.isEmpty() && notes.isEmpty())
                ? updater.rollBack(why)
                : new UpdateReport(List.of(), List.of(), Duration.ZERO, 0, false);
        return merged(own, others, notes);
    }

    /** Ends the trial wherever it still runs, and gives a sentence on that. */
    private String abandonTrial(String why) {
        List<String> troubles = new ArrayList<>();
        for (String node : tried) {
            try {
                ask(node, Order.to(Verb.ROLL_BACK));
            } catch (UpdateException e) {
                troubles.add(String.valueOf(e.getMessage()));
            }
        }
        tried.clear();
        try {
            if (updater.hasTrial()) {
                updater.rollBack(why);
            }
        } catch (UpdateException e) {
            troubles.add(String.valueOf(e.getMessage()));
        }
        return troubles.isEmpty()
                ? "Every node runs its confirmed bundles."
                : "Some may still be on trial, so roll back. " + String.join(" ", troubles);
    }

    private void spreadRollback() {
        if (leads()) {
            abandonInTurn("the trial has failed on " + self);
        } else if (outpost.leaveTrial()) {
            requireNonNull(peers.get(first)).call(Order.to(Verb.ROLL_BACK_ALL).toBytes(), PATIENCE_NANOS);
        }
    }

    /** Either side does this, since the other may restart with its confirmed version, and the two could then never meet. */
    private void endTrialWith(String lost) {
        String why = "the node " + lost + " was lost during the trial";
        oneAtATime.lock();
        try {
            if (tried.remove(lost)) {
                abandonTrial(why);
            } else if (outpost.leaveTrial() && updater.hasTrial()) {
                updater.rollBack(why);
            }
        } catch (UpdateException reported) {
            // The updater has raised it as an event.
        } finally {
            oneAtATime.unlock();
        }
    }

    private void abandonInTurn(String why) {
        oneAtATime.lock();
        try {
            if (!tried.isEmpty()) {
                abandonTrial(why);
            }
        } finally {
            oneAtATime.unlock();
        }
    }

    private Reply answer(String from, byte[] request) {
        Optional<Order> order = Order.of(request);
        try {
            if (order.isEmpty() || (leads() && order.get().verb() != Verb.ROLL_BACK_ALL)) {
                return Reply.refused("it does not know that order. Run the same Orrery on every node.");
            } else if (!leads()) {
                return inTurn(() -> outpost.carryOut(order.get()));
            }
            abandonInTurn("the trial has ended on " + from);
            return new Reply("", Optional.empty());
        } catch (UpdateException e) {
            return Reply.refused(String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError fault) {
            return Reply.refused("it failed with " + fault);
        }
    }

    private Optional<UpdateReport> ask(String node, Order order) throws UpdateException {
        Calls peer = requireNonNull(peers.get(node));
        if (!peer.isUp()) {
            throw new UpdateException("the node " + node + " is down.");
        }
        Reply reply = peer.call(order.toBytes(), PATIENCE_NANOS)
                .map(Reply::of)
                .orElseThrow(() -> new UpdateException("the node " + node + " has not answered."));
        if (!reply.refusal().isEmpty()) {
            throw new UpdateException("the node " + node + " refuses: " + reply.refusal());
        }
        return reply.report();
    }

    private static Order orderOf(Verb verb, Scope scope, Update update) throws UpdateException {
        Path file = update.jar().orElseThrow();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] jar = in.readNBytes(Calls.MAX_BYTES - ORDER_BYTES);
            if (in.read() >= 0) {
                throw new UpdateException(file + " is too large to go to another node. The limit is "
                        + (Calls.MAX_BYTES >> 20) + " MiB.");
            }
            return new Order(verb, update.timeLimit().orElse(Duration.ZERO), scope.dictionaryHash(), jar);
        } catch (IOException e) {
            throw new UpdateException(file + " cannot be read: " + e + ".");
        }
    }

    private static UpdateReport merged(UpdateReport own, Map<String, UpdateReport> others, List<String> notes) {
        List<UpdateReport> all =
                Stream.concat(Stream.of(own), others.values().stream()).toList();
        List<String> lines = new ArrayList<>(own.changes());
        if (!others.isEmpty()) {
            lines.add("Also on " + String.join(", ", others.keySet()) + ".");
        }
        lines.addAll(notes);
        return new UpdateReport(
                lines,
                all.stream().flatMap(report -> report.paused().stream()).toList(),
                all.stream()
                        .map(UpdateReport::pause)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                all.stream().mapToInt(UpdateReport::waited).sum(),
                all.stream().anyMatch(UpdateReport::onTrial));
    }

    private boolean leads() {
        return self.equals(first);
    }

    private interface Step<T> {
        T take() throws UpdateException;
    }

    private <T> T inTurn(Step<T> step) throws UpdateException {
        oneAtATime.lock();
        try {
            return step.take();
        } finally {
            oneAtATime.unlock();
        }
    }
}
