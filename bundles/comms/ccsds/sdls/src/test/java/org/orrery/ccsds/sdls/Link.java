package org.orrery.ccsds.sdls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.orrery.ccsds.FrameSecurity;
import org.orrery.ccsds.TcFrame;
import org.orrery.component.CommandStatus;
import org.orrery.packed.Bytes;
import org.orrery.testkit.Bench;
import org.orrery.testkit.BenchBuilder;

/** A ground that protects frames by hand, and a receiver with the keys of SPIs 1 and 2 in its folder. */
final class Link {
    static final String PACKET = "1800c00000040022001110";
    static final String REJECTED = "rejected";

    final Bench<CcsdsSdls, CcsdsSdls.Outputs> bench;

    Link(BenchBuilder<CcsdsSdls, CcsdsSdls.Outputs> builder) {
        bench = builder.start();
    }

    static BenchBuilder<CcsdsSdls, CcsdsSdls.Outputs> receiver() {
        return Bench.of(CcsdsSdls.class, CcsdsSdls.Outputs.class).set("keys", keys(1, 2));
    }

    static Link withKeys() {
        Link link = new Link(receiver());
        link.put("1.key", key(1));
        link.put("2.key", key(2));
        assertThat(link.bench.command("Load_Keys")).isEqualTo(CommandStatus.SUCCESS);
        link.bench.clear();
        return link;
    }

    static List<Map<String, Object>> keys(int... spis) {
        return IntStream.of(spis)
                .mapToObj(spi -> Map.<String, Object>of("spi", spi, "file", spi + ".key"))
                .toList();
    }

    /** Bytes that count up from the seed. */
    static byte[] key(int seed) {
        byte[] key = new byte[32];
        for (int i = 0; i < key.length; i++) {
            key[i] = (byte) (seed + i);
        }
        return key;
    }

    static byte[] frame(int spi, long number) {
        return frame(key(spi), "", spi, "%024x".formatted(number), PACKET);
    }

    /** For spacecraft 68 and virtual channel 9. The CRC is the deframer's to check, and is left 0. */
    static byte[] frame(byte[] key, String segmentHeader, int spi, String iv, String data) {
        HexFormat hex = HexFormat.of();
        String named = segmentHeader + "%04x".formatted(spi);
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, hex.parseHex(iv)));
            cipher.updateAAD(hex.parseHex("0000240000" + named + "00".repeat(12)));
            String rest = named + iv + hex.formatHex(cipher.doFinal(hex.parseHex(data))) + "0000";
            return hex.parseHex("2044%04x00".formatted(9 << 10 | (rest.length() / 2 + 4)) + rest);
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    /** A system that starts on this one's disk after a power cut. */
    Link afterPowerCut() {
        bench.disk().cutPower();
        return new Link(receiver().disk(bench.disk()));
    }

    boolean accepts(int spi, long number) {
        return open(frame(spi, number), false).equals(PACKET);
    }

    /** The frame's clear data in hexadecimal, or {@link #REJECTED}. */
    String open(byte[] frame, boolean segmentHeader) {
        byte[] data = new byte[TcFrame.MAX_BYTES];
        int length = bench.input("frames", FrameSecurity.class).open(Bytes.of(frame), segmentHeader, data);
        return length == FrameSecurity.REJECTED ? REJECTED : HexFormat.of().formatHex(data, 0, length);
    }

    void put(String path, byte[] content) {
        assertThatCode(() -> bench.data().write(path, content)).doesNotThrowAnyException();
    }

    /** One parameter of each time that an event was raised. */
    List<String> said(String event, String parameter) {
        return bench.events(event).stream()
                .map(sample -> String.valueOf(sample.value().get(parameter)))
                .toList();
    }

    List<String> faults() {
        return said("Frame_Rejected", "Fault");
    }

    long count(String channel) {
        List<Long> values = bench.telemetry(channel, Long.class);
        return values.get(values.size() - 1);
    }
}
