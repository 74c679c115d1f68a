package org.orrery.reference.page;

import static org.orrery.reference.page.Markdown.code;
import static org.orrery.reference.page.Markdown.plain;
import static org.orrery.reference.page.Markdown.sentence;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.orrery.component.Input;
import org.orrery.component.Kind;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.CommandDefinition;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.EventDefinition;
import org.orrery.model.Execution;
import org.orrery.model.InputDefinition;
import org.orrery.model.Names;
import org.orrery.model.OutputDefinition;
import org.orrery.model.ParameterDefinition;
import org.orrery.model.Port;
import org.orrery.model.Role;
import org.orrery.value.Format;

/** The page of one component. */
final class ComponentPage {
    private final ComponentDescriptor component;
    private final Layouts layouts = new Layouts();

    private ComponentPage(ComponentDescriptor component) {
        this.component = component;
    }

    static String of(ComponentDescriptor component) {
        return new ComponentPage(component).text();
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private String text() {
        Markdown page = new Markdown()
                .block("# " + component.name())
                .block(plain(component.description()))
                .block(code(component.className()) + " is " + word(component.execution()) + "."
                        + (component.execution() == Execution.PASSIVE
                                ? ""
                                : " By default its queue holds " + component.queueDepth() + " of its largest message."))
                .table("## Settings", SettingRows.COLUMNS, SettingRows.of(component.settings()))
                .table(
                        "## Parameters",
                        List.of("Name", "Type", "Unit", "Default", "Description"),
                        rows(component.parameters(), this::parameter))
                .table(
                        "## Inputs",
                        List.of("Name", "Type", "Kind", "Description"),
                        rows(component.inputs(), this::input))
                .table(
                        "## Outputs",
                        List.of("Name", "Type", "Wiring", "Description"),
                        rows(component.outputs(), this::output))
                .table(
                        "## Commands",
                        List.of("Id", "Name", "Arguments", "Kind", "Description"),
                        rows(component.commands(), this::command))
                .table(
                        "## Events",
                        List.of("Id", "Name", "Severity", "Text", "Parameters", "At most", "Description"),
                        rows(component.events(), this::event))
                .table(
                        "## Telemetry",
                        List.of("Id", "Name", "Type", "Unit", "Limits", "Description"),
                        rows(component.channels(), this::channel));
        layouts.appendTo(page);
        return page.text();
    }

    private List<String> parameter(ParameterDefinition parameter) {
        return List.of(
                code(parameter.name()),
                layouts.nameOf(parameter.type()),
                plain(parameter.unit()),
                code(parameter.defaultText()),
                sentence(parameter.description()));
    }

    private List<String> input(InputDefinition input) {
        String kind = input.role() == Role.COMMANDS
                ? "as each command's"
                : kind(input.kind(), input.priority()) + (input.merge() ? ", merged" : "");
        return List.of(nameOf(input), typeOf(input), kind, sentence(input.description()));
    }

    private List<String> output(OutputDefinition output) {
        String wiring = output.optional() || output.isArrayed() ? "optional" : "required";
        return List.of(
                nameOf(output),
                typeOf(output),
                output.role() == Role.NONE ? wiring : "standard",
                sentence(output.description()));
    }

    private List<String> command(CommandDefinition command) {
        return List.of(
                String.valueOf(command.localId()),
                code(command.name()),
                layouts.argumentsOf(command.type()),
                kind(command.kind(), command.priority()),
                sentence(command.description()));
    }

    private List<String> event(EventDefinition event) {
        String period = event.throttleSeconds() == 0 ? " until cleared" : " in " + event.throttleSeconds() + " s";
        return List.of(
                String.valueOf(event.localId()),
                code(event.name()),
                event.severity().name(),
                plain(textOf(event)),
                layouts.argumentsOf(event.type()),
                event.throttle() == 0 ? "" : event.throttle() + period,
                sentence(event.description()));
    }

    private List<String> channel(ChannelDefinition channel) {
        String about = switch (channel.subject()) {
            case SELF -> "";
            case EACH_QUEUE -> " One for each instance that has a queue.";
            case EACH_THREAD -> " One for each instance that has a thread.";
        };
        List<String> limits = new ArrayList<>();
        addLimit(limits, "critical below ", channel.limits().criticalBelow());
        addLimit(limits, "warning below ", channel.limits().warnBelow());
        addLimit(limits, "warning above ", channel.limits().warnAbove());
        addLimit(limits, "critical above ", channel.limits().criticalAbove());
        return List.of(
                about.isEmpty() ? String.valueOf(channel.localId()) : "",
                code((about.isEmpty() ? "" : "INSTANCE_") + channel.name()),
                layouts.nameOf(channel.type()),
                plain(channel.unit()),
                String.join(", ", limits),
                (sentence(channel.description()) + about).strip());
    }

    /** The event's text, with each parameter's name in its place. */
    private static String textOf(EventDefinition event) {
        List<String> texts = Format.parse(event.format(), event.type()).texts();
        StringBuilder text = new StringBuilder(texts.get(0));
        for (int i = 1; i < texts.size(); i++) {
            text.append('{')
                    .append(event.type().fields().get(i - 1).name())
                    .append('}')
                    .append(texts.get(i));
        }
        return text.toString();
    }

    private static void addLimit(List<String> limits, String label, double limit) {
        if (Double.isFinite(limit)) {
            limits.add(label + Layouts.number(limit));
        }
    }

    private static String kind(Kind kind, int priority) {
        return word(kind) + (priority == 0 ? "" : ", priority " + priority);
    }

    private static String nameOf(Port port) {
        return code(port.name() + (port.isArrayed() ? "[" + (port.size() == Input.ANY ? "" : port.size()) + "]" : ""));
    }

    private static String typeOf(Port port) {
        return code(Names.simple(port.type()));
    }

    private static <T> List<List<String>> rows(List<T> entries, Function<T, List<String>> row) {
        return entries.stream().map(row).toList();
    }
}
