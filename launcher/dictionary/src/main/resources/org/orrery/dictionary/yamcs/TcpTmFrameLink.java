package org.orrery.yamcs;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.yamcs.Spec;
import org.yamcs.Spec.OptionType;
import org.yamcs.YamcsServer;
import org.yamcs.protobuf.YamcsInstance.InstanceState;
import org.yamcs.tctm.ccsds.AbstractTmFrameLink;

/** Dials a TCP port, again each second while there is no answer, and hands Yamcs the frames that come from it. */
public final class TcpTmFrameLink extends AbstractTmFrameLink {
    private static final int CONNECT_MILLIS = 1000;

    /** Small, so that an upload that Orrery holds back waits in Yamcs, and not in front of the next command. */
    private static final int SEND_BUFFER_BYTES = 16_384;

    private final ScheduledExecutorService reader = Executors.newSingleThreadScheduledExecutor();

    /** Only the reader replaces it. Any thread may close it. */
    private volatile Socket socket = new Socket();

    @Override
    public Spec getSpec() {
        Spec spec = getDefaultSpec();
        spec.addOption("host", OptionType.STRING).withRequired(true);
        spec.addOption("port", OptionType.INTEGER).withRequired(true);
        return spec;
    }

    @Override
    public String getDetailedStatus() {
        return (connectionStatus() == Status.OK ? "Connected to " : "Not connected to ")
                + config.getString("host") + ":" + config.getInt("port");
    }

    @Override
    public Map<String, Object> getExtraInfo() {
        return Map.of("Valid frames", validFrameCount.get(), "Invalid frames", invalidFrameCount.get());
    }

    /** Sends on the same connection. */
    void send(byte[] frame) throws IOException {
        socket.getOutputStream().write(frame);
    }

    @Override
    protected Status connectionStatus() {
        Socket current = socket;
        return current.isConnected() && !current.isClosed() ? Status.OK : Status.UNAVAIL;
    }

    @Override
    protected void doStart() {
        reader.scheduleWithFixedDelay(this::receive, 0, 1, TimeUnit.SECONDS);
        notifyStarted();
    }

    @Override
    protected void doDisable() throws IOException {
        socket.close();
    }

    @Override
    protected void doStop() {
        reader.shutdown();
        try {
            socket.close();
            notifyStopped();
        } catch (IOException e) {
            notifyFailed(e);
        }
    }

    /** Yamcs starts its links before its archive, which would miss what Orrery sends at once. */
    private boolean isInstanceRunning() {
        return YamcsServer.getServer().getInstance(yamcsInstance).state() == InstanceState.RUNNING;
    }

    private void receive() {
        try (Socket dialled = new Socket()) {
            // Published before the check, so that a stop either is seen here or closes this socket.
            socket = dialled;
            if (!isRunningAndEnabled() || !isInstanceRunning()) {
                return;
            }
            dialled.setTcpNoDelay(true);
            dialled.setKeepAlive(true);
            dialled.setSendBufferSize(SEND_BUFFER_BYTES);
            dialled.connect(new InetSocketAddress(config.getString("host"), config.getInt("port")), CONNECT_MILLIS);
            log.info(getDetailedStatus());
            DataInputStream in = new DataInputStream(dialled.getInputStream());
            while (true) {
                byte[] frame = new byte[frameHandler.getMaxFrameSize()];
                in.readFully(frame);
                dataIn(1, frame.length);
                handleFrame(timeService.getHresMissionTime(), frame, 0, frame.length);
            }
        } catch (IOException e) {
            log.debug("{}: {}", getDetailedStatus(), e.toString());
        } catch (RuntimeException e) {
            log.error("A frame could not be handled", e);
        }
    }
}
