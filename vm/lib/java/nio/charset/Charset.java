package java.nio.charset;

import jem.Encoding;

public abstract class Charset implements Comparable<Charset> {
    private final String name;

    protected Charset(String name) {
        this.name = name;
    }

    public static Charset defaultCharset() {
        return Encoding.UTF_8;
    }

    public static boolean isSupported(String name) {
        return Encoding.find(name) != null;
    }

    public static Charset forName(String name) {
        Charset charset = Encoding.find(name);
        if (charset == null) {
            throw new UnsupportedCharsetException(name);
        }
        return charset;
    }

    public final String name() {
        return name;
    }

    public String displayName() {
        return name;
    }

    public final int compareTo(Charset other) {
        return name.compareToIgnoreCase(other.name);
    }

    public final int hashCode() {
        return name.hashCode();
    }

    public final boolean equals(Object other) {
        return this == other;
    }

    public final String toString() {
        return name;
    }
}
