package org.orrery.router;

import static org.assertj.core.api.Assertions.assertThat;
import static org.orrery.component.CommandStatus.FAILURE;
import static org.orrery.component.CommandStatus.REGISTER;
import static org.orrery.component.CommandStatus.REGISTER_SOURCE;
import static org.orrery.component.CommandStatus.SUCCESS;
import static org.orrery.component.CommandStatus.VALIDATION_ERROR;
import static org.orrery.router.Rig.LARGEST;
import static org.orrery.router.Rig.NONE;
import static org.orrery.router.Rig.NOOP;
import static org.orrery.router.Rig.NOOP_ARG;
import static org.orrery.router.Rig.NOOP_RESPONSE;
import static org.orrery.router.Rig.RESET;
import static org.orrery.router.Rig.source;
import static org.orrery.router.Rig.target;
import static org.orrery.router.Rig.u32;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.orrery.component.CommandStatus;
import org.orrery.connector.CommandSink;
import org.orrery.connector.ResponseSink;
import org.orrery.packed.Bytes;
import org.orrery.records.CommandResponse_Codec;

/** Whatever happens, and in whatever order, the router sends a source one response for each of its commands. */
class OneResponseTest {

    private static final int[] IDS = {0, NOOP, NOOP_ARG, NOOP_RESPONSE, RESET, 22, 23, 99};
    private static final Bytes[] ARGUMENTS = {NONE, NONE, u32(17), u32(868), u32(1000), LARGEST};
    private static final CommandStatus[] OUTCOMES = {SUCCESS, FAILURE, VALIDATION_ERROR};

    private record Sent(int source, int id) {}

    private final List<Sent> sent = new ArrayList<>();
    private final List<Sent> answered = new ArrayList<>();
    private final List<Consumer<ResponseSink>> owed = new ArrayList<>();
    private final Random random = new Random();
    private final Rig rig = Rig.ready(Rig.builder()
            .queueSize(250)
            .bind(target(2), CommandSink.class, slowTarget(2))
            .bind(target(3), CommandSink.class, slowTarget(3))
            .bind(source(2), ResponseSink.class, listener(2))
            .bind(source(3), ResponseSink.class, listener(3)));

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void answersEveryCommandExactlyOnce(int seed) {
        random.setSeed(seed);
        payAll();
        for (int step = 0; step < 600; step++) {
            act();
        }
        payAll();

        // A source that refused its response, or was away, is named in this event instead.
        rig.bench.events("Forwarded_Command_Response_Dropped", CommandResponse_Codec.INSTANCE).stream()
                .map(event -> new Sent(event.value().sourceId(), event.value().commandId()))
                .forEach(answered::add);
        assertThat(sent).hasSizeGreaterThan(50);
        assertThat(tally(answered)).isEqualTo(tally(sent));
        assertThat(rig.bench.self().queue().refused()).isPositive();
        assertThat(rig.bench.events("Registration_Id_Conflict")).isEmpty();
        assertThat(rig.bench.takeIncidents()).isEmpty();
    }

    private void act() {
        int peer = 2 + random.nextInt(2);
        switch (random.nextInt(16)) {
            case 0, 1, 2, 3, 4, 5 -> send(rig.async);
            case 6, 7 -> send(rig.sync);
            case 8, 9 -> rig.bench.dispatch(random.nextInt(8));
            case 10, 11 -> payOne();
            case 12 -> rig.bench.setRefusing(target(peer), random.nextInt(3) == 0);
            case 13 -> rebind(target(peer));
            default -> {
                // The id of a returning source is not what is being counted, so it is never refused.
                rig.bench.setRefusing(source(peer), false);
                rebind(source(peer));
                rig.bench.setRefusing(source(peer), random.nextInt(4) == 0);
            }
        }
    }

    private void send(CommandSink input) {
        Sent command = new Sent(random.nextInt(5), IDS[random.nextInt(IDS.length)]);
        if (command.source() == 2 || command.source() == 3) {
            sent.add(command);
        }
        input.command(command.source(), command.id(), ARGUMENTS[random.nextInt(ARGUMENTS.length)]);
    }

    private void rebind(String output) {
        rig.bench.unbind(output);
        if (random.nextInt(3) > 0) {
            rig.bench.bind(output);
        }
    }

    private void payOne() {
        if (!owed.isEmpty()) {
            owed.remove(random.nextInt(owed.size())).accept(rig.responses);
        }
    }

    /** The rounds are limited, so that a message which circles fails the test instead of hanging it. */
    private void payAll() {
        for (int round = 0; round < 1_000; round++) {
            payOne();
            rig.bench.dispatchAll();
        }
        assertThat(owed).isEmpty();
        assertThat(rig.bench.self().queue().waiting()).isZero();
    }

    private CommandSink slowTarget(int target) {
        return (source, id, arguments) -> owed.add(
                id == CommandSink.REGISTER_COMMANDS
                        ? router -> router.respond(0, target, 20 + target, REGISTER)
                        : router -> router.respond(source, target, id, OUTCOMES[random.nextInt(OUTCOMES.length)]));
    }

    private ResponseSink listener(int self) {
        return (source, target, id, status) -> {
            if (status != REGISTER_SOURCE) {
                answered.add(new Sent(self, id));
            }
        };
    }

    private static Map<Sent, Long> tally(List<Sent> commands) {
        return commands.stream().collect(Collectors.groupingBy(command -> command, Collectors.counting()));
    }
}
