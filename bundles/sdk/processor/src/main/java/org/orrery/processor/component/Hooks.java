package org.orrery.processor.component;

import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.orrery.component.Admission;
import org.orrery.component.BeforeQueue;
import org.orrery.component.Command;
import org.orrery.component.Input;
import org.orrery.component.OnConnect;
import org.orrery.component.OnDrop;
import org.orrery.component.Output;
import org.orrery.model.Names;
import org.orrery.model.Role;
import org.orrery.processor.component.Callback.Occasion;
import org.orrery.processor.connector.ConnectorModel;
import org.orrery.processor.source.Declarations;
import org.orrery.processor.source.Round;
import org.orrery.processor.source.Signature;

/** Reads the callbacks that name a connector: pre-message hooks, drop handlers and connect handlers. */
final class Hooks {
    /** A connector that a hook may mean, and the method name by which it would. */
    private record Target(
            String key, String name, ConnectorModel connector, boolean arrayed, boolean input, boolean refuses) {
        static Target of(DeclaredPort port) {
            boolean refuses = port instanceof DeclaredInput input
                    ? input.isAsync()
                    : port.connector().method().isVoid();
            return new Target(
                    port.methodName(),
                    port.name(),
                    port.connector(),
                    port.isArrayed(),
                    port instanceof DeclaredInput,
                    refuses);
        }

        CodeBlock register(String hostMethod, CodeBlock handler) {
            return CodeBlock.of(
                    "host.$L($S, $T.TYPE,$Windex -> $L)", hostMethod, name, connector.generatedName(), handler);
        }
    }

    private final ComponentClass component;
    private final List<Target> inputs;
    private final List<Target> outputs;
    private final StandardNames standard;

    Hooks(ComponentClass component, List<DeclaredInput> inputs, List<DeclaredOutput> outputs, StandardNames standard) {
        this.component = component;
        this.inputs = inputs.stream().map(Target::of).toList();
        this.outputs = outputs.stream().map(Target::of).toList();
        this.standard = standard;
    }

    List<Callback> readAll() {
        return Stream.of(
                        component.readHandlers(BeforeQueue.class, this::beforeQueue),
                        component.readHandlers(OnDrop.class, this::onDrop),
                        component.readHandlers(OnConnect.class, this::onConnect))
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Callback> beforeQueue(Handler handler, BeforeQueue declared) {
        return find(handler, declared.value(), inputs, "an input").map(target -> {
            if (!target.refuses) {
                throw handler.problem("would never run, as " + target.key
                        + " is not async. Make the input ASYNC, or remove the hook");
            }
            Signature method = target.connector.method();
            boolean decides = Declarations.is(handler.signature().result(), Admission.class);
            if (!decides && !handler.signature().isVoid()) {
                throw handler.problem("is a pre-message hook. Have it return void or an Admission");
            }
            handler.requireMatch(target.connector, target.arrayed, true);
            CodeBlock hook = decides
                    ? CodeBlock.of("($L) -> host.admit($L)", method.arguments(), handler.call(method, target.arrayed))
                    : handler.as(method, target.arrayed);
            return new Callback(Occasion.BEFORE_QUEUE, target.name, handler, target.register("beforeQueue", hook));
        });
    }

    private Optional<Callback> onDrop(Handler handler, OnDrop declared) {
        List<Target> targets = Stream.of(inputs, outputs, commands(handler, declared.value()))
                .flatMap(List::stream)
                .toList();
        return find(handler, declared.value(), targets, "an input or output").map(target -> {
            if (!target.refuses) {
                throw handler.problem(
                        "would never run, as nothing on " + target.key + " can be dropped. Only async inputs, async"
                                + " commands and send outputs have drop handlers");
            }
            handler.requireMatch(
                    target.connector, target.arrayed, handler.signature().isVoid());
            CodeBlock code = handler.as(target.connector.method(), target.arrayed);
            return target.input
                    ? new Callback(Occasion.INPUT_DROP, target.name, handler, target.register("onInputDrop", code))
                    : new Callback(Occasion.OUTPUT_DROP, target.name, handler, target.register("onOutputDrop", code));
        });
    }

    private Optional<Callback> onConnect(Handler handler, OnConnect declared) {
        return find(handler, declared.value(), outputs, "an output").map(target -> {
            handler.requireVoid("OnConnect", target.arrayed ? new String[] {"int index"} : new String[0]);
            CodeBlock code =
                    target.arrayed ? handler.reference() : CodeBlock.of("index -> component.$L()", handler.name());
            return new Callback(
                    Occasion.CONNECT, target.name, handler, CodeBlock.of("host.onConnect($S, $L)", target.name, code));
        });
    }

    /** The standard commands input, if the component has one and the name is or is near to its. */
    private List<Target> commands(Handler handler, String key) {
        if (Names.nearest(key, List.of(OnDrop.COMMANDS)).isEmpty()
                || component.methods().stream().allMatch(method -> method.getAnnotation(Command.class) == null)) {
            return List.of();
        }
        Round round = component.round();
        TypeElement type = Optional.ofNullable(round.elements().getTypeElement(Role.COMMANDS.connectorType()))
                .orElseThrow(() -> handler.problem(
                        "needs the standard connector types. Add orrery-connectors to the dependencies"));
        return List.of(new Target(
                OnDrop.COMMANDS,
                standard.of(Role.COMMANDS),
                ConnectorModel.usedBy(round, handler.element(), type.asType()),
                false,
                true,
                component.methods().stream().anyMatch(Queueing::isAsyncCommand)));
    }

    /** Where connectors share a method name, the handler's parameters decide. One that is itself in error is not found. */
    private Optional<Target> find(Handler handler, String key, List<Target> targets, String what) {
        List<Target> named =
                targets.stream().filter(target -> target.key.equals(key)).toList();
        if (named.isEmpty() && !isInError(key)) {
            throw handler.problem("names " + key + ", which is not the method of " + what + " of " + component.name()
                    + "."
                    + Names.suggestion(key, targets.stream().map(Target::key).toList()));
        }
        List<Target> fitting = named.stream()
                .filter(target -> target.refuses && handler.takes(target.connector.method(), target.arrayed))
                .toList();
        if (fitting.size() > 1) {
            throw handler.problem("names " + key + ", which could mean " + fitting.size()
                    + " connectors. Rename the method of one," + " and keep its name in an assembly with `name`");
        }
        return Stream.of(fitting.stream(), named.stream().filter(Target::refuses), named.stream())
                .flatMap(Function.identity())
                .findFirst();
    }

    private boolean isInError(String key) {
        return Stream.concat(inputs.stream(), outputs.stream()).noneMatch(target -> target.key.equals(key))
                && Stream.concat(component.methods().stream(), component.outputMethods().stream())
                        .filter(method -> method.getSimpleName().contentEquals(key))
                        .anyMatch(method -> method.getAnnotation(Input.class) != null
                                || method.getAnnotation(Output.class) != null);
    }
}
