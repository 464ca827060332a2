package java.util;

import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;

public final class UUID implements Serializable, Comparable<UUID> {
    private final long high;
    private final long low;

    public UUID(long high, long low) {
        this.high = high;
        this.low = low;
    }

    /** Not secure: the guest has no source of entropy. */
    public static UUID randomUUID() {
        Random random = ThreadLocalRandom.current();
        return new UUID(
                random.nextLong() & ~0xf000L | 0x4000, random.nextLong() >>> 2 | Long.MIN_VALUE);
    }

    public static UUID fromString(String text) {
        String digits = text.replace("-", "");
        if (digits.length() != 32) {
            throw new IllegalArgumentException("Invalid UUID string: " + text);
        }
        return new UUID(
                Long.parseUnsignedLong(digits.substring(0, 16), 16),
                Long.parseUnsignedLong(digits.substring(16), 16));
    }

    public long getMostSignificantBits() {
        return high;
    }

    public long getLeastSignificantBits() {
        return low;
    }

    public int version() {
        return (int) high >> 12 & 15;
    }

    public int compareTo(UUID other) {
        return high != other.high ? Long.compare(high, other.high) : Long.compare(low, other.low);
    }

    public boolean equals(Object other) {
        return other instanceof UUID that && compareTo(that) == 0;
    }

    public int hashCode() {
        return Long.hashCode(high ^ low);
    }

    public String toString() {
        return new StringBuilder(String.format("%016x%016x", high, low))
                .insert(20, '-')
                .insert(16, '-')
                .insert(12, '-')
                .insert(8, '-')
                .toString();
    }
}
