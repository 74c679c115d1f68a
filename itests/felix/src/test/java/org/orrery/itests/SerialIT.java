package org.orrery.itests;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assume.assumeTrue;
import static org.orrery.itests.Ground.Protocol.CCSDS;
import static org.orrery.itests.Ground.Protocol.FPRIME;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.Before;
import org.junit.Test;
import org.orrery.itests.Ground.Protocol;
import org.orrery.itests.serial.Terminal;
import org.orrery.launch.Update;
import org.orrery.launch.Updates;

/** Whole systems on serial lines, which are pseudo-terminals. Each test loads the native code afresh, in one JVM. */
public class SerialIT extends OnFelix {
    private static final Path LINK_JAR = HOME.resolve("bundles/orrery-serial-link.jar");

    /** The link is patient, as a busy machine may hold the test up between the two halves of a command. */
    private static final String LINK = "  %s-link: {new-type: SerialLink, config: {device: '%s', patience: 1 h}}\n";

    private Operator operator;
    private int entries;

    @Before
    public void needsPseudoTerminals() {
        assumeTrue(Terminal.IS_AVAILABLE);
    }

    @Test
    public void swapsTheLinksWhileBothGroundsCommandAndLosesNothing() throws Exception {
        try (Terminal first = new Terminal(port(CCSDS));
                Terminal second = new Terminal(port(FPRIME))) {
            run("", CCSDS, FPRIME);
            StrictGround ccsds = ground(CCSDS, first);
            StrictGround fprime = ground(FPRIME, second);
            exchange(ccsds, fprime);
            Updates updates = operator.updates();
            FutureTask<Void> swaps = new FutureTask<>(() -> {
                for (int round = 0; round < 3; round++) {
                    updates.make(Update.swap(LINK_JAR));
                    updates.rollBack();
                }
                updates.make(Update.swap(LINK_JAR));
                updates.confirm();
                return null;
            });

            new Thread(swaps, "test-swaps").start();
            while (!swaps.isDone()) {
                exchange(fprime, ccsds);
                exchange(ccsds, fprime);
            }
            swaps.get();
            exchange(fprime, ccsds);

            operator.await("every entry to be counted", () -> operator.number("ledger.In_Turn") == entries);
            for (String link : List.of("ccsds-link", "fprime-link")) {
                operator.await("the counts", () -> operator.number(link + ".Connections") > 0);
                assertThat(operator.number(link + ".Connections")).isOne();
                assertThat(operator.number(link + ".Frames_Dropped")).isZero();
                assertThat(operator.number(link + ".Bytes_Discarded")).isZero();
            }
        }
    }

    @Test
    public void waitsForItsPortSaysSoOnceAndResumesWhenItIsPluggedInAgain() throws Exception {
        run("", CCSDS);
        String absent = "reporter.Device_Unavailable: ccsds-link waits for its device: " + port(CCSDS)
                + " is not there. Plug it in, or correct its name";

        for (int plugging = 1; plugging <= 2; plugging++) {
            int times = plugging;
            operator.await(absent, () -> Collections.frequency(operator.events(), absent) == times);
            operator.order("ledger.Enter", Integer.toString(entries));
            try (Terminal terminal = new Terminal(port(CCSDS))) {
                StrictGround ground = ground(CCSDS, terminal);
                ground.await(++entries);
                exchange(ground, ground);
                assertThat(Collections.frequency(operator.events(), absent)).isEqualTo(times);
            }
        }
        operator.awaitEvent("ccsds-link.Link_Down", "Broken");
    }

    @Test
    public void takesThePlaceOfATcpLinkAndThenAnotherBaudWhileTheSystemRuns() throws Exception {
        operator = startWith("ccsds", "instances:\n  ledger: {type: Ledger}\n  ccsds-link: {config: {port: 0}}\n");
        assertThat(context.getBundles())
                .noneMatch(bundle -> bundle.getSymbolicName().matches("(?i)(org\\.orrery|com\\.fazecast).*serial.*"));

        try (Terminal terminal = new Terminal(port(CCSDS))) {
            Path serial = assembly("ccsds", instances(CCSDS));
            operator.updates().make(Update.apply(serial));
            StrictGround ground = ground(CCSDS, terminal);
            exchange(ground, ground);

            operator.updates().make(Update.apply(serial).withOverrides(List.of("ccsds-link.baud=9600")));

            operator.await("the port to open again", () -> operator.number("ccsds-link.Connections") == 2);
            assertThat(operator.events()).noneMatch(event -> event.contains("Device_Unavailable"));
            ground.command(enter(), entries++);
            operator.await("a command at that baud", () -> operator.number("ledger.In_Turn") == entries);
        }
    }

    @Test
    public void allocatesNothingFromPortToCommandToEventToPort() throws Exception {
        try (Terminal terminal = new Terminal(port(CCSDS))) {
            // The system monitor allocates, in the JDK, whenever it runs.
            run("rate-groups:\n  housekeeping: {rate: 1 h}\n", CCSDS);
            StrictGround ground = ground(CCSDS, terminal);
            exchange(ground, ground);
            AllocatedBytes allocated = new AllocatedBytes();
            List<Long> rounds = new ArrayList<>();
            List<Long> quiet = Collections.nCopies(50, 0L);

            while (rounds.size() < 3_000 && Collections.indexOfSubList(rounds, quiet) < 0) {
                long before = allocated.bySystem();
                exchange(ground, ground);
                rounds.add(allocated.bySystem() - before);
            }

            assertThat(rounds).as("bytes in each round of 16 commands").containsSequence(quiet);
        }
    }

    @Test
    public void theThermometerFeedsTheThermostatUntilItIsPulledOut() throws Exception {
        Path port = folder.getRoot().toPath().resolve("thermometer");
        try (Terminal terminal = new Terminal(port)) {
            operator = start("""
                    rate-groups:
                      control: {rate: 20 Hz, members: [thermometer.tick, thermostat.tick]}
                    instances:
                      thermometer: {type: SerialThermometer, config: {device: '%s', stale-after: 1 h}}
                      plant: {type: HeatedPlate}
                      thermostat: {type: Thermostat}
                    connections:
                      - thermostat.sensor -> thermometer.sensor
                      - thermostat.heater -> plant.heater
                    """.formatted(port));

            assertThat(terminal.in().readNBytes(4)).asString(US_ASCII).isEqualTo("T?\r\n");
            terminal.out().write("+012.50\r\n".getBytes(US_ASCII));

            operator.await("the reading", () -> operator.number("thermostat.Temperature") == 12.5);
        }
        operator.awaitEvent("thermometer.Reading_Stale");
    }

    private void run(String more, Protocol... protocols) throws Exception {
        List<String> features = Arrays.stream(protocols).map(Protocol::feature).toList();
        operator = startWith(String.join(", ", features), instances(protocols) + more);
        // The router's events are not held back by the link, so they could overflow the logger's queue.
        operator.order("logger.Block_Severity", "COMMAND");
    }

    private String instances(Protocol... protocols) {
        StringBuilder lines = new StringBuilder("instances:\n  ledger: {type: Ledger}\n");
        for (Protocol protocol : protocols) {
            lines.append(LINK.formatted(protocol.feature(), port(protocol)));
        }
        return lines.toString();
    }

    private Path port(Protocol protocol) {
        return folder.getRoot().toPath().resolve(protocol.feature() + "-port");
    }

    private int enter() {
        return operator.idOf("ledger.Enter");
    }

    private StrictGround ground(Protocol protocol, Terminal terminal) {
        int entered = operator.view()
                .dictionary()
                .events()
                .byName("ledger.Entered")
                .orElseThrow()
                .id();
        return new StrictGround(protocol, terminal.in(), terminal.out(), 0, entered, entries);
    }

    /** Has one ground command some entries at once, and both hear of them. */
    private void exchange(StrictGround sender, StrictGround listener) throws IOException {
        int enter = enter();
        for (int i = 0; i < 16; i++) {
            sender.command(enter, entries++);
        }
        sender.await(entries);
        listener.await(entries);
    }
}
