package org.orrery.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.orrery.launch.StateLock;

/** Where a system keeps its data. */
record StateDirectory(Path path) {

    StateDirectory {
        path = path.toAbsolutePath();
    }

    /** Makes the directory if need be, and locks it until the result is closed or the process ends. */
    StateLock lock() throws Failure {
        try {
            Optional<StateLock> lock = StateLock.take(path);
            if (lock.isPresent()) {
                return lock.get();
            }
        } catch (IOException e) {
            throw unusable(e);
        }
        throw new Failure("A system is already running in " + this
                + holder().map(it -> " (" + it + ")").orElse("")
                + ". End it with orrery stop, or give this one another directory with --state.");
    }

    /** Names the process whose system is running here, if one is. */
    Optional<String> holder() throws Failure {
        try {
            return StateLock.holder(path);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** The nearest directory of the same name, in a folder further up, in which a system is running. */
    Optional<StateDirectory> runningAbove() {
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            Path other = above.resolve(path.getFileName());
            try {
                if (!other.equals(path) && StateLock.holder(other).isPresent()) {
                    return Optional.of(new StateDirectory(other));
                }
            } catch (IOException notThisUsers) {
                // Its system could not be reached either.
            }
        }
        return Optional.empty();
    }

    Failure unusable(IOException cause) {
        return new Failure("Cannot use the state directory " + this + ": " + Failure.reason(cause)
                + ". Name another with --state.");
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
