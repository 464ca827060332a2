package java.security;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** MD5, SHA-1 and SHA-256, which share their blocks and their padding. */
public abstract class MessageDigest {
    private final String algorithm;
    private final int[] initial;
    private final ByteBuffer block;
    private int[] state;
    private long length;

    MessageDigest(String algorithm, ByteOrder order, int... initial) {
        this.algorithm = algorithm;
        this.initial = initial;
        block = ByteBuffer.allocate(64).order(order);
        state = initial.clone();
    }

    public static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        return switch (algorithm.toUpperCase()) {
            case "MD5" -> new Digests.Md5(algorithm);
            case "SHA", "SHA1", "SHA-1" -> new Digests.Sha1(algorithm);
            case "SHA256", "SHA-256" -> new Digests.Sha256(algorithm);
            default ->
                    throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
        };
    }

    public static boolean isEqual(byte[] a, byte[] b) {
        return Arrays.equals(a, b);
    }

    /** Runs the rounds on a copy of the state. There is room to expand the 16 words to 80. */
    abstract void compress(int[] v, int[] words);

    public final String getAlgorithm() {
        return algorithm;
    }

    public final int getDigestLength() {
        return 4 * state.length;
    }

    public void reset() {
        state = initial.clone();
        length = 0;
        block.clear();
    }

    public void update(byte b) {
        update(new byte[] {b});
    }

    public void update(byte[] bytes) {
        update(bytes, 0, bytes.length);
    }

    public void update(byte[] bytes, int offset, int count) {
        for (int done = 0; done < count; ) {
            int taken = Math.min(count - done, block.remaining());
            block.put(bytes, offset + done, taken);
            done += taken;
            if (!block.hasRemaining()) {
                absorb();
            }
        }
        length += count;
    }

    private void absorb() {
        int[] words = new int[80];
        for (int i = 0; i < 16; i++) {
            words[i] = block.getInt(4 * i);
        }
        block.clear();
        int[] mixed = state.clone();
        compress(mixed, words);
        for (int i = 0; i < state.length; i++) {
            state[i] += mixed[i];
        }
    }

    public byte[] digest(byte[] last) {
        update(last);
        return digest();
    }

    public byte[] digest() {
        ByteBuffer padding = ByteBuffer.allocate(9 + (55 - (int) length & 63)).order(block.order());
        update(padding.put((byte) 0x80).putLong(padding.capacity() - 8, 8 * length).array());
        ByteBuffer digest = ByteBuffer.allocate(getDigestLength()).order(block.order());
        for (int word : state) {
            digest.putInt(word);
        }
        reset();
        return digest.array();
    }
}
