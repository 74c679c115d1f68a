package org.orrery.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.orrery.packed.Bytes;

class MeetingTest extends TwoSites {
    private static final byte[] KEY = "a key of thirty-two bytes, no le".getBytes(StandardCharsets.US_ASCII);

    @Test
    void refusesAnotherAssemblyOrDictionaryOnceAndByName() {
        termsOfB.assembly = 0xA;
        termsOfB.dictionary = 0xB;
        start();

        run(5_000);

        assertThat(a.news)
                .containsExactly("REFUSED b its assembly hash is 0x0000000A, not 0x00000001, and its dictionary hash is"
                        + " 0x0000000B, not 0x00000002. Run the same assembly and jars on both");
        assertThat(b.news).singleElement().asString().startsWith("REFUSED a its assembly hash is 0x00000001");
    }

    @Test
    void joinsOnceTheMismatchIsMended() {
        termsOfB.dictionary = 3;
        start();
        run(300);

        termsOfB.dictionary = termsOfA.dictionary;
        run(300);

        assertThat(a.news).hasSize(2).last().isEqualTo("JOINED b");
        assertThat(a.news.get(0)).startsWith("REFUSED b its dictionary hash").doesNotContain("assembly hash");
    }

    @Test
    void namesANodeThatItsAssemblyLacks() {
        termsOfB.nodes = List.of("a", "stranger");
        start();
        b = new Site("stranger", "a", termsOfB, platform, wire, nonces);

        run(300);

        assertThat(a.news).containsExactly("REFUSED stranger the assembly of a has no link to a node of that name");
    }

    @Test
    void refusesAnotherVersionOfTheProtocol() {
        termsOfB.tamper = frame -> {
            frame[0] = 2;
            return Optional.of(frame);
        };
        start();

        run(300);

        assertThat(a.news)
                .singleElement()
                .asString()
                .startsWith("REFUSED b it speaks version 2 of the protocol, not 1");
    }

    @Test
    void refusesAnotherKeyOrNone() {
        termsOfA.key = Optional.of(KEY);
        start();
        run(1_500);
        assertThat(b.news).singleElement().asString().startsWith("REFUSED a it has a key, and this node has none");

        termsOfB.key = Optional.of(new byte[32]);
        restartB();
        run(1_500);

        assertThat(a.news)
                .containsExactly(
                        "REFUSED b it has no key. Give both the same key-file",
                        "REFUSED b it has another key. Copy one key file to both");
        assertThat(a.link.totals().rejectedFrames()).isGreaterThanOrEqualTo(30);
    }

    @Test
    void takesNoFrameOfWhichAnyBitWasChanged() {
        meetWithTheKey();
        termsOfA.tamper = frame -> Optional.empty();
        a.send(0);
        byte[] genuine = a.frames.get(a.frames.size() - 1);

        for (int bit = 0; bit < genuine.length * Byte.SIZE; bit++) {
            byte[] changed = genuine.clone();
            changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            inject(changed);
        }
        run(1, b);
        assertThat(b.messages).isEmpty();
        assertThat(b.link.totals().rejectedFrames()).isEqualTo(genuine.length * Byte.SIZE);

        inject(genuine);
        run(1, b);
        assertThat(b.numbers()).containsExactly(0);
    }

    @Test
    void takesNothingTwiceWhenAllThatWasSentIsPlayedBack() {
        meetWithTheKey();
        a.send(0);
        run(1);
        List<byte[]> tape = List.copyOf(a.frames);

        tape.forEach(this::inject);
        run(1, b);
        assertThat(b.numbers()).containsExactly(0);
        assertThat(b.link.isUp()).isTrue();

        restartB();
        tape.forEach(this::inject);
        run(300, b);
        assertThat(b.messages).isEmpty();
        assertThat(b.news).isEmpty();
    }

    @Test
    void outlivesFramesOfNoise() {
        meet();
        Random random = new Random(4);

        for (int i = 0; i < 5_000; i++) {
            byte[] noise = new byte[random.nextInt(90)];
            random.nextBytes(noise);
            System.arraycopy(new byte[] {1, (byte) (1 + i % 2), 0, 0}, 0, noise, 0, Math.min(noise.length, i % 5));
            inject(noise);
        }
        a.send(0);
        run(1);

        assertThat(b.numbers()).containsExactly(0);
        assertThat(b.link.totals().rejectedFrames()).isGreaterThan(4_000);
    }

    @Test
    void sealsAsTheJdksHmacDoes() throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
        Seal seal = new Seal(KEY);

        for (int length = Frames.HEADER_BYTES; length < 300; length++) {
            byte[] frame = new byte[length + Seal.TAG_BYTES];
            nonces.nextBytes(frame);
            seal.close(frame, length);

            assertThat(mac.doFinal(Arrays.copyOf(frame, length)))
                    .startsWith(Arrays.copyOfRange(frame, length, frame.length));
        }
    }

    /** Nodes of a later release have to read these. */
    @Test
    void keepsTheLayoutOfVersionOne() {
        meet();

        b.send(0x01020304);

        assertThat(Bytes.of(b.frames.get(0)).toString())
                .matches("01 01 0001 0{16} 0{8} 000162 \\w{16} \\w{16} \\w{64} 00000001 00000002 0{32}"
                        .replace(" ", ""));
        assertThat(Bytes.of(b.frames.get(b.frames.size() - 1)).toString())
                .matches("01 02 0001 \\w{16} 0000000\\d 0007 0004 01020304".replace(" ", ""));
    }

    private void meetWithTheKey() {
        termsOfA.key = Optional.of(KEY);
        termsOfB.key = Optional.of(KEY);
        meet();
    }

    private void inject(byte[] frame) {
        assertThat(wire.mediumOf("outsider").laneTo("b").offer(frame, frame.length))
                .isTrue();
    }
}
