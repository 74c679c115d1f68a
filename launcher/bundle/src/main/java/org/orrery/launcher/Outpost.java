package org.orrery.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orrery.connector.UpdateDesk;
import org.orrery.file.Source;
import org.orrery.launch.Update;
import org.orrery.launch.UpdateException;
import org.orrery.launch.UpdateReport;
import org.orrery.launcher.Order.Reply;
import org.orrery.launcher.store.SignedJar;
import org.orrery.launcher.store.StoreException;

/** Carries out the first node's orders on another. A jar is loaded only as one from the ground would be: signed by a key that is trusted. */
final class Outpost {
    private static final String TRUSTED_KEYS = "trusted-keys";

    private final Topology topology;
    private final Updater updater;
    private final Path state;

    /** Whether the trial here is a part of the first node's. */
    private volatile boolean inJointTrial;

    Outpost(Topology topology, Updater updater, Path state) {
        this.topology = topology;
        this.updater = updater;
        this.state = state;
    }

    boolean isInJointTrial() {
        return inJointTrial;
    }

    /** Says whether the first node has to be told that the trial here has ended. */
    boolean leaveTrial() {
        boolean was = inJointTrial;
        inJointTrial = false;
        return was;
    }

    Reply carryOut(Order order) throws UpdateException {
        return switch (order.verb()) {
            case PREVIEW, SWAP -> new Reply("", Optional.of(swap(order)));
            case VOUCH -> {
                updater.checkTrial();
                yield new Reply("", Optional.empty());
            }
            case CONFIRM -> {
                updater.confirm();
                inJointTrial = false;
                yield new Reply("", Optional.empty());
            }
            case ROLL_BACK -> {
                inJointTrial = false;
                yield new Reply("", updater.hasTrial() ? Optional.of(updater.rollBack()) : Optional.empty());
            }
            case ROLL_BACK_ALL -> Reply.refused("it is not the first node.");
        };
    }

    private UpdateReport swap(Order order) throws UpdateException {
        try (SignedJar jar = SignedJar.admit(new InMemory(order.jar()), trustedKeys(), state)) {
            Update update = Update.swap(jar.file());
            if (order.verb() == Order.Verb.PREVIEW) {
                checkIds(update, order.dictionaryHash());
                return updater.preview(update);
            }
            // Beforehand, as the new version may throw before this returns.
            inJointTrial = true;
            return updater.make(order.timeLimit().isZero() ? update : update.withTimeLimit(order.timeLimit()));
        } catch (StoreException e) {
            throw new UpdateException(e.getMessage() + " Only a signed jar goes from one node to another.");
        }
    }

    /** Each node has a ledger of its own, and one may have been started afresh or have missed a trial. */
    private void checkIds(Update update, long dictionaryHash) throws UpdateException {
        if (Memory.hashOf(updater.foresee(update).setup().plan()) != dictionaryHash) {
            throw new UpdateException(
                    "it remembers other updates than the first node, and would give out other ids. Start every node with --fresh.");
        }
    }

    /** Those of each instance that may ask for updates, by this node's own copy of the assembly. */
    private List<String> trustedKeys() {
        return topology.current().plan().instances().stream()
                .filter(spec -> spec.component().outputs().stream()
                        .anyMatch(output -> output.type().equals(UpdateDesk.class.getName())))
                .flatMap(spec ->
                        spec.settings().get(TRUSTED_KEYS) instanceof List<?> keys ? keys.stream() : Stream.empty())
                .map(String::valueOf)
                .toList();
    }

    private record InMemory(byte[] bytes) implements Source {
        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) {
            int count = (int) Math.min(length, bytes.length - position);
            System.arraycopy(bytes, (int) position, target, offset, count);
            return count;
        }

        @Override
        public void close() {}
    }
}
