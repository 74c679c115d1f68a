package org.orrery.replay.play;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orrery.component.CommandStatus;
import org.orrery.glue.Tapping;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Definition;
import org.orrery.model.Field;
import org.orrery.model.Names;
import org.orrery.model.Port;
import org.orrery.model.Type;
import org.orrery.replay.tape.Service;
import org.orrery.replay.tape.Site;

/** How one version packs what crosses each site, and what a report calls the site. */
final class Layouts {
    private static final Type.Struct NOTHING = new Type.Struct("", List.of());
    private static final Type STATUS = Service.choiceOf(CommandStatus.values());
    private static final Type.Struct INVALID_COMMAND = new Type.Struct(
            "",
            List.of(
                    new Field("Id", Type.Int.of(Integer.SIZE, true)),
                    new Field("Field", Type.Int.of(Integer.SIZE, true)),
                    new Field("Value", Type.Int.of(Long.SIZE, true))));

    private final ComponentDescriptor component;
    private final Map<Site, Tapping<?>> connectors = new HashMap<>();
    private final Map<Site, Type> arguments = new HashMap<>();
    private final Map<Site, Optional<Type>> results = new HashMap<>();

    Layouts(ComponentDescriptor component) {
        this.component = component;
    }

    void add(Site site, Tapping<?> connector) {
        connectors.put(site, connector);
    }

    boolean hasConnector(Site site) {
        return connectors.containsKey(site);
    }

    Type argumentsOf(Site site) {
        return arguments.computeIfAbsent(site, this::findArguments);
    }

    /** What a get or a command gives. */
    Optional<Type> resultOf(Site site) {
        return results.computeIfAbsent(
                site,
                unused -> site.kind() == Site.Kind.COMMAND
                        ? Optional.of(STATUS)
                        : Optional.ofNullable(connectors.get(site)).flatMap(Tapping::result));
    }

    /** Whether bytes of one type read the same as the other, whatever the fields are called. */
    static boolean agree(Type one, Type other) {
        if (one instanceof Type.Struct left && other instanceof Type.Struct right) {
            return left.fields().size() == right.fields().size()
                    && IntStream.range(0, left.fields().size())
                            .allMatch(i -> agree(
                                    left.fields().get(i).type(),
                                    right.fields().get(i).type()));
        } else if (one instanceof Type.Array left && other instanceof Type.Array right) {
            return left.length() == right.length() && agree(left.element(), right.element());
        } else if (one instanceof Type.Choice left && other instanceof Type.Choice right) {
            return Collections.indexOfSubList(right.literals(), left.literals()) == 0;
        }
        return one.equals(other);
    }

    String nameOf(Site site) {
        String subject = site.subject().isEmpty() ? "" : " of " + site.subject();
        return switch (site.kind()) {
            case INPUT -> indexed(site, component.input(site.name()));
            case BEFORE_QUEUE -> "hook of " + indexed(site, component.input(site.name()));
            case INPUT_DROP -> "drop at " + indexed(site, component.input(site.name()));
            case OUTPUT_DROP -> "drop at " + indexed(site, component.output(site.name()));
            case CONNECT -> "connection of " + indexed(site, component.output(site.name()));
            case OUTPUT -> indexed(site, component.output(site.name()));
            case SERVICE -> asInJava(site.name()) + subject;
            case COMMAND, INVALID_COMMAND, LIFE_CYCLE, EVENT, CHANNEL -> site.name() + subject;
        };
    }

    /** What sort of output it is. That of a handler is how it ends. */
    String kindOf(Site site) {
        return switch (site.kind()) {
            case OUTPUT -> resultOf(site).isPresent() ? "get" : "send";
            case EVENT -> "event";
            case CHANNEL -> "channel";
            case SERVICE -> "context";
            case COMMAND -> "status";
            default -> resultOf(site).isPresent() ? "result" : "throw";
        };
    }

    private static String asInJava(String constant) {
        return constant.substring(0, 1).toLowerCase(Locale.ROOT)
                + Names.ground(constant).replace("_", "").substring(1);
    }

    private static String indexed(Site site, Optional<? extends Port> port) {
        return port.filter(Port::isArrayed).isPresent() ? site.name() + "[" + site.index() + "]" : site.name();
    }

    private Type findArguments(Site site) {
        return switch (site.kind()) {
            case COMMAND -> typeAmong(component.commands(), site);
            case EVENT -> stamped(site, typeAmong(component.events(), site));
            case CHANNEL -> stamped(site, typeAmong(component.channels(), site));
            case SERVICE -> site.service().orElseThrow().arguments();
            case INVALID_COMMAND -> INVALID_COMMAND;
            default ->
                Optional.ofNullable(connectors.get(site))
                        .map(Tapping::arguments)
                        .orElse(NOTHING);
        };
    }

    private static Type typeAmong(List<? extends Definition> definitions, Site site) {
        return definitions.stream()
                .filter(definition -> definition.name().equals(site.name()))
                .<Type>map(Definition::type)
                .findFirst()
                .orElse(NOTHING);
    }

    private static Type stamped(Site site, Type value) {
        return site.index() == 0
                ? value
                : new Type.Struct("", List.of(new Field("Stamp", new Type.Timestamp()), new Field("Value", value)));
    }
}
