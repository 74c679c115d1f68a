package org.orrery.testkit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orrery.connector.Incident;
import org.orrery.connector.TimeSource;
import org.orrery.model.InstanceSpec;
import org.orrery.model.OutputDefinition;
import org.orrery.model.Role;
import org.orrery.packed.Bytes;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Incidents;
import org.orrery.runtime.Instance;
import org.orrery.runtime.platform.SteppedPlatform;

/** Taps every output of the component on the bench, and keeps what passes. */
final class Recorder {
    private final Engine engine;
    private final Instance instance;
    private final SteppedPlatform platform;
    private final Map<String, List<Tap>> taps = new LinkedHashMap<>();
    private final List<Call> calls = new ArrayList<>();
    private final List<Report> incidents = new ArrayList<>();

    /** How many of the calls have been checked against an expectation. */
    private int checked;

    Recorder(Engine engine, Instance instance, SteppedPlatform platform, ClassLoader loader) {
        this.engine = engine;
        this.instance = instance;
        this.platform = platform;
        for (OutputDefinition output : instance.spec().component().outputs()) {
            Class<?> type = load(output.type(), loader);
            List<Tap> indexes = IntStream.range(0, instance.spec().count(output))
                    .mapToObj(index -> new Tap(output, instance.output(output.name(), index), type, calls::add))
                    .toList();
            taps.put(output.name(), indexes);
            if (output.role() == Role.TIME) {
                indexes.get(0).forwardTo((TimeSource) platform::hostTime);
            }
        }
        engine.incidents()
                .bind((incident, name, connector, detail, number) ->
                        incidents.add(new Report(incident, name, connector, detail, number)));
    }

    void bindAll() {
        taps.values().stream()
                .flatMap(List::stream)
                .filter(tap -> !tap.isOpen())
                .forEach(Tap::bind);
    }

    Object inlet(String input) {
        return PortName.parse(input).inlet(engine, instance);
    }

    Tap tap(String output) {
        PortName name = PortName.parse(output);
        InstanceSpec spec = instance.spec();
        return taps(name.among(spec, spec.component().outputs()).name()).get(name.index());
    }

    List<Tap> taps(String declaredName) {
        return requireNonNull(taps.get(declaredName));
    }

    /** The sends that have not been checked yet. */
    List<Call> takeTrace(boolean withResponses) {
        List<Call> trace = recorded()
                .skip(checked)
                .filter(call -> !call.tap().isGet())
                .filter(call -> withResponses || call.tap().definition().role() != Role.RESPONSES)
                .toList();
        checked = calls.size();
        return trace;
    }

    List<List<Object>> calls(Tap tap) {
        return recorded().filter(call -> call.tap() == tap).map(Call::arguments).toList();
    }

    /** Unlike the other looks, this one does not mind a handler that threw: a command may be expected to. */
    List<List<Object>> calls(Role role) {
        return calls.stream()
                .filter(call -> call.tap().definition().role() == role)
                .map(Call::arguments)
                .toList();
    }

    <V> List<Sample<V>> samples(Role role, int id, Function<Bytes, V> decoder) {
        failOnFault();
        return calls(role).stream()
                .filter(arguments -> arguments.get(1).equals(id))
                .map(arguments -> new Sample<>((Long) arguments.get(0), decoder.apply((Bytes) arguments.get(2))))
                .toList();
    }

    List<Report> takeIncidents() {
        List<Report> taken = List.copyOf(incidents);
        incidents.clear();
        return taken;
    }

    void clear() {
        failOnFault();
        calls.clear();
        checked = 0;
    }

    private Stream<Call> recorded() {
        failOnFault();
        return calls.stream();
    }

    private void failOnFault() {
        for (Report report : incidents) {
            if (report.incident() == Incident.HANDLER_FAILED) {
                throw new AssertionError(report.instance() + "." + report.connector() + " threw " + report.detail()
                        + "\n" + String.join("\n", platform.lines(Incidents.TRACE_FILE)));
            }
        }
    }

    private static Class<?> load(String className, ClassLoader loader) {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the connector type " + className + " is not on the class path", e);
        }
    }
}
