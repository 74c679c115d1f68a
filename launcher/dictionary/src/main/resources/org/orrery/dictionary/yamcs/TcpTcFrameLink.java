package org.orrery.yamcs;

import java.io.IOException;
import org.yamcs.ConfigurationException;
import org.yamcs.Spec;
import org.yamcs.Spec.OptionType;
import org.yamcs.YamcsServer;
import org.yamcs.tctm.Link;
import org.yamcs.tctm.ccsds.AbstractTcFrameLink;
import org.yamcs.tctm.ccsds.UplinkTransferFrame;

/** Sends Yamcs's TC frames on the connection of a {@link TcpTmFrameLink}, and fails their commands while it has none. */
public final class TcpTcFrameLink extends AbstractTcFrameLink {
    private volatile TcpTmFrameLink connection;

    @Override
    public Spec getSpec() {
        Spec spec = getDefaultSpec();
        spec.addOption("connection", OptionType.STRING).withRequired(true);
        return spec;
    }

    @Override
    protected Status connectionStatus() {
        return connection != null && connection.getLinkStatus() == Status.OK ? Status.OK : Status.UNAVAIL;
    }

    @Override
    protected void doStart() {
        String name = config.getString("connection");
        Link named = YamcsServer.getServer().getInstance(yamcsInstance).getLinkManager().getLink(name);
        if (named instanceof TcpTmFrameLink link) {
            connection = link;
            new Thread(this::sendAll, linkName).start();
            notifyStarted();
        } else {
            notifyFailed(new ConfigurationException(linkName + ": the connection " + name + " is not a TcpTmFrameLink"));
        }
    }

    @Override
    protected void doStop() {
        multiplexer.quit();
        notifyStopped();
    }

    private void sendAll() {
        for (UplinkTransferFrame frame = multiplexer.getFrame(); frame != null; frame = multiplexer.getFrame()) {
            if (isDisabled()) {
                failBypassFrame(frame, linkName + " is disabled");
                continue;
            }
            try {
                connection.send(frame.getData());
                dataOut(1, frame.getData().length);
                ackBypassFrame(frame);
            } catch (IOException e) {
                failBypassFrame(frame, connection.getDetailedStatus() + ": " + e.getMessage());
            }
        }
    }
}
