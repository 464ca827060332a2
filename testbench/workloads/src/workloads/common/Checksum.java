package workloads.common;

/** A running 32-bit FNV-style hash, which depends on the order of its input. */
public final class Checksum {
    private static final int PRIME = 0x01000193;

    private int hash = 0x811c9dc5;

    public void add(int value) {
        int mixed = (hash ^ value) * PRIME;
        hash = mixed ^ (mixed >>> 15);
    }

    public void add(byte[] bytes) {
        for (byte value : bytes) {
            hash = (hash ^ value) * PRIME;
        }
    }

    /** Adds the characters alone, so it does not matter how a text is cut into strings. */
    public void add(String text) {
        for (char value : text.toCharArray()) {
            hash = (hash ^ value) * PRIME;
        }
    }

    public int value() {
        return hash;
    }

    @Override
    public String toString() {
        return "checksum " + Integer.toHexString(hash);
    }
}
