package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.Test;
import org.orrery.component.QueueView;
import org.orrery.connector.CommandSink;
import org.orrery.itests.Ground.Protocol;
import org.orrery.launch.LaunchException;
import org.orrery.launch.Update;
import org.orrery.packed.Packer;
import org.osgi.framework.Bundle;

/** Both ground links of one system, over real sockets. */
public class LinksIT extends OnFelix {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private Operator operator;
    private int enter;
    private int entered;

    @Test
    public void runsABurstOfTenThousandCommandsInOrderOnEachLink() throws Exception {
        startBoth();
        int noop = operator.idOf("router.Noop");
        int atOnce = operator.idOf("ledger.Enter_At_Once");
        int entries = 0;
        int commands = 0;
        for (Protocol protocol : Protocol.values()) {
            try (Ground ground = connect(protocol)) {

                ByteArrayOutputStream burst = new ByteArrayOutputStream();
                for (int i = 0; i < 10_000; i++, commands++) {
                    burst.write(
                            i / 500 % 4 == 3
                                    ? ground.command(noop)
                                    : ground.command(i % 7 == 0 ? atOnce : enter, entries++));
                }
                ground.send(burst.toByteArray());
                int sent = commands;
                for (int i = 0; i < 10_000; i++) {
                    ground.awaitCompletion();
                }
                operator.await(
                        "every command to succeed", () -> operator.number("router.Command_Success_Count") == sent);
                assertThat(operator.number("ledger.In_Turn")).isEqualTo(entries);
            }
        }
        assertThat(operator.number("router.Command_Failure_Count")).isNaN();
        awaitEveryBufferBack();
    }

    @Test
    public void servesASecondLinkOfEachKindThatApplyAddsAsASubassembly() throws Exception {
        startBoth();
        String before = Files.readString(folder.getRoot().toPath().resolve("test.yaml"));
        Path twice = Files.writeString(
                folder.getRoot().toPath().resolve("twice.yaml"),
                before.replace("fprime]", "fprime, {feature: ccsds, prefix: spare}, {feature: fprime, prefix: spare}]")
                        + """
                  spare-ccsds-link: {config: {port: 0}}
                  spare-fprime-link: {config: {mode: Listen, port: 0}}
                """);

        operator.updates().make(Update.apply(twice));

        int number = 0;
        for (Protocol protocol : Protocol.values()) {
            try (Ground first = connect(protocol);
                    Ground spare = new Ground(protocol, new Socket(LOOPBACK, port("spare-" + protocol.feature())))) {
                exchange(first, number, ++number);
                exchange(spare, number, ++number);
                assertThat(first.await(entered)).isEqualTo(number - 1);
            }
        }
        operator.updates().make(Update.apply(Files.writeString(twice, before)));
        assertThat(operator.view().instances())
                .noneMatch(instance -> instance.name().startsWith("spare-"));
        awaitEveryBufferBack();
    }

    @Test
    public void servesOneGroundWhileTheOtherIsAbsentAndThenDeaf() throws Exception {
        startBoth();
        try (Ground heard = connect(Protocol.FPRIME)) {
            exchange(heard, 0, 2_000);
            try (Socket deaf = new Socket()) {
                deaf.setReceiveBufferSize(1);
                deaf.connect(new InetSocketAddress(LOOPBACK, port(Protocol.CCSDS)));
                exchange(heard, 2_000, 10_000);
            }
        }
        assertThat(folder.getRoot().toPath().resolve("events.log"))
                .content()
                .satisfies(log -> assertThat(log.lines().filter(line -> line.contains(" ccsds-")))
                        .anyMatch(line -> line.contains("QueueOverflow"))
                        .hasSizeLessThan(50));
        awaitEveryBufferBack();
    }

    @Test
    public void takesTheNextGoodCommandAfterGarbageThoughNothingFollowsIt() throws Exception {
        startBoth();
        Random random = new Random(27);
        int number = 0;
        for (Protocol protocol : Protocol.values()) {
            try (Ground ground = connect(protocol)) {
                byte[] noise = new byte[3_000];
                random.nextBytes(noise);
                byte[] cutShort = Arrays.copyOf(ground.command(enter, new int[20]), 12);
                for (byte[] bad : List.of(noise, cutShort)) {
                    ground.send(bad);
                    exchange(ground, number, ++number);
                }
            }
            operator.awaitEvent(protocol.feature() + "-deframer.");
        }
        assertThat(operator.number("router.Command_Receive_Count")).isEqualTo(number);
    }

    @Test
    public void holdsItsMemoryLevelWithNoGroundAndThenSendsTheBacklogOnce() throws Exception {
        startBoth("rate-groups:\n  housekeeping: {rate: 1 h}\n");
        CommandSink router = operator.input("router", "Command_T_To_Route_Recv_Sync", CommandSink.class)
                .orElseThrow();
        int atOnce = operator.idOf("ledger.Enter_At_Once");
        List<QueueView> queues = Stream.of("router", "logger", "ccsds-queue", "fprime-queue")
                .map(name -> operator.instance(name).queue())
                .toList();
        AllocatedBytes allocated = new AllocatedBytes();
        List<Long> rounds = new ArrayList<>();
        List<Long> quiet = Collections.nCopies(25, 0L);
        // The first 200 rounds raise 60,000 events, which is many times what either ground's queue holds.
        for (int round = 0; round < 2_000 && Collections.indexOfSubList(rounds, quiet) < 0; round++) {
            long before = allocated.bySystem();
            for (int i = 0; i < 100; i++) {
                router.command(
                        CommandSink.NO_SOURCE,
                        atOnce,
                        new Packer(4).i32(100 * round + i).packed());
            }
            operator.await("the queues to empty", () -> queues.stream().allMatch(queue -> queue.waiting() == 0));
            if (round >= 200) {
                rounds.add(allocated.bySystem() - before);
            }
        }
        assertThat(rounds)
                .as("bytes in each round, with the queues overflowing")
                .containsSequence(quiet);
        for (Protocol protocol : Protocol.values()) {
            try (Ground ground = connect(protocol)) {
                for (int number = 0; number < 500; number++) {
                    assertThat(ground.await(entered)).isEqualTo(number);
                }
            }
        }
    }

    @Test
    public void sendsOneCopyOfEachEventAfterAHundredReconnections() throws Exception {
        startBoth();
        for (int number = 0; number < 100; number++) {
            try (Ground ground = connect(Protocol.CCSDS)) {
                exchange(ground, number, number + 1);
            }
        }
        try (Ground ground = connect(Protocol.CCSDS)) {
            ground.send(ground.command(enter, 100));
            assertThat(ground.await(entered)).isEqualTo(100);
            ground.send(ground.command(enter, 101));
            assertThat(ground.await(entered)).isEqualTo(101);
        }
        awaitEveryBufferBack();
    }

    @Test
    public void keepsItsConnectionsWhileEachBundleOfTheLinksRestarts() throws Exception {
        startBoth();
        try (Ground ccsds = connect(Protocol.CCSDS);
                Ground fprime = connect(Protocol.FPRIME)) {
            int number = 0;
            for (Bundle bundle : context.getBundles()) {
                if (bundle.getLocation().matches("orrery:.*(link|queue|buffer|packetizer|pacer|ccsds|fprime).*")) {
                    bundle.stop();
                    bundle.start();
                    exchange(ccsds, number, ++number);
                    exchange(fprime, number, ++number);
                }
            }
            assertThat(number).isGreaterThan(20);
        }
        awaitEveryBufferBack();
    }

    @Test
    public void allocatesNothingFromSocketToCommandToEventToSocket() throws Exception {
        // The system monitor allocates, in the JDK, whenever it runs.
        startBoth("rate-groups:\n  housekeeping: {rate: 1 h}\n");
        try (Ground ccsds = connect(Protocol.CCSDS);
                Ground fprime = connect(Protocol.FPRIME)) {
            AllocatedBytes allocated = new AllocatedBytes();
            List<Long> rounds = new ArrayList<>();
            List<Long> quiet = Collections.nCopies(25, 0L);
            int number = 0;
            while (rounds.size() < 2_000 && Collections.indexOfSubList(rounds, quiet) < 0) {
                long before = allocated.bySystem();
                for (int i = 0; i < 20; i++) {
                    exchange(ccsds, number, ++number);
                    exchange(fprime, number, ++number);
                }
                rounds.add(allocated.bySystem() - before);
            }
            assertThat(rounds).as("bytes in each round of 40 commands").containsSequence(quiet);
        }
    }

    @Test
    public void carriesACommandAndItsEventOverUdp() throws Exception {
        operator = startWith(
                "ccsds",
                "instances:\n  ledger: {type: Ledger}\n  ccsds-link: {new-type: UdpLink, config: {port: 0}}\n");
        entered = operator.view()
                .dictionary()
                .events()
                .byName("ledger.Entered")
                .orElseThrow()
                .id();
        byte[] command = Ground.spacePacket(
                0, operator.idOf("ledger.Enter"), ByteBuffer.allocate(4).putInt(0, 77));
        try (DatagramSocket ground = new DatagramSocket(0, LOOPBACK)) {
            ground.setSoTimeout((int) Operator.PATIENCE.toMillis());
            ground.send(new DatagramPacket(command, command.length, LOOPBACK, port(Protocol.CCSDS)));
            ByteBuffer packet = ByteBuffer.allocate(2048);
            while ((packet.getChar(0) & 0x7FF) != 2 || packet.getChar(22) != entered) {
                ground.receive(new DatagramPacket(packet.array(), packet.capacity()));
            }
            assertThat(packet.getInt(25)).isEqualTo(77);
        }
    }

    @Test
    public void namesAPortInUseAndTheSettingThatChangesIt() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            assertThatThrownBy(() -> startWith(
                            "ccsds", "instances:\n  ccsds-link: {config: {port: " + taken.getLocalPort() + "}}\n"))
                    .isInstanceOf(LaunchException.class)
                    .hasMessageContainingAll(Integer.toString(taken.getLocalPort()), "ccsds-link.port");
        }
    }

    @Test
    public void stopsInOrderWithOneGroundConnectedAndTheOtherNeverSeen() throws Exception {
        startBoth();
        try (Ground ground = connect(Protocol.CCSDS)) {
            exchange(ground, 0, 1);
            assertThat(operator.system().stop()).isEmpty();
            assertThatThrownBy(() -> ground.await(entered))
                    .isInstanceOf(IOException.class)
                    .isNotInstanceOf(java.net.SocketTimeoutException.class);
        }
    }

    private void startBoth() throws Exception {
        startBoth("");
    }

    private void startBoth(String moreLines) throws Exception {
        operator = startWith("ccsds, fprime", """
                instances:
                  ledger: {type: Ledger}
                  ccsds-link: {config: {port: 0}}
                  fprime-link: {config: {mode: Listen, port: 0}}
                """ + moreLines);
        enter = operator.idOf("ledger.Enter");
        entered = operator.view()
                .dictionary()
                .events()
                .byName("ledger.Entered")
                .orElseThrow()
                .id();
    }

    private int port(Protocol protocol) {
        return port(protocol.feature());
    }

    private int port(String feature) {
        String channel = feature + "-link.Port";
        operator.await(channel, () -> operator.number(channel) > 0);
        return (int) operator.number(channel);
    }

    private Ground connect(Protocol protocol) throws IOException {
        return new Ground(protocol, new Socket(LOOPBACK, port(protocol)));
    }

    /** Sends numbered commands one by one, and reads up to the event of each. Earlier ones may still be waiting. */
    private void exchange(Ground ground, int from, int to) throws IOException {
        for (int number = from; number < to; number++) {
            ground.send(ground.command(enter, number));
            int heard = ground.await(entered);
            while (heard < number) {
                heard = ground.await(entered);
            }
            assertThat(heard).isEqualTo(number);
        }
    }

    private void awaitEveryBufferBack() {
        operator.await("every buffer to be back", () -> operator.number("buffers.CurrBuffs") == 0);
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
    }
}
