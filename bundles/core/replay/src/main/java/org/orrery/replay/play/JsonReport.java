package org.orrery.replay.play;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A replay, for programs: one object a line, for each instance. */
public final class JsonReport {
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonReport() {}

    public static String of(Replay replay) {
        StringWriter lines = new StringWriter();
        for (Verdict verdict : replay.verdicts()) {
            try (JsonGenerator json = FACTORY.createGenerator(lines)) {
                write(replay, verdict, json);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            lines.write('\n');
        }
        return lines.toString();
    }

    private static void write(Replay replay, Verdict verdict, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("instance", verdict.instance());
        json.writeStringField("component", verdict.component());
        strings("with", verdict.candidate().stream().map(Path::toString).toList(), json);
        json.writeBooleanField("same", verdict.isSame() && !replay.end().isDamage());
        json.writeNumberField("calls", verdict.calls());
        json.writeNumberField("seconds", seconds(verdict.span()));
        json.writeStringField("end", replay.end().reason());
        if (verdict.obstacle().isPresent()) {
            json.writeStringField("stopped", verdict.obstacle().get());
        }
        if (verdict.first().isPresent()) {
            write(verdict.first().get(), json);
        }
        json.writeArrayFieldStart("outputs");
        for (Verdict.Output output : verdict.outputs()) {
            write(output, json);
        }
        json.writeEndArray();
        strings("notes", verdict.notes(), json);
        json.writeEndObject();
    }

    private static void write(Verdict.Difference first, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("first");
        json.writeNumberField("call", first.call());
        json.writeStringField("time", TextReport.time(first.time()));
        json.writeNumberField("seconds", seconds(first.sinceStart()));
        json.writeStringField("input", first.input());
        strings("answers", first.answers(), json);
        json.writeStringField("output", first.output());
        json.writeStringField("recorded", first.recorded());
        json.writeStringField("replayed", first.replayed());
        json.writeEndObject();
    }

    private static void write(Verdict.Output output, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", output.name());
        json.writeStringField("kind", output.kind());
        json.writeNumberField("recorded", output.recorded());
        json.writeNumberField("replayed", output.replayed());
        json.writeNumberField("differing", output.differing());
        if (output.largestGap().isPresent()) {
            json.writeNumberField("largestDifference", output.largestGap().getAsDouble());
        }
        json.writeEndObject();
    }

    private static void strings(String name, List<String> texts, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (String text : texts) {
            json.writeString(text);
        }
        json.writeEndArray();
    }

    private static BigDecimal seconds(Duration span) {
        return BigDecimal.valueOf(span.toMillis(), 3);
    }
}
