package org.orrery.control.operations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.orrery.component.InstanceView;
import org.orrery.component.QueueView;
import org.orrery.control.notation.JsonLines;
import org.orrery.launch.Operations;
import org.orrery.launch.Outcome;
import org.orrery.launch.Reading;
import org.orrery.launch.Simulation;
import org.orrery.launch.SystemEvent;
import org.orrery.model.ChannelDefinition;
import org.orrery.model.Definition;
import org.orrery.model.Entry;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Section;
import org.orrery.model.Type;
import org.orrery.packed.SysTime;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The operations, for programs. */
@Component(immediate = true)
public final class OperationsService implements Operations {

    /** A command is answered through the router's queue, whose event then goes through the logger's. */
    private static final int HOPS = 3;

    private final SystemAccess access;

    @Activate
    public OperationsService(@Reference SystemAccess access) {
        this.access = access;
    }

    @Override
    public CompletionStage<Outcome> send(String command, List<String> words, Duration patience) {
        try {
            return new Commands(access)
                    .send(command, words, patience, false)
                    .thenApply(outcome -> Outcome.valueOf(outcome.name()));
        } catch (RefusedException e) {
            throw e.unchecked();
        }
    }

    @Override
    public Optional<Reading> latest(String channel) {
        List<String> path = List.of(channel.split("\\.", -1));
        int split = Math.min(2, path.size());
        Entry<ChannelDefinition> entry = find(
                "a channel",
                String.join(".", path.subList(0, split)),
                access.view().dictionary().channels());
        List<String> fields = spelt(entry, path.subList(split, path.size()));
        try {
            return new Channels(access).latest(entry).map(sample -> {
                Object value = sample.value();
                for (String field : fields) {
                    value = value instanceof Map<?, ?> record ? requireNonNull(record.get(field)) : value;
                }
                String name =
                        Stream.concat(Stream.of(entry.name()), fields.stream()).collect(joining("."));
                return new Reading(
                        name,
                        SysTime.toInstant(sample.time()),
                        PlainValues.of(value),
                        entry.definition().unit());
            });
        } catch (RefusedException e) {
            throw e.unchecked();
        }
    }

    @Override
    public List<String> channelNames(String typed) {
        List<String> path = List.of(typed.split("\\.", -1));
        try {
            return new Channels(access)
                    .named(typed).stream()
                            .map(entry -> Stream.concat(
                                            Stream.of(entry.name()),
                                            spelt(entry, path.subList(Math.min(2, path.size()), path.size())).stream())
                                    .collect(joining(".")))
                            .toList();
        } catch (RefusedException e) {
            throw e.unchecked();
        }
    }

    @Override
    public Events events(long from) {
        try {
            EventCursor cursor = new EventCursor(access, from);
            EventCursor.Batch batch = cursor.next();
            return new Events(
                    batch.missed(),
                    batch.events().stream().map(OperationsService::plain).toList(),
                    cursor.position());
        } catch (RefusedException e) {
            throw e.unchecked();
        }
    }

    @Override
    public String eventName(String typed) {
        return find("an event", typed, access.view().dictionary().events()).name();
    }

    @Override
    public boolean awaitQueues(Duration patience) throws InterruptedException {
        Optional<Simulation> simulation = access.system().simulation();
        if (simulation.isPresent()) {
            return simulation.get().runUntil(this::queuesAreEmpty, patience);
        }
        long start = System.nanoTime();
        for (int hop = 0; hop < HOPS; hop++) {
            for (InstanceView instance : access.view().instances()) {
                QueueView queue = instance.queue();
                long accepted = instance.spec().component().execution() == Execution.ACTIVE ? queue.accepted() : 0;
                while (instance.isRunning() && queue.delivered() + queue.merged() + queue.discarded() < accepted) {
                    if (System.nanoTime() - start > patience.toNanos()) {
                        return false;
                    }
                    Thread.sleep(1);
                }
            }
        }
        return true;
    }

    private boolean queuesAreEmpty() {
        return access.view().instances().stream()
                .noneMatch(instance -> instance.isRunning()
                        && instance.spec().component().execution() == Execution.ACTIVE
                        && instance.queue().waiting() > 0);
    }

    private static <D extends Definition> Entry<D> find(String what, String typed, Section<D> section) {
        return section.byName(typed).orElseThrow(() -> {
            List<String> siblings = Instances.entriesOf(typed.split("\\.", -1)[0], section).stream()
                    .map(Entry::name)
                    .toList();
            String suggestion =
                    typed.contains(".") || siblings.isEmpty() ? Names.suggestion(typed, section.names()) : "";
            return new IllegalArgumentException(typed + " is not " + what + "."
                    + (suggestion.isEmpty() && !siblings.isEmpty()
                            ? " That instance has " + String.join(", ", siblings) + "."
                            : suggestion));
        });
    }

    /** The names of the fields that lead into a channel's record, as the dictionary spells them. */
    private static List<String> spelt(Entry<ChannelDefinition> channel, List<String> typed) {
        List<String> names = new ArrayList<>();
        Type type = channel.definition().type();
        for (String step : typed) {
            List<Field> fields = type instanceof Type.Struct struct ? struct.fields() : List.of();
            Field field = fields.stream()
                    .filter(candidate -> Names.match(candidate.name(), step))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(channel.name() + " has no field " + step + "."
                            + Names.suggestion(
                                    step, fields.stream().map(Field::name).toList())));
            names.add(field.name());
            type = field.type();
        }
        return names;
    }

    private static SystemEvent plain(LoggedEvent event) {
        return new SystemEvent(
                event.name(),
                SysTime.toInstant(event.time()),
                event.severity()
                        .map(known -> SystemEvent.Severity.valueOf(known.name()))
                        .orElse(SystemEvent.Severity.WARNING_LO),
                event.text(),
                PlainValues.ofFields(event.arguments()),
                JsonLines.of(event).stripTrailing());
    }
}
