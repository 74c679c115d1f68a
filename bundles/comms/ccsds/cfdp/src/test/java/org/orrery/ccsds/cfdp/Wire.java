package org.orrery.ccsds.cfdp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** The PDUs of one transaction, in hexadecimal and by hand. The ground is entity 1, and the component entity 2. */
record Wire(boolean uplink, long number, boolean acknowledged) {
    static final HexFormat HEX = HexFormat.of();

    static Wire up(long number, boolean acknowledged) {
        return new Wire(true, number, acknowledged);
    }

    static Wire down(long number, boolean acknowledged) {
        return new Wire(false, number, acknowledged);
    }

    static byte[] content(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static int checksum(byte[] file) {
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(file, file.length + 3));
        int sum = 0;
        while (words.remaining() >= Integer.BYTES) {
            sum += words.getInt();
        }
        return sum;
    }

    static String name(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return "%02x".formatted(bytes.length) + HEX.formatHex(bytes);
    }

    /** One of the standard's own messages to the user. */
    static String message(int type, String content) {
        return "02%02x63666470%02x%s".formatted(5 + content.length() / 2, type, content);
    }

    String metadata(String path, long size) {
        return metadata(0, size, path, path, "");
    }

    String metadata(int flags, long size, String source, String destination, String options) {
        return pdu(0, "07%02x%08x".formatted(flags, size) + name(source) + name(destination) + options);
    }

    String data(byte[] file, int from, int to) {
        return pdu(0x10, "%08x".formatted(from) + HEX.formatHex(file, from, to));
    }

    String eof(byte[] file) {
        return eof(0, file);
    }

    String eof(int condition, byte[] sent) {
        String location = condition == 0 ? "" : uplink ? "06020001" : "06020002";
        return pdu(0, "04%x0%08x%08x".formatted(condition, checksum(sent), sent.length) + location);
    }

    String finished() {
        return pdu(0x08, "0502");
    }

    String finished(int condition) {
        return pdu(0x08, "05%x4".formatted(condition) + (uplink ? "06020002" : "06020001"));
    }

    String ackOfEof(int condition, boolean ended) {
        return pdu(0x08, "0640%x%x".formatted(condition, ended ? 2 : 1));
    }

    String ackOfFinished(int condition) {
        return pdu(0, "0651%x2".formatted(condition));
    }

    /** Takes starts and ends by turns. */
    String nak(int... bounds) {
        StringBuilder body = new StringBuilder("0800000000%08x".formatted(bounds[bounds.length - 1]));
        Arrays.stream(bounds).forEach(bound -> body.append(HEX.toHexDigits(bound)));
        return pdu(0x08, body.toString());
    }

    /** Metadata, data in pieces of so many bytes, and EOF. */
    List<String> whole(String path, byte[] file, int piece) {
        List<String> pdus = new ArrayList<>(List.of(metadata(path, file.length)));
        for (int from = 0; from < file.length; from += piece) {
            pdus.add(data(file, from, Math.min(file.length, from + piece)));
        }
        pdus.add(eof(file));
        return pdus;
    }

    String pdu(int flags, String body) {
        return "%02x%04x13".formatted(0x20 | flags | (acknowledged ? 0 : 4), body.length() / 2) + ids() + body;
    }

    boolean owns(String pdu) {
        return pdu.startsWith(ids(), 8);
    }

    private String ids() {
        return "%04x%08x%04x".formatted(uplink ? 1 : 2, number, uplink ? 2 : 1);
    }
}
