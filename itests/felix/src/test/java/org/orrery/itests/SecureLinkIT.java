package org.orrery.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.Test;

/** The demo's authenticated link, with a ground that shares no code with it. */
public class SecureLinkIT extends OnFelix {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int SPACECRAFT = 68;
    private static final int BYPASS = 0x2000;
    private static final int SPI = 1;
    private static final int HEADER_BYTES = 5;
    private static final int BEFORE_DATA = HEADER_BYTES + 2 + 12;

    private final byte[] key = new byte[32];
    private Operator operator;

    @Test
    public void takesAnAuthenticFrameOnceItHasTheKeyAndNeverAgain() throws Exception {
        new SecureRandom().nextBytes(key);
        operator = startDemo();
        byte[] warm = setPoint(7, 35);

        try (Socket ground = connect()) {
            ground.getOutputStream().write(warm);
            operator.awaitEvent("secure-ccsds-sdls.Frame_Rejected", "No_Key");

            installKey();
            ground.getOutputStream().write(warm);
            operator.await("the set point", () -> operator.number("thermostat.Set_Point") == 35);

            operator.order("thermostat.Set_Point", "10");
            ground.getOutputStream().write(warm);
            operator.awaitEvent("secure-ccsds-sdls.Frame_Replayed", "its number is 7");

            ground.getOutputStream().write(setPoint(8, 25));
            operator.awaitEvent("thermostat.Set_Point_Changed", "25.0");
        }

        assertThat(operator.events())
                .filteredOn(event -> event.startsWith("thermostat.Set_Point_Changed"))
                .extracting(event -> event.substring(event.lastIndexOf(' ') + 1))
                .containsExactly("35.0", "10.0", "25.0");
    }

    @Test
    public void standsByQuietlyAndQueuesNothingWithNoKeyAndNoPeer() throws Exception {
        operator = startDemo("secure-ccsds-queue.com-queues=[" + "{depth: 0, priority: 0},".repeat(5) + "]");
        operator.awaitEvent("secure-ccsds-sdls.Standing_By");

        operator.order("thermostat.Set_Point", "35");
        operator.awaitEvent("thermostat.Set_Point_Changed");
        var inbox = operator.instance("secure-ccsds-queue").queue();
        long before = inbox.delivered();
        operator.await("the queue to report twice", () -> inbox.delivered() > before + 2);

        assertThat(operator.number("secure-ccsds-queue.dropped")).isZero();
        assertThat(operator.number("secure-ccsds-sdls.Usable_Keys")).isNaN();
        assertThat(console.toString(StandardCharsets.UTF_8)).doesNotContain("secure-");
    }

    @Test
    public void leavesTheDemoRunningWhileItsPortIsTakenAndListensAfterARestart() throws Exception {
        int port;
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            port = taken.getLocalPort();
            operator = startDemo("secure-ccsds-link.port=" + port);

            operator.awaitEvent("secure-ccsds-link.Cannot_Listen", "127.0.0.1:" + port);
            operator.order("thermostat.Set_Point", "35");
            assertThat(operator.events()).noneMatch(event -> event.startsWith("secure-ccsds-link.Listening"));
        }

        operator.order("supervisor.Restart", "secure-ccsds-link");

        operator.awaitEvent("secure-ccsds-link.Listening", "port " + port);
        try (Socket ground = connect()) {
            Ground.tune(ground);
            assertThat(ground.getInputStream().readNBytes(2)).as("a TM frame").containsExactly(0x04, 0x40);
        }
    }

    private Socket connect() throws IOException {
        operator.await("the port", () -> operator.number("secure-ccsds-link.Port") > 0);
        return new Socket(LOOPBACK, (int) operator.number("secure-ccsds-link.Port"));
    }

    private void installKey() throws IOException {
        try (Stream<Path> systems = Files.list(folder.getRoot().toPath().resolve("data"))) {
            Path own = Files.createDirectories(systems.findFirst().orElseThrow().resolve("secure-ccsds-sdls"));
            Files.write(own.resolve("uplink-1.key"), key);
        }
        operator.order("secure-ccsds-sdls.Load_Keys");
    }

    /** A TC frame for virtual channel 0, of whose header only the SPI is therefore left in the authenticated data. */
    private byte[] setPoint(long number, float celsius) throws GeneralSecurityException {
        byte[] packet = Ground.spacePacket(
                0, operator.idOf("thermostat.Set_Point"), ByteBuffer.allocate(4).putFloat(0, celsius));
        byte[] iv = ByteBuffer.allocate(12).putLong(4, number).array();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, iv));
        cipher.updateAAD(ByteBuffer.allocate(BEFORE_DATA).putShort(HEADER_BYTES, (short) SPI));
        byte[] sealed = cipher.doFinal(packet);

        ByteBuffer frame = ByteBuffer.allocate(BEFORE_DATA + sealed.length + 2);
        frame.putShort((short) (BYPASS | SPACECRAFT))
                .putShort((short) (frame.capacity() - 1))
                .put((byte) 0);
        frame.putShort((short) SPI).put(iv).put(sealed);
        return frame.putShort(crc(frame.array(), frame.position())).array();
    }

    private static short crc(byte[] bytes, int length) {
        int crc = 0xFFFF;
        for (int i = 0; i < length; i++) {
            crc ^= (bytes[i] & 0xFF) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ 0x1021;
            }
        }
        return (short) crc;
    }
}
