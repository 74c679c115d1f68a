package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.orrery.itests.Ground.Protocol.CCSDS;
import static org.orrery.itests.Ground.Protocol.FPRIME;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Test;
import org.orrery.connector.CommandOutcome;
import org.orrery.itests.Ground.Protocol;
import org.orrery.launch.RunningBundle;
import org.orrery.launch.Update;
import org.orrery.launch.Updates;
import org.osgi.framework.wiring.BundleWiring;

/** The ground links of a system that is updated while it runs, over real sockets. */
public class SwapLinksIT extends OnFelix {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String LEDGER = "instances:\n  ledger: {type: Ledger}\n";

    /** The links are patient, as a busy machine may hold the test up between the two halves of a command. */
    private static final String ONE_LINK = LEDGER + "  ccsds-link: {config: {port: 0, patience: 1 h}}\n";

    private static final String TWO_LINKS =
            ONE_LINK + "  fprime-link: {config: {mode: Listen, port: 0, patience: 1 h}}\n";
    private static final int WINDOW = 16;

    private Operator operator;
    private Updates updates;
    private int enter;
    private int entered;

    /** How many entries have been commanded. */
    private int entries;

    @After
    public void noHandlerHasThrown() {
        assertThat(operator.view().instances()).allMatch(instance -> instance.faults() == 0);
    }

    @Test
    public void swapsAndRollsBackEachBundleOfTheLinksWhileBothGroundsCommand() throws Exception {
        run("ccsds, fprime", TWO_LINKS + """
                  ccsds-framer: {config: {frames: true, frame-bytes: 128, fill-interval: 1 ms}}
                  ccsds-tables:
                    config: {packets: [{name: Turn, apid: 16, period: 20 ms, channels: [ledger.In_Turn]}]}
                """);
        List<RunningBundle> bundles = updates.bundles().stream()
                .filter(bundle -> bundle.instances().get(0).matches("(ccsds|fprime)-.*|buffers|packetizer|.*-repeater"))
                .toList();
        assertThat(bundles).hasSize(13);
        List<WeakReference<ClassLoader>> retired = new ArrayList<>();

        try (StrictGround ccsds = connect(CCSDS, 128, 0);
                StrictGround fprime = connect(FPRIME, 0, 0)) {
            FutureTask<Void> swaps = new FutureTask<>(() -> {
                for (RunningBundle bundle : bundles) {
                    List<WeakReference<ClassLoader>> first = loadersOf(bundle);
                    updates.make(Update.swap(bundle.origin()));
                    retired.addAll(loadersOf(bundle));
                    updates.rollBack();
                    assertThat(first)
                            .singleElement()
                            .matches(loader ->
                                    loader.get() == loadersOf(bundle).get(0).get());
                }
                // The first versions go too, among them the one that opened the sockets.
                for (RunningBundle bundle : bundles) {
                    updates.make(Update.swap(bundle.origin()));
                }
                updates.confirm();
                return null;
            });
            new Thread(swaps, "test-swaps").start();
            // Each command has two progress packets, so their count wraps.
            while (!swaps.isDone() || ccsds.succeeded() <= 8192) {
                exchange(ccsds, fprime);
                exchange(fprime, ccsds);
            }
            swaps.get();
            assertThat(retired).hasSize(2 * bundles.size());
            operator.await("the retired class loaders to be collected", () -> {
                System.gc();
                return retired.stream().allMatch(loader -> loader.get() == null);
            });
            exchange(ccsds, fprime);
            exchange(fprime, ccsds);

            assertThat(ccsds.frames()).isGreaterThan(512);
            assertThat(ccsds.apids()).containsExactlyInAnyOrder(1, 2, 3, 16, 0x7FF);
        }
        operator.await("every entry to be counted", () -> operator.number("ledger.In_Turn") == entries);
        awaitEveryBufferBack();
    }

    @Test
    public void sendsABacklogOnceAndInOrderAfterSwapsARollbackAndOtherDepths() throws Exception {
        run("ccsds, fprime", TWO_LINKS);
        Path queue = bundleOf("ccsds-queue").origin();

        enterFromTheDesk(100);
        updates.make(Update.swap(queue));
        enterFromTheDesk(100);
        updates.rollBack();
        enterFromTheDesk(100);
        updates.make(withEventDepth(400));
        assertThatThrownBy(() -> updates.make(withEventDepth(10))).hasMessageContaining("com-queues[1] holds");
        updates.make(withEventDepth(4000));
        enterFromTheDesk(100);
        updates.make(Update.swap(queue));

        try (StrictGround ccsds = connect(CCSDS, 0, 0);
                StrictGround fprime = connect(FPRIME, 0, 0)) {
            exchange(ccsds, fprime);
        }
        awaitEveryBufferBack();
    }

    @Test
    public void takesANewCommandFromBothGroundsAtOnce() throws Exception {
        run("ccsds, fprime", TWO_LINKS);
        try (StrictGround ccsds = connect(CCSDS, 0, 0);
                StrictGround fprime = connect(FPRIME, 0, 0)) {
            exchange(ccsds, fprime);

            apply("ccsds, fprime", TWO_LINKS + "  second: {type: Ledger}\n");

            int number = 0;
            for (StrictGround ground : List.of(ccsds, fprime)) {
                ground.command(operator.idOf("second.Enter"), number++);
                ground.await(entries);
            }
            assertThat(operator.number("second.In_Turn")).isEqualTo(2);
        }
    }

    @Test
    public void movesALinkToAnotherPortAndLeavesTheOtherConnected() throws Exception {
        run("ccsds, fprime", TWO_LINKS);
        int before = port(CCSDS);
        try (StrictGround ccsds = connect(CCSDS, 0, 0);
                StrictGround fprime = connect(FPRIME, 0, 0)) {
            exchange(ccsds, fprime);
            int after;
            try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
                after = taken.getLocalPort();
                assertThatThrownBy(() -> updates.make(set("ccsds-link.port=" + after)))
                        .hasMessageContaining("cannot listen");
            }
            updates.make(set("ccsds-link.patience=2 h"));
            exchange(ccsds, fprime);

            updates.make(set("ccsds-link.port=" + after));

            ccsds.awaitEnd();
            assertFree(before);
            operator.await("the new port", () -> port(CCSDS) == after);
            try (StrictGround moved = connect(CCSDS, 0, entries)) {
                exchange(moved, fprime);
            }
            operator.await("both connections to be counted", () -> operator.number("ccsds-link.Connections") == 2);
        }
    }

    @Test
    public void putsAUdpLinkInThePlaceOfATcpLinkAndSwapsIt() throws Exception {
        run("ccsds", ONE_LINK);
        try (StrictGround tcp = connect(CCSDS, 0, 0);
                DatagramSocket udp = new DatagramSocket(0, LOOPBACK)) {
            exchange(tcp, tcp);
            udp.setSoTimeout((int) Operator.PATIENCE.toMillis());

            apply(
                    "ccsds",
                    LEDGER + "  ccsds-link: {new-type: UdpLink, config: {port: 0, peer-port: " + udp.getLocalPort()
                            + "}}\n");

            tcp.awaitEnd();
            exchange(udp);
            updates.make(Update.swap(bundleOf("ccsds-link").origin()));
            exchange(udp);
            updates.rollBack();
            exchange(udp);
        }
    }

    @Test
    public void addsALinkAndRemovesItLeavingNoThreadSocketOrLentBuffer() throws Exception {
        run("ccsds", ONE_LINK);
        try (StrictGround ccsds = connect(CCSDS, 0, 0)) {
            exchange(ccsds, ccsds);
            Set<String> threads = threadNames();
            int bundles = context.getBundles().length;

            // The last wire has the queue hold buffers while it has no ground.
            apply(
                    "ccsds, fprime",
                    TWO_LINKS + "connections: ['event-repeater.portOut -> fprime-queue.buffQueueIn[0]']\n");
            int port = port(FPRIME);
            try (StrictGround fprime = connect(FPRIME, 0, entries)) {
                exchange(fprime, ccsds);
            }
            operator.awaitEvent("fprime-link.Link_Down");
            exchange(ccsds, ccsds);
            operator.await("the queue to hold buffers", () -> operator.number("buffers.CurrBuffs") >= WINDOW);
            assertThat(threadNames()).anyMatch(name -> name.contains("fprime-link"));

            apply("ccsds", ONE_LINK);

            assertFree(port);
            operator.await("the threads to be " + threads, () -> threadNames().equals(threads));
            assertThat(context.getBundles()).hasSize(bundles);
            awaitEveryBufferBack();
            exchange(ccsds, ccsds);
        }
    }

    private void run(String features, String lines) throws Exception {
        operator = startWith(features, lines);
        updates = context.getService(context.getServiceReference(Updates.class));
        // The router's events are not held back by the link, so they could overflow the logger's queue.
        assertThat(operator.command("logger.Block_Severity", "COMMAND")).isEqualTo(CommandOutcome.SUCCESS);
        enter = operator.idOf("ledger.Enter");
        entered = operator.view()
                .dictionary()
                .events()
                .byName("ledger.Entered")
                .orElseThrow()
                .id();
    }

    private Path file() {
        return folder.getRoot().toPath().resolve("test.yaml");
    }

    private void apply(String features, String lines) throws Exception {
        updates.make(Update.apply(Files.writeString(
                file(),
                "name: test\nfeatures: [" + features + "]\nbundles: ['" + BUNDLES.resolve("orrery-test-components.jar")
                        + "']\n" + lines)));
    }

    private Update set(String override) {
        return Update.apply(file()).withOverrides(List.of(override));
    }

    private Update withEventDepth(int depth) {
        return set("instances.ccsds-queue.config.com-queues.1.depth=" + depth);
    }

    private RunningBundle bundleOf(String instance) {
        return updates.bundles().stream()
                .filter(bundle -> bundle.instances().contains(instance))
                .findFirst()
                .orElseThrow();
    }

    /** Of every version that is installed. */
    private List<WeakReference<ClassLoader>> loadersOf(RunningBundle running) {
        return Stream.of(context.getBundles())
                .filter(bundle -> running.symbolicName().equals(bundle.getSymbolicName()))
                .map(bundle ->
                        new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()))
                .toList();
    }

    private int port(Protocol protocol) {
        String channel = protocol.feature() + "-link.Port";
        operator.await(channel, () -> operator.number(channel) > 0);
        return (int) operator.number(channel);
    }

    private StrictGround connect(Protocol protocol, int frameBytes, int firstEntry) throws IOException {
        return new StrictGround(protocol, port(protocol), frameBytes, entered, firstEntry);
    }

    /** Has one ground command some entries at once, and both hear of them. */
    private void exchange(StrictGround sender, StrictGround listener) throws IOException {
        for (int i = 0; i < WINDOW; i++) {
            sender.command(enter, entries++);
        }
        sender.await(entries);
        listener.await(entries);
    }

    /** Hears of one entry, and commands the next where that came from. */
    private void exchange(DatagramSocket ground) throws IOException {
        enterFromTheDesk(1);
        DatagramPacket reply = awaitLastEntry(ground);
        reply.setData(Ground.spacePacket(0, enter, ByteBuffer.allocate(4).putInt(0, entries++)));
        ground.send(reply);
        awaitLastEntry(ground);
    }

    private DatagramPacket awaitLastEntry(DatagramSocket ground) throws IOException {
        ByteBuffer packet = ByteBuffer.allocate(2048);
        DatagramPacket datagram = new DatagramPacket(packet.array(), packet.capacity());
        long deadline = System.nanoTime() + Operator.PATIENCE.toNanos();
        while ((packet.getChar(0) & 0x7FF) != 2 || packet.getChar(22) != entered) {
            assertThat(deadline - System.nanoTime())
                    .as("the time left to wait for an entry")
                    .isPositive();
            ground.receive(datagram);
        }
        assertThat(packet.getInt(25)).isEqualTo(entries - 1);
        return datagram;
    }

    private void enterFromTheDesk(int count) {
        for (int i = 0; i < count; i++) {
            assertThat(operator.command("ledger.Enter", Integer.toString(entries++)))
                    .isEqualTo(CommandOutcome.SUCCESS);
        }
        operator.awaitEvent("Entry " + (entries - 1));
    }

    private void awaitEveryBufferBack() {
        operator.await("every buffer to be back", () -> operator.number("buffers.CurrBuffs") == 0);
        assertThat(operator.number("buffers.BadReturns")).isZero();
    }

    private static void assertFree(int port) throws IOException {
        try (ServerSocket again = new ServerSocket(port, 1, LOOPBACK)) {
            assertThat(again.isBound()).isTrue();
        }
    }

    private static Set<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("orrery-"))
                .collect(Collectors.toSet());
    }
}
