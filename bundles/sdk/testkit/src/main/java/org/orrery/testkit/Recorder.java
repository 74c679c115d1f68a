package org.orrery.testkit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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

    private final Instance instance;
    private final SteppedPlatform platform;
    private final ClassLoader loader;
    private final List<Call> calls = new ArrayList<>();
    private final List<Report> incidents = new ArrayList<>();
    private Map<String, List<Tap>> taps = Map.of();

    /** How many of the calls have been checked against an expectation. */
    private int checked;

    Recorder(Engine engine, Instance instance, SteppedPlatform platform, ClassLoader loader) {

        this.instance = instance;
        this.platform = platform;
        this.loader = loader;
        engine.incidents()
                .bind((incident, name, connector, detail, number) ->
                        incidents.add(new Report(incident, name, connector, detail, number)));
    }

    /**
     * Makes the taps for a specification, and puts none to use yet. An output that no wire names keeps the tap it has.
     *
     * @param inlets finds an input by the name that a test has for it
     */
    Map<String, List<Tap>> plan(InstanceSpec spec, List<Wire> wires, Function<String, Object> inlets) {
        Map<String, List<Tap>> planned = new LinkedHashMap<>();
        for (OutputDefinition output : spec.component().outputs()) {
            List<Tap> kept = taps.getOrDefault(output.name(), List.of());
            List<Tap> indexes = new ArrayList<>();
            for (int index = 0; index < spec.count(output); index++) {
                indexes.add(index < kept.size() ? kept.get(index) : newTap(output, index));
            }
            planned.put(output.name(), indexes);
        }
        for (Wire wire : wires) {
            PortName name = PortName.parse(wire.output());
            OutputDefinition output = name.among(spec, spec.component().outputs());
            List<Tap> indexes = requireNonNull(planned.get(output.name()));
            if (isInUse(indexes.get(name.index()))) {
                indexes.set(name.index(), newTap(output, name.index()));
            }
            wire.step().accept(indexes.get(name.index()), inlets);
        }
        return planned;
    }

    /** Those of a plan that are not in use. */
    List<Tap> newIn(Map<String, List<Tap>> planned) {
        return planned.values().stream()
                .flatMap(List::stream)
                .filter(tap -> !isInUse(tap))
                .toList();
    }

    void adopt(Map<String, List<Tap>> planned) {
        taps = planned;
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
        return recorded()
                .filter(call -> call.tap().isOnSameOutputAs(tap))
                .map(Call::arguments)
                .toList();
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

    private boolean isInUse(Tap tap) {
        return taps.getOrDefault(tap.definition().name(), List.of()).contains(tap);
    }

    private Tap newTap(OutputDefinition output, int index) {
        Tap tap = new Tap(instance, output, index, load(output.type(), loader), calls::add);
        if (output.role() == Role.TIME) {
            tap.forwardTo((TimeSource) platform::hostTime);
        }
        return tap;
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
