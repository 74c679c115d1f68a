package org.orrery.assembly.catalog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.orrery.model.ComponentDescriptor;

/** Reads every descriptor of a jar, for those who describe components and plan no system. */
public final class Contents {
    private Contents() {}

    public static List<ComponentDescriptor> of(Path jar) throws IOException {
        BundleJar bundle = BundleJar.read(jar, jar);
        List<ComponentDescriptor> components = new ArrayList<>();
        for (String className : bundle.components()) {
            components.add(bundle.descriptor(className));
        }
        return components;
    }
}
