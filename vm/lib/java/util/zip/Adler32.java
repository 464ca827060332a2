package java.util.zip;

public class Adler32 implements Checksum {
    private static final int MODULUS = 65521;

    private int low = 1;
    private int high;

    public void update(int b) {
        low += b & 0xff;
        low -= low >= MODULUS ? MODULUS : 0;
        high += low;
        high -= high >= MODULUS ? MODULUS : 0;
    }

    public void update(byte[] bytes, int offset, int count) {
        for (int i = 0; i < count; i++) {
            update(bytes[offset + i]);
        }
    }

    public long getValue() {
        return Integer.toUnsignedLong(high << 16 | low);
    }

    public void reset() {
        low = 1;
        high = 0;
    }
}
