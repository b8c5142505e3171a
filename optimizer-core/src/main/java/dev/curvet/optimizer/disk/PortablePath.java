package dev.curvet.optimizer.disk;

import java.io.Serializable;
import java.nio.file.Path;

/** A path of the default file system that can be serialized. It travels as its text, so a relative one stays so. */
public final class PortablePath implements Serializable {
    private static final long serialVersionUID = 1;

    private final transient Path path;
    private final String text;

    public PortablePath(Path path) {
        this.path = path;
        this.text = path.toString();
    }

    public Path path() {
        return path;
    }

    private Object readResolve() {
        return new PortablePath(Path.of(text));
    }
}
