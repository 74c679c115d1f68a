package org.orrery.assembly;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.orrery.component.Rate;
import org.orrery.model.InstanceSpec;

/** Works out {@link Plan#hash}. */
final class PlanDigest {
    private PlanDigest() {}

    static long of(Plan plan) {
        NetworkSettings network = plan.network().settings();
        List<Object> lines = new ArrayList<>(List.of(
                plan.name(),
                List.of(
                        plan.buffers().command(),
                        plan.buffers().event(),
                        plan.buffers().telemetry()),
                List.of(network.timeout(), network.samplePeriod(), network.maxAge())));
        plan.nodes().forEach(node -> lines.add(List.of(node.name(), node.instances())));
        plan.instances()
                .forEach(spec -> lines.add(List.of(
                        spec.name(),
                        spec.component().className(),
                        spec.queueBytes(),
                        spec.inputSizes(),
                        spec.outputSizes(),
                        spec.settings())));
        plan.connections().forEach(wire -> lines.add(List.of(wire.from(), wire.to(), wire.type())));
        // Another size shows that a node has another version of a connector type, whose messages it would misread.
        Map<String, InstanceSpec> specs =
                plan.instances().stream().collect(Collectors.toMap(InstanceSpec::name, spec -> spec));
        for (Network.Crossing crossing : plan.network().crossings()) {
            Endpoint to = crossing.connection().to();
            Optional.ofNullable(specs.get(to.instance()))
                    .flatMap(spec -> spec.component().input(to.port()))
                    .ifPresent(input -> lines.add(input.messageSize()));
        }
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(text(lines).getBytes(StandardCharsets.UTF_8));
            return Integer.toUnsignedLong(ByteBuffer.wrap(digest).getInt());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** The same on every Java, which the text of a float or a record and the order of a map need not be. */
    private static String text(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                    .sorted()
                    .collect(joining(",", "{", "}"));
        } else if (value instanceof List<?> list) {
            return list.stream().map(PlanDigest::text).collect(joining(",", "[", "]"));
        } else if (value instanceof Float || value instanceof Double) {
            return Double.toHexString(((Number) value).doubleValue());
        } else if (value instanceof Rate rate) {
            return rate.cycles() + "/" + rate.nanos();
        } else if (value instanceof Endpoint end) {
            return end.instance() + "." + end.port() + "." + end.index();
        }
        return value instanceof String string ? string.length() + ":" + string : value.toString();
    }
}
