package org.orrery.ccsds.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.orrery.comms.Crc16;
import org.orrery.file.FileException;
import org.orrery.packed.Bytes;

class PduTest {
    private final Link link = new Link();
    private final byte[] file = Wire.content(20);
    private final Wire wire = Wire.up(7, true);

    @Test
    void namesWhatIsWrongWithAPduAndBeginsNothing() {
        String good = wire.metadata("a", 20);

        link.up("00" + good.substring(2), "21" + good.substring(2), "22" + good.substring(2), good + "00");
        link.up(Wire.down(7, true).metadata("a", 20));

        assertThat(link.values("Pdu_Rejected", "Fault"))
                .containsExactly("Wrong_Version", "Large_File", "Bad_Crc", "Malformed", "Wrong_Entity");
        assertThat(link.elapse(100).down()).isEmpty();
    }

    @Test
    void rejectsEveryPduThatLacksTheEndOfAField() {
        List<String> bodies = List.of("070000000014016101", "0400000000000000", "05", "0651", "08" + "00".repeat(12));

        bodies.forEach(body -> link.up(wire.pdu(0, body)));
        link.up(wire.pdu(0x10, "000000"), wire.metadata(0, 0, "", "", Wire.message(0, "02")), "20", "");

        assertThat(link.count("Pdus_Rejected")).isEqualTo(9);
    }

    @Test
    void readsCrcsAndSegmentMetadataAndAnswersInTheWidthsThatCame() throws FileException {
        link.up(withCrc("22", "00", "07000000000201610161"), withCrc("32", "08", "01ff00000000abcd"));
        link.up(withCrc("22", "00", "0400abcd000000000002"));

        assertThat(link.file("a")).isEqualTo(Wire.HEX.parseHex("abcd"));
        assertThat(link.down()).containsExactly("28000300090502064002", "280002000905020502");
    }

    @Test
    void survivesPdusWithAnyByteChanged() {
        Random random = new Random(1);
        List<String> pdus = new ArrayList<>(wire.whole("a", file, 10));
        pdus.add(wire.metadata(0, 0, "", "", Wire.message(0, "02000101610162")));
        pdus.addAll(List.of(
                wire.ackOfFinished(0),
                Wire.down(0, true).nak(0, 9),
                Wire.down(0, true).finished()));

        for (int i = 0; i < 3000; i++) {
            byte[] pdu = Wire.HEX.parseHex(pdus.get(random.nextInt(pdus.size())));
            pdu[random.nextInt(pdu.length)] = (byte) random.nextInt();
            link.up(Wire.HEX.formatHex(pdu)).down();
        }
        link.elapse(60);

        assertThat(link.bench.takeIncidents()).isEmpty();
        assertThat(link.count("Uplinks") + link.count("Downlinks")).isZero();
    }

    private static String withCrc(String flags, String widths, String body) {
        String pdu = "%s%04x%s090502%s".formatted(flags, body.length() / 2 + 2, widths, body);
        return pdu + "%04x".formatted(Crc16.of(Bytes.ofHex(pdu), pdu.length() / 2));
    }
}
