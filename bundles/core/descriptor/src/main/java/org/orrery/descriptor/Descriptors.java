package org.orrery.descriptor;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.orrery.model.ComponentDescriptor;

/**
 * Reads and writes descriptors: {@code {"format": 1, "component": {...}}}, where the keys of the component are the fields
 * of {@link ComponentDescriptor} and of the records within it.
 */
public final class Descriptors {
    /** The folder of a jar that holds one file for each component. */
    public static final String FOLDER = "META-INF/orrery/";

    private static final int FORMAT = 1;
    private static final JsonFactory JSON = new JsonFactory();

    /** The whole file. */
    public record Document(int format, ComponentDescriptor component) {}

    private Descriptors() {}

    /** Where in its jar the descriptor of a component is. */
    public static String pathOf(String className) {
        return FOLDER + className + ".json";
    }

    public static void write(ComponentDescriptor descriptor, OutputStream out) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out).useDefaultPrettyPrinter()) {
            RecordWriter.write(new Document(FORMAT, descriptor), json);
        }
    }

    /**
     * Reads one descriptor.
     *
     * @throws IOException if it is damaged, or of a later format
     */
    public static ComponentDescriptor read(InputStream in) throws IOException {
        try (JsonParser json = JSON.createParser(in)) {
            json.nextToken();
            Object tree = RecordReader.tree(json);
            if (tree instanceof Map<?, ?> map
                    && map.get("format") instanceof Number format
                    && format.intValue() > FORMAT) {
                throw new IOException("the descriptor has format " + format + ", and this Orrery reads up to " + FORMAT
                        + ". Use a later Orrery, or build the bundle with this one");
            }
            return ((Document) RecordReader.convert(tree, Document.class)).component();
        } catch (ReflectiveOperationException | ClassCastException | IllegalArgumentException e) {
            throw new IOException("the descriptor is damaged: " + e.getMessage(), e);
        }
    }
}
