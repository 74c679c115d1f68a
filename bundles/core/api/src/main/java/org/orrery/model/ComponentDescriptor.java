package org.orrery.model;

import java.util.List;
import java.util.Optional;
import org.orrery.component.Kind;

/**
 * All that a component declares. The annotation processor writes it into the component's jar.
 *
 * @param className the component's class, whose simple name is its type in an assembly
 * @param queueDepth how many of the largest message the queue holds by default
 * @param settings the fields are named by their keys in an assembly
 * @param parameters their commands and channels are among the others
 */
public record ComponentDescriptor(
        String className,
        String description,
        Execution execution,
        int queueDepth,
        Type.Struct settings,
        List<InputDefinition> inputs,
        List<OutputDefinition> outputs,
        List<CommandDefinition> commands,
        List<EventDefinition> events,
        List<ChannelDefinition> channels,
        List<ParameterDefinition> parameters) {

    private static final int COMMAND_HEADER_SIZE = 5;

    /** One that has no parameters. */
    public ComponentDescriptor(
            String className,
            String description,
            Execution execution,
            int queueDepth,
            Type.Struct settings,
            List<InputDefinition> inputs,
            List<OutputDefinition> outputs,
            List<CommandDefinition> commands,
            List<EventDefinition> events,
            List<ChannelDefinition> channels) {
        this(
                className,
                description,
                execution,
                queueDepth,
                settings,
                inputs,
                outputs,
                commands,
                events,
                channels,
                List.of());
    }

    /** The simple name of the class. */
    public String name() {
        return Names.simple(className);
    }

    public Optional<InputDefinition> input(String typedName) {
        return inputs.stream().filter(port -> port.answersTo(typedName)).findFirst();
    }

    public Optional<OutputDefinition> output(String typedName) {
        return outputs.stream().filter(port -> port.answersTo(typedName)).findFirst();
    }

    /** Whether any handler is guarded, so that the instance has a lock. */
    public boolean hasLock() {
        return inputs.stream().anyMatch(input -> input.kind() == Kind.GUARDED);
    }

    /** Whether messages of this input may wait in the queue. */
    public boolean queues(InputDefinition input) {
        return input.role() == Role.COMMANDS
                ? commands.stream().anyMatch(command -> command.kind() == Kind.ASYNC)
                : input.kind() == Kind.ASYNC;
    }

    /** What the queue charges for a message beyond its own bytes: its length, its input, and an index if any is arrayed. */
    public int queueOverhead() {
        return inputs.stream().anyMatch(Port::isArrayed) ? 7 : 5;
    }

    /** The most bytes that a message of this input packs into. */
    public int messageSize(InputDefinition input, Buffers buffers) {
        return input.type().equals(Role.COMMANDS.connectorType())
                ? COMMAND_HEADER_SIZE + buffers.command()
                : input.messageSize();
    }

    /** What the largest message costs in the queue, or 0 if nothing is ever queued. */
    public int largestQueueEntry(Buffers buffers) {
        return inputs.stream()
                .filter(this::queues)
                .mapToInt(input -> messageSize(input, buffers) + queueOverhead())
                .max()
                .orElse(0);
    }
}
