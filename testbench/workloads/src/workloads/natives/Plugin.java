package workloads.natives;

/** The class that {@link TestNative} loads by name. */
public final class Plugin implements Cloneable {
    long serial = 1L << 40;
    byte[] data;

    Plugin copy() throws CloneNotSupportedException {
        return (Plugin) clone();
    }
}
