package org.orrery.runtime.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One version of a class {@code Unit}, compiled from its body into a class loader of its own. */
final class Version extends ClassLoader {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);
    private static final String HEAD = "package unit; import java.util.*; import java.util.concurrent.*;"
            + " import java.util.concurrent.atomic.*; import java.util.function.*; import org.orrery.component.*;"
            + " import org.orrery.packed.*; final class Unit { ";

    private final Map<String, ByteArrayOutputStream> classes;

    private Version(Map<String, ByteArrayOutputStream> classes) {
        super(Version.class.getClassLoader());
        this.classes = classes;
    }

    /** The first line of the body is line 1 of {@code Unit.java}. */
    static Version of(String body) {
        Map<String, ByteArrayOutputStream> classes = new HashMap<>();
        JavaFileManager output = new ForwardingJavaFileManager<>(FILES) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/" + name), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        JavaFileObject source = new SimpleJavaFileObject(URI.create("memory:/Unit.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreErrors) {
                return HEAD + body + "}";
            }
        };
        StringWriter errors = new StringWriter();
        assertThat(COMPILER.getTask(errors, output, null, List.of("-proc:none"), null, List.of(source))
                        .call())
                .as(errors::toString)
                .isTrue();
        return new Version(classes);
    }

    /** The same classes in another loader. */
    Version again() {
        return new Version(classes);
    }

    Class<?> type() throws ClassNotFoundException {
        return loadClass("unit.Unit");
    }

    Object make(Object... arguments) throws ReflectiveOperationException {
        Constructor<?> constructor = type().getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        return constructor.newInstance(arguments);
    }

    /** A new object whose method {@code use} has run. */
    Object used(Object... arguments) throws ReflectiveOperationException {
        Object unit = make(arguments);
        call(unit, "use");
        return unit;
    }

    /** What the method {@code show} returns, as text. */
    static String show(Object unit) throws ReflectiveOperationException {
        return String.valueOf(call(unit, "show"));
    }

    static Object call(Object unit, String name) throws ReflectiveOperationException {
        Method method = unit.getClass().getDeclaredMethod(name);
        method.setAccessible(true);
        return method.invoke(unit);
    }

    /** What the second version shows after it has taken over from a used object of the first. */
    static String afterSwap(String before, String after) throws Exception {
        Object successor = of(after).make();
        Carrier.prepare(of(before).used(), successor).carry();
        return show(successor);
    }

    /** The same for a rebuild, checking that the old object shows what it did before. */
    static String afterSwap(String body) throws Exception {
        Version version = of(body);
        Object old = version.used();
        Object successor = version.again().make();
        assertThat(Carrier.prepare(old, successor).carry()).isEmpty();
        String shown = show(successor);
        assertThat(show(old)).isEqualTo(show(version.used()));
        return shown;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!classes.containsKey(name)) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes = classes.get(name).toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
    }
}
