package org.orrery.runtime;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orrery.component.Context;
import org.orrery.component.Passive;
import org.orrery.component.Socket;
import org.orrery.component.SocketHandler;
import org.orrery.component.SocketSpec;
import org.orrery.packed.Bytes;
import org.orrery.runtime.platform.Platform;

/** A component whose socket and behaviour the test chooses. It takes every byte and notes it, unless told otherwise. */
@Passive
final class Station implements SocketHandler {
    /** What the next one to be constructed does with its context. */
    static transient volatile Function<Station, Socket> opening = station -> {
        throw new IllegalStateException("the test has not said what to open");
    };

    private static transient volatile @Nullable Station newest;

    /** How it answers an offer. */
    interface Taker {
        int take(Bytes bytes, boolean overdue);
    }

    final Context context;
    final Socket socket;
    final List<String> news = new CopyOnWriteArrayList<>();
    final transient ByteArrayOutputStream taken = new ByteArrayOutputStream();
    transient volatile Taker taker = this::takeAll;
    transient volatile Runnable onNews = () -> {};

    Station(Context context) {
        this.context = context;
        socket = opening.apply(this);
        newest = this;
    }

    static Rig on(Platform platform, SocketSpec spec) {
        opening = station -> station.context.socket(spec, station);
        return new Rig(platform, Station.class);
    }

    /** Does what the start of its bundle would. */
    static Station restart(Rig rig) {
        rig.instance("station").attachLate(Rig.glue(Station.class), () -> {});
        return requireNonNull(newest);
    }

    int takeAll(Bytes bytes, boolean overdue) {
        taken.writeBytes(bytes.toArray());
        return bytes.length();
    }

    @Override
    public void connected(SocketSpec.Address peer) {
        note("up");
    }

    @Override
    public void disconnected(Ending ending) {
        note(ending.name());
    }

    @Override
    public int received(Bytes bytes, boolean overdue) {
        return taker.take(bytes, overdue);
    }

    private void note(String what) {
        news.add(what);
        onNews.run();
    }
}
