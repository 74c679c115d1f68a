package org.orrery.testkit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orrery.model.InstanceSpec;
import org.orrery.model.Names;
import org.orrery.model.Port;
import org.orrery.runtime.Engine;
import org.orrery.runtime.Instance;
import org.orrery.runtime.Transition;

/** A connector as a test names it: {@code tick}, {@code pets[2]} or {@code other.tick}. */
record PortName(Optional<String> instance, String port, int index) {
    private static final Pattern SYNTAX = Pattern.compile("(?:([^.]+)\\.)?([^.\\[]+)(?:\\[(\\d{1,5})])?");

    static PortName parse(String text) {
        Matcher parts = SYNTAX.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(text + " is not the name of a connector, such as tick or pets[2]");
        }
        return new PortName(
                Optional.ofNullable(parts.group(1)),
                parts.group(2),
                parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
    }

    Object inlet(Engine engine, Instance subject) {
        Instance owner = instance.map(name -> engine.instance(name)
                        .orElseThrow(() -> new IllegalArgumentException("there is no peer " + name)))
                .orElse(subject);
        return owner.inlet(
                among(owner.spec(), owner.spec().component().inputs()).name(), index);
    }

    /** The same, in the system as it will be after a transition. */
    Object inlet(Transition transition, List<InstanceSpec> specs, String subject) {
        String name = instance.orElse(subject);
        InstanceSpec owner = specs.stream()
                .filter(spec -> spec.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no peer " + name));
        return transition.inlet(name, among(owner, owner.component().inputs()).name(), index);
    }

    <P extends Port> P among(InstanceSpec spec, List<P> ports) {
        List<String> names = ports.stream().map(Port::name).toList();
        P found = ports.stream()
                .filter(candidate -> candidate.answersTo(port))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        port + " is not one of " + names + "." + Names.suggestion(port, names)));
        if (index >= spec.count(found)) {
            throw new IllegalArgumentException(
                    found.name() + " has " + spec.count(found) + " index(es), from 0. Give it more with size()");
        }
        return found;
    }
}
