package workloads.crypto;

import java.util.Arrays;
import workloads.common.Bytes;

/** SHA-256 (FIPS 180-4) and HMAC (RFC 2104). */
final class Sha256 {
    private static final int BLOCK = 64;
    private static final int[] INITIAL = {
        0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
        0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
    };
    private static final int[] ROUND_CONSTANTS = {
        0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4,
        0xab1c5ed5, 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe,
        0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f,
        0x4a7484aa, 0x5cb0a9dc, 0x76f988da, 0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7,
        0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc,
        0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b,
        0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070, 0x19a4c116,
        0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
        0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7,
        0xc67178f2,
    };

    private Sha256() {}

    static byte[] digest(byte[] message) {
        byte[] padded = Arrays.copyOf(message, ((message.length + 8) / BLOCK + 1) * BLOCK);
        padded[message.length] = (byte) 0x80;
        Bytes.putInt(padded, padded.length - 4, 8 * message.length);
        int[] state = INITIAL.clone();
        for (int start = 0; start < padded.length; start += BLOCK) {
            compress(state, schedule(padded, start));
        }
        byte[] digest = new byte[4 * state.length];
        for (int i = 0; i < state.length; i++) {
            Bytes.putInt(digest, 4 * i, state[i]);
        }
        return digest;
    }

    /** The key is at most one block long. */
    static byte[] hmac(byte[] key, byte[] message) {
        return keyedDigest(key, 0x5c, keyedDigest(key, 0x36, message));
    }

    private static byte[] keyedDigest(byte[] key, int pad, byte[] message) {
        byte[] input = Arrays.copyOf(key, BLOCK + message.length);
        for (int i = 0; i < BLOCK; i++) {
            input[i] = (byte) (input[i] ^ pad);
        }
        System.arraycopy(message, 0, input, BLOCK, message.length);
        return digest(input);
    }

    // The rotations are written out, because nothing inlines a call on this CPU.
    private static int[] schedule(byte[] bytes, int start) {
        int[] words = new int[ROUND_CONSTANTS.length];
        for (int i = 0; i < 16; i++) {
            words[i] = Bytes.getInt(bytes, start + 4 * i);
        }
        for (int i = 16; i < words.length; i++) {
            int x = words[i - 15];
            int y = words[i - 2];
            words[i] = words[i - 16] + (x >>> 7 ^ x << 25 ^ x >>> 18 ^ x << 14 ^ x >>> 3)
                    + words[i - 7] + (y >>> 17 ^ y << 15 ^ y >>> 19 ^ y << 13 ^ y >>> 10);
        }
        return words;
    }

    private static void compress(int[] state, int[] words) {
        int a = state[0];
        int b = state[1];
        int c = state[2];
        int d = state[3];
        int e = state[4];
        int f = state[5];
        int g = state[6];
        int h = state[7];
        for (int i = 0; i < words.length; i++) {
            int first = h + (e >>> 6 ^ e << 26 ^ e >>> 11 ^ e << 21 ^ e >>> 25 ^ e << 7)
                    + (g ^ e & (f ^ g)) + ROUND_CONSTANTS[i] + words[i];
            int second = (a >>> 2 ^ a << 30 ^ a >>> 13 ^ a << 19 ^ a >>> 22 ^ a << 10)
                    + (a & b | c & (a | b));
            h = g;
            g = f;
            f = e;
            e = d + first;
            d = c;
            c = b;
            b = a;
            a = first + second;
        }
        int[] sums = {a, b, c, d, e, f, g, h};
        for (int i = 0; i < state.length; i++) {
            state[i] += sums[i];
        }
    }
}
