package java.util.zip;

public class CRC32 implements Checksum {
    private static final int[] TABLE = new int[256];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            int rest = i;
            for (int bit = 0; bit < 8; bit++) {
                rest = rest >>> 1 ^ -(rest & 1) & 0xedb88320;
            }
            TABLE[i] = rest;
        }
    }

    private int state = -1;

    public void update(int b) {
        state = state >>> 8 ^ TABLE[(state ^ b) & 0xff];
    }

    public void update(byte[] bytes, int offset, int count) {
        for (int i = offset; i < offset + count; i++) {
            state = state >>> 8 ^ TABLE[(state ^ bytes[i]) & 0xff];
        }
    }

    public long getValue() {
        return Integer.toUnsignedLong(~state);
    }

    public void reset() {
        state = -1;
    }
}
