package org.orrery.processor.component;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orrery.component.Kind;
import org.orrery.model.Execution;
import org.orrery.model.Role;
import org.orrery.processor.component.Callback.Occasion;
import org.orrery.processor.reach.CallGraph;
import org.orrery.processor.reach.Use;

/** Which outputs a component may call on a sender's thread, and which while it holds its lock. */
final class Reaches {
    private static final Set<Occasion> LOCKED = EnumSet.of(
            Occasion.SET_UP,
            Occasion.TEAR_DOWN,
            Occasion.RESUME,
            Occasion.RETIRE,
            Occasion.ALARM,
            Occasion.PARAMETER_CHANGE,
            Occasion.CONNECT,
            Occasion.INVALID_COMMAND);

    private final ComponentModel model;
    private final CallGraph graph;

    Reaches(ComponentModel model) {
        this.model = model;
        Set<String> connectorMethods = model.outputs().stream()
                .map(output -> output.connector().method().name())
                .collect(Collectors.toSet());
        graph = CallGraph.of(model.type().round(), model.type().element(), connectorMethods);
    }

    List<String> of(DeclaredInput input) {
        return inOrder(from(input.isAsync() ? hooksOf(input.name()) : Stream.of(input.handler())));
    }

    /** A refused, invalid or direct command is answered on the sender's thread, though never under the lock. */
    List<String> ofCommands() {
        Stream<Handler> direct = model.commands().stream()
                .filter(command -> command.kind() != Kind.ASYNC)
                .map(DeclaredCommand::handler);
        Stream<Handler> invalid = callbacks(callback -> callback.occasion() == Occasion.INVALID_COMMAND);
        Set<String> reached =
                from(Stream.of(direct, invalid, hooksOf(model.standard().of(Role.COMMANDS)))
                        .flatMap(Function.identity()));
        reached.add(model.standard().of(Role.RESPONSES));
        return inOrder(reached);
    }

    Set<String> underLock() {
        if (handlers(Kind.GUARDED).findAny().isEmpty()) {
            return Set.of();
        }
        return from(Stream.of(
                        handlers(Kind.GUARDED),
                        handlers(Kind.ASYNC),
                        callbacks(callback -> LOCKED.contains(callback.occasion())))
                .flatMap(Function.identity()));
    }

    private Set<String> from(Stream<Handler> handlers) {
        Set<String> reached = new HashSet<>();
        Set<Handler> seen = new HashSet<>();
        handlers.forEach(handler -> follow(handler, seen, reached));
        return reached;
    }

    private void follow(Handler handler, Set<Handler> seen, Set<String> reached) {
        if (!seen.add(handler)) {
            return;
        }
        Set<Use> uses = graph.usesOf(handler.element());
        for (OutputsMember member : model.members()) {
            if (uses.contains(Use.Other.ANY_OUTPUT)
                    || uses.contains(new Use.OfOutputs(member.method().name()))) {
                reached.addAll(outputsOf(member));
            }
        }
        if (uses.contains(Use.Other.TIME)) {
            reached.add(model.standard().of(Role.TIME));
        }
        if (uses.contains(Use.Other.DISPATCH) && model.type().execution() == Execution.QUEUED) {
            handlers(Kind.ASYNC).forEach(async -> follow(async, seen, reached));
            if (model.commands().stream().anyMatch(command -> command.kind() == Kind.ASYNC)) {
                // The lock that the dispatching handler may hold is still held when the response goes.
                reached.add(model.standard().of(Role.RESPONSES));
                callbacks(callback -> callback.occasion() == Occasion.INVALID_COMMAND)
                        .forEach(invalid -> follow(invalid, seen, reached));
            }
        }
        callbacks(callback -> callback.occasion() == Occasion.OUTPUT_DROP && reached.contains(callback.port()))
                .forEach(drop -> follow(drop, seen, reached));
    }

    private List<String> outputsOf(OutputsMember member) {
        if (member instanceof DeclaredOutput output) {
            return List.of(output.name());
        }
        Role role = member instanceof DeclaredEvent ? Role.EVENTS : Role.TELEMETRY;
        return List.of(model.standard().of(role), model.standard().of(Role.TIME));
    }

    private Stream<Handler> handlers(Kind kind) {
        return Stream.concat(
                model.inputs().stream()
                        .filter(input -> input.declared().kind() == kind)
                        .map(DeclaredInput::handler),
                model.commands().stream()
                        .filter(command -> command.kind() == kind)
                        .map(DeclaredCommand::handler));
    }

    private Stream<Handler> hooksOf(String input) {
        return callbacks(callback -> callback.port().equals(input)
                && (callback.occasion() == Occasion.BEFORE_QUEUE || callback.occasion() == Occasion.INPUT_DROP));
    }

    private Stream<Handler> callbacks(Predicate<Callback> wanted) {
        return model.callbacks().stream().filter(wanted).map(Callback::handler);
    }

    /** In the order of the descriptor, and without any standard output that the component does not have. */
    private List<String> inOrder(Set<String> reached) {
        return Stream.concat(
                        model.outputs().stream().map(DeclaredOutput::name),
                        model.standardOutputs().stream().map(model.standard()::of))
                .filter(reached::contains)
                .toList();
    }
}
