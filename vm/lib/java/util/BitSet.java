package java.util;

import java.io.Serializable;
import java.util.stream.IntStream;

/** Words are ints, whose logic the hardware does. The API still counts in longs. */
public class BitSet implements Cloneable, Serializable {
    private int[] words;

    public BitSet() {
        words = new int[2];
    }

    public BitSet(int bits) {
        if (bits < 0) {
            throw new NegativeArraySizeException("nbits < 0: " + bits);
        }
        words = new int[(bits + 63 >>> 6) * 2];
    }

    public static BitSet valueOf(long[] longs) {
        BitSet set = new BitSet(64 * longs.length);
        for (int i = 0; i < set.words.length; i++) {
            set.words[i] = (int) (longs[i >> 1] >>> 32 * i);
        }
        return set;
    }

    public static BitSet valueOf(byte[] bytes) {
        BitSet set = new BitSet(8 * bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            set.words[i >> 2] |= (bytes[i] & 0xff) << 8 * i;
        }
        return set;
    }

    public long[] toLongArray() {
        long[] longs = new long[length() + 63 >>> 6];
        for (int i = 0; i < 2 * longs.length; i++) {
            longs[i >> 1] |= (words[i] & 0xffffffffL) << 32 * i;
        }
        return longs;
    }

    public byte[] toByteArray() {
        byte[] bytes = new byte[length() + 7 >>> 3];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (words[i >> 2] >> 8 * i);
        }
        return bytes;
    }

    private static RuntimeException negative(String name, int index) {
        return new IndexOutOfBoundsException(name + " < 0: " + index);
    }

    private int word(int index) {
        return index < words.length ? words[index] : 0;
    }

    private void cover(int bit) {
        if (bit < 0) {
            throw negative("bitIndex", bit);
        }
        if (bit >> 5 >= words.length) {
            words = Arrays.copyOf(words, Math.max(2 * words.length, (bit >> 6) * 2 + 2));
        }
    }

    private static void checkRange(int from, int to) {
        if (from < 0 || to < 0) {
            throw from < 0 ? negative("fromIndex", from) : negative("toIndex", to);
        }
        if (from > to) {
            throw new IndexOutOfBoundsException("fromIndex: " + from + " > toIndex: " + to);
        }
    }

    public boolean get(int bit) {
        if (bit < 0) {
            throw negative("bitIndex", bit);
        }
        return bit >> 5 < words.length && (words[bit >> 5] >> bit & 1) != 0;
    }

    public void set(int bit) {
        if (bit < 0 || bit >> 5 >= words.length) {
            cover(bit);
        }
        words[bit >> 5] |= 1 << bit;
    }

    public void clear(int bit) {
        if (get(bit)) {
            words[bit >> 5] ^= 1 << bit;
        }
    }

    public void flip(int bit) {
        cover(bit);
        words[bit >> 5] ^= 1 << bit;
    }

    public void set(int bit, boolean value) {
        if (value) {
            set(bit);
        } else {
            clear(bit);
        }
    }

    public void set(int from, int to) {
        change(from, to, 0, -1);
    }

    public void set(int from, int to, boolean value) {
        if (value) {
            set(from, to);
        } else {
            clear(from, to);
        }
    }

    public void clear(int from, int to) {
        checkRange(from, to);
        change(Math.min(from, size()), Math.min(to, size()), 0, 0);
    }

    public void flip(int from, int to) {
        change(from, to, -1, -1);
    }

    /** Each bit in the range becomes (bit & keep) ^ toggle. */
    private void change(int from, int to, int keep, int toggle) {
        checkRange(from, to);
        if (from == to) {
            return;
        }
        cover(to - 1);
        for (int i = from >> 5, last = to - 1 >> 5; i <= last; i++) {
            int mask = (i == from >> 5 ? -1 << from : -1) & (i == last ? -1 >>> -to : -1);
            words[i] = words[i] & (keep | ~mask) ^ toggle & mask;
        }
    }

    public void clear() {
        Arrays.fill(words, 0);
    }

    public BitSet get(int from, int to) {
        checkRange(from, to);
        BitSet part = new BitSet();
        for (int i = nextSetBit(from); i >= 0 && i < to; i = nextSetBit(i + 1)) {
            part.set(i - from);
        }
        return part;
    }

    public int nextSetBit(int from) {
        return next(from, 0);
    }

    public int nextClearBit(int from) {
        int bit = next(from, -1);
        return bit >= 0 ? bit : Math.max(from, size());
    }

    private int next(int from, int invert) {
        if (from < 0) {
            throw negative("fromIndex", from);
        }
        for (int i = from >> 5, mask = -1 << from; i < words.length; i++, mask = -1) {
            int found = (words[i] ^ invert) & mask;
            if (found != 0) {
                return 32 * i + Integer.numberOfTrailingZeros(found);
            }
        }
        return -1;
    }

    public int previousSetBit(int from) {
        for (int i = Math.min(from >> 5, words.length - 1); i >= 0; i--) {
            int found = words[i] & (i == from >> 5 ? -1 >>> ~from : -1);
            if (found != 0) {
                return 32 * i + 31 - Integer.numberOfLeadingZeros(found);
            }
        }
        return -1;
    }

    public int previousClearBit(int from) {
        int bit = from;
        while (bit >= 0 && get(bit)) {
            bit--;
        }
        return bit;
    }

    public int length() {
        return previousSetBit(Integer.MAX_VALUE) + 1;
    }

    public int size() {
        return 32 * words.length;
    }

    public boolean isEmpty() {
        return nextSetBit(0) < 0;
    }

    public int cardinality() {
        int count = 0;
        for (int word : words) {
            count += word == 0 ? 0 : Integer.bitCount(word);
        }
        return count;
    }

    public boolean intersects(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            if ((words[i] & other.word(i)) != 0) {
                return true;
            }
        }
        return false;
    }

    public void and(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= other.word(i);
        }
    }

    public void andNot(BitSet other) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= ~other.word(i);
        }
    }

    public void or(BitSet other) {
        cover(Math.max(other.length() - 1, 0));
        for (int i = 0; i < words.length; i++) {
            words[i] |= other.word(i);
        }
    }

    public void xor(BitSet other) {
        cover(Math.max(other.length() - 1, 0));
        for (int i = 0; i < words.length; i++) {
            words[i] ^= other.word(i);
        }
    }

    public IntStream stream() {
        return IntStream.iterate(nextSetBit(0), bit -> bit >= 0, bit -> nextSetBit(bit + 1));
    }

    public Object clone() {
        BitSet copy = new BitSet();
        copy.words = words.clone();
        return copy;
    }

    public boolean equals(Object other) {
        return other instanceof BitSet that && Arrays.equals(toByteArray(), that.toByteArray());
    }

    public int hashCode() {
        long[] longs = toLongArray();
        long hash = 1234;
        for (int i = 0; i < longs.length; i++) {
            hash ^= longs[i] * (i + 1);
        }
        return Long.hashCode(hash);
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int i = nextSetBit(0); i >= 0; i = nextSetBit(i + 1)) {
            text.add(Integer.toString(i));
        }
        return text.toString();
    }
}
