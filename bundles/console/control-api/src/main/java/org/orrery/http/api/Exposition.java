package org.orrery.http.api;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Text in Prometheus's format, version 0.0.4. The samples of a metric may be given in any order among those of others. */
final class Exposition {

    static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final Map<String, StringBuilder> metrics = new LinkedHashMap<>();

    /**
     * Adds a sample. A metric whose name ends in {@code _total} is a counter, and any other a gauge.
     *
     * @param labels a name, its value, the next name, and so on
     */
    void add(String metric, String help, Number value, String... labels) {
        String name = "orrery_" + metric;
        StringBuilder text = metrics.computeIfAbsent(
                name,
                unused -> new StringBuilder("# HELP %s %s\n# TYPE %s %s\n"
                        .formatted(name, help, name, name.endsWith("_total") ? "counter" : "gauge")));
        text.append(name);
        for (int i = 0; i < labels.length; i += 2) {
            String escaped =
                    labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            text.append(i == 0 ? '{' : ',')
                    .append(labels[i])
                    .append("=\"")
                    .append(escaped)
                    .append('"');
        }
        text.append(labels.length > 0 ? "} " : " ").append(spell(value)).append('\n');
    }

    Collection<StringBuilder> metrics() {
        return metrics.values();
    }

    private static String spell(Number value) {
        double real = value.doubleValue();
        return Double.isInfinite(real) ? (real > 0 ? "+Inf" : "-Inf") : value.toString();
    }
}
