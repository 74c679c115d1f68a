package org.orrery.replay.play;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads from jars in memory before it asks its parent, as the class path may have other versions of the same classes. */
final class ArchiveLoader extends ClassLoader {
    private final List<Archive> archives;

    ArchiveLoader(List<Archive> archives, ClassLoader parent) {
        super(parent);
        this.archives = archives;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            Optional<byte[]> code = find(name.replace('.', '/') + ".class");
            return code.isPresent()
                    ? defineClass(name, code.get(), 0, code.get().length)
                    : super.loadClass(name, resolve);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return find(name).map(content -> urlOf(name, content)).orElseGet(() -> super.getResource(name));
    }

    private Optional<byte[]> find(String path) {
        return archives.stream()
                .flatMap(archive -> Stream.ofNullable(archive.files().get(path)))
                .findFirst();
    }

    private static URL urlOf(String name, byte[] content) {
        URLStreamHandler handler = new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
                return new URLConnection(url) {
                    @Override
                    public void connect() {
                        connected = true;
                    }

                    @Override
                    public InputStream getInputStream() {
                        return new ByteArrayInputStream(content);
                    }
                };
            }
        };
        try {
            return new URL("tape", "", -1, "/" + name, handler);
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
