package org.orrery.launcher.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes jars. Their entries are given as a name and then its content, in which a character is a byte. */
final class Jars {
    static final String MANIFEST = "META-INF/MANIFEST.MF";
    static final String HEADERS =
            "Manifest-Version: 1.0\nBundle-SymbolicName: org.example.heater;singleton:=true\nBundle-Version: 1.2.3\n";

    private Jars() {}

    static byte[] bundle(String code) throws IOException {
        return zip(MANIFEST, HEADERS, "org/example/Heater.class", code);
    }

    static byte[] zip(String... entries) throws IOException {
        return zip(ZipEntry.DEFLATED, Instant.parse("2020-01-01T00:00:00Z"), entries);
    }

    static byte[] zip(int method, Instant time, String... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < entries.length; i += 2) {
                byte[] content = entries[i + 1].getBytes(ISO_8859_1);
                CRC32 crc = new CRC32();
                crc.update(content);
                ZipEntry entry = new ZipEntry(entries[i]);
                entry.setMethod(method);
                entry.setTime(time.toEpochMilli());
                entry.setSize(content.length);
                entry.setCrc(crc.getValue());
                zip.putNextEntry(entry);
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    static byte[] replace(byte[] bytes, String from, String to) {
        return new String(bytes, ISO_8859_1).replace(from, to).getBytes(ISO_8859_1);
    }

    static byte[] flip(byte[] bytes, int index, int mask) {
        byte[] flipped = bytes.clone();
        flipped[index] ^= (byte) mask;
        return flipped;
    }

    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
