package org.orrery.itests.simulator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.orrery.model.InstanceSpec;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;

/** Rule 6 at every queue, and at every sender: each refusal that it met is among its counted drops. */
final class QueueAccounts implements Account {
    private final Engine engine;
    private final Logbook logbook;
    private final Map<String, QueueAccount> queues = new LinkedHashMap<>();
    private final Map<Instance, Long> refusals = new LinkedHashMap<>();

    QueueAccounts(Engine engine, Logbook logbook) {
        this.engine = engine;
        this.logbook = logbook;
        for (InstanceSpec spec : Blueprint.PLAN.instances()) {
            if (spec.queueBytes() > 0) {
                queues.put(
                        spec.name(),
                        new QueueAccount(engine.instance(spec.name()).orElseThrow(), logbook));
            }
        }
    }

    @Override
    public void admitted(Offer offer) {
        queues.get(offer.site.instance()).admitted(offer);
    }

    @Override
    public void offered(Offer offer, boolean accepted) {
        of(offer.site.instance()).ifPresent(queue -> queue.offered(offer, accepted));
        if (!accepted) {
            engine.instance(offer.sender).ifPresent(sender -> refusals.merge(sender, 1L, Long::sum));
        }
    }

    @Override
    public void dequeued(Site site, byte[] message) {
        queues.get(site.instance()).dequeued(site, message);
    }

    @Override
    public void stopping(String instance) {
        of(instance).ifPresent(queue -> queue.stopping(instance));
    }

    @Override
    public void stopped(String instance) {
        of(instance).ifPresent(queue -> queue.stopped(instance));
    }

    @Override
    public void restarted(String instance) {
        of(instance).ifPresent(queue -> queue.restarted(instance));
    }

    @Override
    public void checkStep() {
        queues.values().forEach(QueueAccount::checkStep);
        refusals.forEach((sender, count) -> {
            if (sender.refusedSends() < count) {
                logbook.violated(
                        "drop count",
                        sender.name() + " was refused " + count + " times, and counts " + sender.refusedSends());
            }
        });
    }

    @Override
    public Optional<String> owed() {
        return queues.values().stream().flatMap(queue -> queue.owed().stream()).findFirst();
    }

    private Optional<QueueAccount> of(String instance) {
        return Optional.ofNullable(queues.get(instance));
    }
}
