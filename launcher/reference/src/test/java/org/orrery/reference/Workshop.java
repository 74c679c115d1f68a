package org.orrery.reference;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.orrery.descriptor.Descriptors;
import org.orrery.model.ComponentDescriptor;
import org.orrery.model.Execution;
import org.orrery.model.Field;
import org.orrery.model.Type;

/** The home that the build has made, and a user's components. */
final class Workshop {
    static final Path ROOT = Path.of("../..");
    static final Path HOME = ROOT.resolve("features/target/home");

    private Workshop() {}

    static Field setting(String key, Type type, String usual) {
        return new Field(key, type, "", Optional.of(usual));
    }

    static ComponentDescriptor component(String className, Field... settings) {
        return new ComponentDescriptor(
                className,
                "Does a user's work.",
                Execution.PASSIVE,
                0,
                new Type.Struct("Settings", List.of(settings)),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    static Path jar(Path file, ComponentDescriptor... components) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Bundle-SymbolicName", "com.example." + file.getFileName());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (ComponentDescriptor component : components) {
                ByteArrayOutputStream json = new ByteArrayOutputStream();
                Descriptors.write(component, json);
                jar.putNextEntry(new JarEntry(Descriptors.pathOf(component.className())));
                json.writeTo(jar);
            }
        }
        return file;
    }
}
