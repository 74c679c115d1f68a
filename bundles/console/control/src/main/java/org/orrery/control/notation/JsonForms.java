package org.orrery.control.notation;

import java.util.Optional;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.control.operations.LoggedEvent;
import org.orrery.control.operations.Sample;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.UpdateReport;

/** The objects that the verbs and the HTTP API have in common. A caller may add members. */
public final class JsonForms {

    private JsonForms() {}

    public static JsonObject of(LoggedEvent event) {
        return new JsonObject()
                .with("name", event.name())
                .with("time", Text.time(event.time()))
                .with("severity", event.severityName())
                .with("text", event.text())
                .with("args", event.arguments());
    }

    public static JsonObject of(String channel, Sample sample) {
        return new JsonObject()
                .with("name", channel)
                .with("time", Text.time(sample.time()))
                .with("value", sample.value());
    }

    public static JsonObject of(RunningBundle bundle) {
        return new JsonObject()
                .with("symbolicName", bundle.symbolicName())
                .with("version", bundle.version())
                .with("hash", bundle.hash());
    }

    public static JsonObject of(UpdateReport report, boolean dryRun) {
        return new JsonObject()
                .with("dryRun", dryRun)
                .with("changes", report.changes())
                .with("paused", report.paused())
                .with("pauseNanos", report.pause().toNanos())
                .with("waited", report.waited())
                .with("onTrial", report.onTrial());
    }

    public static JsonObject of(InstanceView instance) {
        return new JsonObject()
                .with("name", instance.name())
                .with("type", instance.spec().component().name())
                .with("running", instance.isRunning())
                .with("faults", instance.faults())
                .with("restarts", instance.restarts())
                .with("refusedSends", instance.refusedSends())
                .with("throttledEvents", instance.throttledEvents())
                .with("cpuNanos", instance.cpuNanos())
                .with(
                        "queue",
                        Optional.of(instance.queue())
                                .filter(queue -> queue.capacity() > 0)
                                .map(JsonForms::of));
    }

    private static JsonObject of(QueueView queue) {
        return new JsonObject()
                .with("capacityBytes", queue.capacity())
                .with("usedBytes", queue.usedBytes())
                .with("peakBytes", queue.peakBytes())
                .with("waiting", queue.waiting())
                .with("accepted", queue.accepted())
                .with("delivered", queue.delivered())
                .with("refused", queue.refused())
                .with("merged", queue.merged())
                .with("discarded", queue.discarded());
    }
}
