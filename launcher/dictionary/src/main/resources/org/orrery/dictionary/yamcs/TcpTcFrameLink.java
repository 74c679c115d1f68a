package org.orrery.yamcs;

import java.io.IOException;
import java.math.BigInteger;
import org.yamcs.ConfigurationException;
import org.yamcs.Spec;
import org.yamcs.Spec.OptionType;
import org.yamcs.YamcsServer;
import org.yamcs.security.sdls.SdlsSecurityAssociation;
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
            raiseSdlsCounters();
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

    /**
     * Yamcs counts from 0 again if it loses its data. Orrery would reject those frames, and an IV that is used twice lets others
     * forge frames. So each counter starts from the microseconds since 1970, unless it is higher.
     */
    private void raiseSdlsCounters() {
        BigInteger now = BigInteger.valueOf(System.currentTimeMillis() * 1000);
        for (short spi : getSpis()) {
            SdlsSecurityAssociation association = getSdls(spi);
            association.setSeqNum(new BigInteger(1, association.getSeqNum()).max(now).toByteArray());
        }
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
