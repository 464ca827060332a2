package workloads.crypto;

import workloads.common.Bytes;

/** AES-128 encryption (FIPS 197), and counter mode on top of it. */
final class Aes {
    static final int BLOCK = 16;

    private static final int ROUNDS = 10;
    private static final int[] SBOX = makeSbox();

    private final int[] roundKeys = new int[BLOCK * (ROUNDS + 1)];

    /** Takes the first 16 bytes as the key. */
    Aes(byte[] key) {
        for (int i = 0; i < BLOCK; i++) {
            roundKeys[i] = key[i] & 0xff;
        }
        int constant = 1;
        for (int i = BLOCK; i < roundKeys.length; i++) {
            int column = i & (BLOCK - 1);
            int mixed = column < 4 ? SBOX[roundKeys[i - column - 4 + (i + 1 & 3)]]
                    : roundKeys[i - 4];
            if (column == 0) {
                mixed ^= constant;
                constant = twice(constant);
            }
            roundKeys[i] = roundKeys[i - BLOCK] ^ mixed;
        }
    }

    /** Multiplies by 2 in GF(256). */
    private static int twice(int x) {
        return x << 1 ^ (x >> 7) * 0x11b;
    }

    /** The inverse in GF(256), found from the powers of the generator 3, and an affine map. */
    private static int[] makeSbox() {
        int[] powers = new int[256];
        powers[0] = 1;
        for (int i = 1; i < powers.length; i++) {
            powers[i] = powers[i - 1] ^ twice(powers[i - 1]);
        }
        int[] sbox = new int[256];
        sbox[0] = 0x63;
        for (int i = 0; i < 255; i++) {
            int x = powers[255 - i];
            int spread = x ^ x << 1 ^ x << 2 ^ x << 3 ^ x << 4;
            sbox[powers[i]] = (spread ^ spread >> 8 ^ 0x63) & 0xff;
        }
        return sbox;
    }

    byte[] encrypt(byte[] block) {
        int[] state = new int[BLOCK];
        int[] shifted = new int[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            state[i] = block[i] & 0xff;
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < BLOCK; i++) {
                int source = 5 * i & (BLOCK - 1); // ShiftRows
                shifted[i] = SBOX[state[source] ^ roundKeys[round * BLOCK + source]];
            }
            if (round < ROUNDS - 1) {
                mixColumns(shifted, state);
            }
        }
        byte[] result = new byte[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            result[i] = (byte) (shifted[i] ^ roundKeys[ROUNDS * BLOCK + i]);
        }
        return result;
    }

    private static void mixColumns(int[] in, int[] out) {
        for (int top = 0; top < BLOCK; top += 4) {
            int column = in[top] | in[top + 1] << 8 | in[top + 2] << 16 | in[top + 3] << 24;
            int rotated = column >>> 8 | column << 24;
            int pairs = column ^ rotated;
            int doubled = (pairs & 0x7f7f7f7f) << 1 ^ (pairs >>> 7 & 0x01010101) * 0x1b;
            int mixed = doubled ^ rotated ^ (pairs >>> 16 | pairs << 16);
            for (int row = 0; row < 4; row++) {
                out[top + row] = mixed >>> 8 * row & 0xff;
            }
        }
    }

    /** Encrypts or decrypts. The last word of the counter block counts. */
    byte[] counterMode(byte[] firstCounter, byte[] data) {
        byte[] counter = firstCounter.clone();
        byte[] result = new byte[data.length];
        for (int start = 0; start < data.length; start += BLOCK) {
            byte[] stream = encrypt(counter);
            for (int i = 0; i < BLOCK && start + i < data.length; i++) {
                result[start + i] = (byte) (data[start + i] ^ stream[i]);
            }
            Bytes.putInt(counter, BLOCK - 4, Bytes.getInt(counter, BLOCK - 4) + 1);
        }
        return result;
    }
}
