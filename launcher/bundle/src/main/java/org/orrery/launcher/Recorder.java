package org.orrery.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.orrery.connector.Tick;
import org.orrery.glue.Glue;
import org.orrery.launch.RecordingException;
import org.orrery.launch.RecordingState;
import org.orrery.launch.Recordings;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.replay.record.RecordException;
import org.orrery.replay.record.Recording;
import org.orrery.runtime.gate.Mutex;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;

/** Starts and stops the recordings of one system, and finds the jars that each must hold. */
final class Recorder implements Recordings {
    private static final String SYSTEM_STOPPED = "the system stopped";
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long LAST_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private record Latest(Recording recording, long limitBytes) {}

    private final Topology topology;
    private final Mutex turn;
    private volatile Optional<Latest> latest = Optional.empty();

    Recorder(Topology topology) {
        this.topology = topology;
        turn = new Mutex(topology.platform().waiting());
    }

    @Override
    public RecordingState start(List<String> instances, Path file, long limitBytes) throws RecordingException {
        turn.lock();
        try {
            Optional<Recording> before = latest.map(Latest::recording);
            if (before.filter(recording -> recording.ending().isEmpty()).isPresent()) {
                throw new RecordingException(
                        "a recording to " + before.orElseThrow().file() + " is running. Stop it first");
            } else if (instances.isEmpty()) {
                throw new RecordingException("no instance was named");
            }
            before.ifPresent(recording -> recording.finish(STOP_NANOS));
            topology.exclusively(() -> {
                List<Recording.Subject> subjects = subjectsOf(instances);
                try {
                    Recording started = Recording.start(
                            topology.engine(), topology.platform(), subjects, file.toAbsolutePath(), limitBytes);
                    latest = Optional.of(new Latest(started, limitBytes));
                } catch (RecordException e) {
                    throw new RecordingException(String.valueOf(e.getMessage()));
                }
            });
            return latest().orElseThrow();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public RecordingState stop() throws RecordingException {
        Latest last = latest.orElseThrow(() -> new RecordingException("nothing is being recorded"));
        if (!last.recording().stop("it was stopped", STOP_NANOS)) {
            throw new RecordingException("the recording has ended, but the disk has not yet taken all of "
                    + last.recording().file());
        }
        return stateOf(last);
    }

    @Override
    public Optional<RecordingState> latest() {
        return latest.map(Recorder::stateOf);
    }

    /** The tear-downs that follow are recorded too. */
    void systemIsStopping() {
        latest.ifPresent(last -> last.recording().expectEnd(SYSTEM_STOPPED));
    }

    void close() {
        latest.ifPresent(last -> last.recording().stop(SYSTEM_STOPPED, LAST_NANOS));
    }

    private List<Recording.Subject> subjectsOf(List<String> typed) throws RecordingException {
        Installed installed = topology.current();
        List<String> known =
                installed.plan().instances().stream().map(InstanceSpec::name).toList();
        Map<String, Recording.Subject> subjects = new LinkedHashMap<>();
        for (String word : typed) {
            String name = known.stream()
                    .filter(instance -> Names.match(instance, word))
                    .findFirst()
                    .orElseThrow(() ->
                            new RecordingException(word + " is not an instance." + Names.suggestion(word, known)));
            Glue glue = topology.glueOf(name)
                    .orElseThrow(() -> new RecordingException(name + " is stopped. Start its bundle first"));
            subjects.put(name, new Recording.Subject(name, glue, jarsOf(installed, name)));
        }
        return List.copyOf(subjects.values());
    }

    /** Its own first, and then those of the assembly that it imports from, directly or not. A replay brings its own API. */
    private static List<Path> jarsOf(Installed installed, String instance) {
        List<Bundle> api = List.of(FrameworkUtil.getBundle(Glue.class), FrameworkUtil.getBundle(Tick.class));
        List<Bundle> reached = new ArrayList<>(List.of(installed.bundleOf(instance)));
        for (int i = 0; i < reached.size(); i++) {
            BundleWiring wiring = reached.get(i).adapt(BundleWiring.class);
            Stream.of(BundleRevision.PACKAGE_NAMESPACE, BundleRevision.BUNDLE_NAMESPACE)
                    .flatMap(namespace -> wiring.getRequiredWires(namespace).stream())
                    .map(wire -> wire.getProvider().getBundle())
                    .filter(provider -> installed.bundles().containsValue(provider) && !api.contains(provider))
                    .distinct()
                    .filter(provider -> !reached.contains(provider))
                    .forEach(reached::add);
        }
        return reached.stream()
                .flatMap(bundle -> installed.bundles().entrySet().stream()
                        .filter(entry -> entry.getValue().equals(bundle)))
                .map(entry -> installed.setup().jar(entry.getKey()).copy().file())
                .toList();
    }

    private static RecordingState stateOf(Latest last) {
        Recording recording = last.recording();
        Map<String, Optional<String>> instances = recording.instances();
        Map<String, String> left = new LinkedHashMap<>();
        instances.forEach((name, ending) -> ending.ifPresent(why -> left.put(name, why)));
        return new RecordingState(
                recording.file(),
                recording.bytes(),
                last.limitBytes(),
                List.copyOf(instances.keySet()),
                Collections.unmodifiableMap(left),
                recording.ending());
    }
}
