package org.orrery.aeron;

import static java.util.Objects.requireNonNull;

import io.aeron.CommonContext;
import io.aeron.FragmentAssembler;
import io.aeron.exceptions.AeronException;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.AgentInvoker;
import org.jspecify.annotations.Nullable;
import org.orrery.runtime.link.Media;
import org.orrery.runtime.link.Media.Station;
import org.orrery.runtime.link.Medium;

/** One node's driver, its clients and its lanes. */
final class AeronMedium implements Medium {
    /** A log has three terms, and a frame may be an eighth of one. */
    private static final String TERM = "term-length=1m";

    private static final String IPC = CommonContext.IPC_CHANNEL;

    /** In shared memory a node's stream is its port. By UDP it cannot be, as a router may map the port to another. */
    private static final int UDP_STREAM = 1;

    /** Aeron has no way to wake a reader. So it spins for a few polls after traffic, and then sleeps ever longer. */
    private static final int SPINS = 20;

    private static final long FIRST_SLEEP_NANOS = 20_000;

    /** While frames keep coming, what only keeps Aeron's books is done once in so many polls. */
    private static final int POLLS_PER_UPKEEP = 64;

    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Optional<EmbeddedDriver> driver;
    private final @Nullable AgentInvoker invoker;
    private final boolean drivesSockets;
    private final Client own;
    private final List<Client> clients = new ArrayList<>();
    private final Map<String, Lane> lanes = new HashMap<>();
    private final FragmentHandler assembler = new FragmentAssembler(this::onFrame);
    private final long longestSleepNanos;

    private Receiver receiver = (bytes, length) -> {};
    private volatile Runnable wake = () -> {};
    private volatile boolean offered;

    /** It grows to the longest frame so far. */
    private byte[] frame = new byte[2048];

    private int polls;
    private int idlePolls;

    AeronMedium(Station self, List<Station> peers, Media.Timing timing, Troubles troubles) throws IOException {
        longestSleepNanos = timing.idle().toNanos();
        boolean usesUdp = peers.stream().anyMatch(peer -> !peer.sharedMemory());
        own = new Client(Folders.of(self), timing.timeout(), troubles);
        Map<Path, Client> byFolder = new LinkedHashMap<>(Map.of(Folders.of(self), own));
        for (Station peer : peers) {
            lanes.put(
                    peer.name(),
                    peer.sharedMemory()
                            ? byFolder.computeIfAbsent(
                                            Folders.of(peer), folder -> new Client(folder, timing.timeout(), troubles))
                                    .lane(IPC + "?" + TERM, peer.port(), () -> {})
                            : own.lane(udp(peer) + "|" + TERM + sendingInterface(self), UDP_STREAM, this::onOffer));
        }
        clients.addAll(byFolder.values());
        driver = self.driver().isPresent()
                ? Optional.empty()
                : Optional.of(new EmbeddedDriver(self, timing.timeout(), troubles));
        invoker = driver.map(EmbeddedDriver::invoker).orElse(null);
        drivesSockets = usesUdp && invoker != null;
        try {
            own.listen(
                    usesUdp ? Map.of(IPC, self.port(), udp(self), UDP_STREAM) : Map.of(IPC, self.port()),
                    Optional.ofNullable(invoker));
        } catch (AeronException e) {
            driver.ifPresent(EmbeddedDriver::close);
            throw new IOException(
                    "it cannot listen on " + self.host() + ":" + self.port()
                            + ". See that the address is this host's, and the" + " port free. Aeron says: "
                            + e.getMessage(),
                    e);
        }
    }

    @Override
    public Lane laneTo(String peer) {
        return requireNonNull(lanes.get(peer), peer);
    }

    @Override
    public void start(Receiver taker, Runnable waker) {
        receiver = taker;
        wake = waker;
    }

    @Override
    public boolean poll() {
        boolean upkeep = ++polls % POLLS_PER_UPKEEP == 0 || (idlePolls >= SPINS && longestSleepNanos > 0);
        int work = 0;
        if (offered) {
            offered = false;
            work++;
        }
        if (invoker != null && (drivesSockets || upkeep)) {
            work += invoker.invoke();
        }
        for (int i = 0; upkeep && i < clients.size(); i++) {
            clients.get(i).maintain();
        }
        work += own.poll(assembler);
        idlePolls = work > 0 ? 0 : Math.min(idlePolls + 1, SPINS + Integer.SIZE);
        return work > 0;
    }

    @Override
    public long idleNanos() {
        return offered || idlePolls < SPINS ? 0 : Math.min(longestSleepNanos, FIRST_SLEEP_NANOS << (idlePolls - SPINS));
    }

    @Override
    public void close() {
        long start = System.nanoTime();
        while (drivesSockets && System.nanoTime() - start < LINGER_NANOS) {
            requireNonNull(invoker).invoke();
            LockSupport.parkNanos(FIRST_SLEEP_NANOS);
        }
        clients.forEach(Client::close);
        driver.ifPresent(EmbeddedDriver::close);
    }

    /** The embedded driver sends only when it is polled. */
    private void onOffer() {
        if (drivesSockets && !offered) {
            offered = true;
            wake.run();
        }
    }

    @SuppressWarnings("UnusedVariable") // Aeron's handler has a header.
    private void onFrame(DirectBuffer buffer, int offset, int length, Header header) {
        if (frame.length < length) {
            frame = new byte[Integer.highestOneBit(length - 1) << 1];
        }
        buffer.getBytes(offset, frame, 0, length);
        receiver.take(frame, length);
    }

    private static String udp(Station station) {
        return CommonContext.UDP_CHANNEL + "?endpoint=" + station.host() + ":" + station.port();
    }

    /** A sender's socket hears the receiver's reports, so for a node on loopback that too is kept off the network. */
    private static String sendingInterface(Station self) {
        if (self.host().equals("[::1]")) {
            return "|interface=[::1]";
        }
        return self.host().startsWith("127.") || self.host().equalsIgnoreCase("localhost")
                ? "|interface=127.0.0.1"
                : "";
    }
}
