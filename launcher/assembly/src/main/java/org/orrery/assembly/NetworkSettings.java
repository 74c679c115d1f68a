package org.orrery.assembly;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.orrery.assembly.source.Expect;
import org.orrery.assembly.source.Item;
import org.orrery.assembly.source.Problems;
import org.orrery.model.Type;
import org.orrery.value.Literals;

/**
 * What an assembly says under {@code network}.
 *
 * @param keyFile as it was written. A relative path counts from each node's state directory
 * @param authenticate false if traffic may leave the host with no key
 * @param timeout the silence after which a node is lost
 * @param samplePeriod how often a get is asked for the value that other nodes are served
 * @param maxAge beyond which such a value is not served
 * @param idle the longest that a node sleeps before it looks for traffic again
 */
public record NetworkSettings(
        Optional<String> keyFile,
        boolean authenticate,
        boolean sharedMemory,
        Duration timeout,
        Duration samplePeriod,
        Duration maxAge,
        Duration idle) {
    public static final NetworkSettings DEFAULT = new NetworkSettings(
            Optional.empty(),
            true,
            true,
            Duration.ofSeconds(2),
            Duration.ofMillis(20),
            Duration.ofMillis(500),
            Duration.ofMillis(1));

    private static final List<String> KEYS =
            List.of("key-file", "authenticate", "shared-memory", "timeout", "sample-period", "max-age", "idle");

    static NetworkSettings read(Item item, Problems problems) {
        Expect expect = new Expect(problems);
        Reader keys = new Reader(expect.keys(item, "network", "a key of network", KEYS), expect, problems);
        NetworkSettings read = new NetworkSettings(
                keys.given
                        .get("key-file")
                        .flatMap(file -> expect.scalar(file, "network.key-file"))
                        .map(Item.Scalar::text),
                keys.flag("authenticate"),
                keys.flag("shared-memory"),
                keys.time("timeout", "100 ms", "10 min").orElse(DEFAULT.timeout),
                keys.time("sample-period", "100 us", "1 h").orElse(DEFAULT.samplePeriod),
                keys.time("max-age", "1 ms", "1 d").orElse(DEFAULT.maxAge),
                keys.time("idle", "0 ms", "10 ms").orElse(DEFAULT.idle));
        if (read.keyFile.isPresent() && !read.authenticate) {
            problems.add(item.place(), "network has a key-file, and authenticate: false. Remove one of the two.");
        }
        if (read.maxAge.compareTo(read.samplePeriod) <= 0) {
            problems.add(
                    item.place(),
                    "network.max-age is no longer than sample-period, so a value would be too old before the next came. Lengthen it.");
        }
        return read;
    }

    private record Reader(Item.Mapping given, Expect expect, Problems problems) {
        boolean flag(String key) {
            return given.get(key)
                    .flatMap(item -> expect.literal(item, new Type.Bool(), "network." + key))
                    .map(Boolean.class::cast)
                    .orElse(true);
        }

        Optional<Duration> time(String key, String least, String most) {
            Optional<Item> item = given.get(key);
            Optional<Duration> time = item.flatMap(it -> expect.literal(it, new Type.Interval(), "network." + key))
                    .map(Duration.class::cast);
            if (time.filter(it -> it.compareTo(timeOf(least)) < 0 || it.compareTo(timeOf(most)) > 0)
                    .isPresent()) {
                problems.add(
                        item.orElseThrow().place(),
                        "network." + key + " is out of range. Choose from " + least + " to " + most + ".");
                return Optional.empty();
            }
            return time;
        }

        private static Duration timeOf(String text) {
            return (Duration) Literals.parse(new Type.Interval(), text);
        }
    }
}
