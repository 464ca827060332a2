package java.security;

import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The compression functions of RFC 1321 and FIPS 180-4, with constants from their definitions. */
final class Digests {
    private Digests() {}

    private static int fraction(double value) {
        return (int) (long) (value * 0x1p32);
    }

    /** The first 32 bits of the fractions of a root of the first primes. */
    private static int[] rootsOfPrimes(int count, DoubleUnaryOperator root) {
        int[] bits = new int[count];
        for (int found = 0, n = 2; found < count; n++) {
            int divisor = 2;
            while (n % divisor != 0) {
                divisor++;
            }
            if (divisor == n) {
                bits[found++] = fraction(root.applyAsDouble(n));
            }
        }
        return bits;
    }

    /** Moves every variable one place on, and the last one out. */
    private static void shift(int[] v, int first) {
        for (int i = v.length - 1; i > 0; i--) {
            v[i] = v[i - 1];
        }
        v[0] = first;
    }

    static final class Md5 extends MessageDigest {
        private static final int[] SINES =
                IntStream.rangeClosed(1, 64)
                        .map(i -> fraction(Math.abs(StrictMath.sin(i))))
                        .toArray();
        private static final int[] ROTATIONS = {
            7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21
        };
        private static final int[] FIRST_WORDS = {0, 1, 5, 0};
        private static final int[] WORD_STEPS = {1, 5, 3, 7};

        Md5(String name) {
            super(name, ByteOrder.LITTLE_ENDIAN, 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
        }

        void compress(int[] v, int[] words) {
            for (int i = 0; i < 64; i++) {
                int round = i >> 4;
                int mixed =
                        switch (round) {
                            case 0 -> v[1] & v[2] | ~v[1] & v[3];
                            case 1 -> v[3] & v[1] | ~v[3] & v[2];
                            case 2 -> v[1] ^ v[2] ^ v[3];
                            default -> v[2] ^ (v[1] | ~v[3]);
                        };
                int sum =
                        v[0]
                                + mixed
                                + SINES[i]
                                + words[FIRST_WORDS[round] + WORD_STEPS[round] * i & 15];
                v[0] = v[1] + Integer.rotateLeft(sum, ROTATIONS[4 * round + (i & 3)]);
                shift(v, v[3]);
            }
        }
    }

    static final class Sha1 extends MessageDigest {
        Sha1(String name) {
            super(
                    name,
                    ByteOrder.BIG_ENDIAN,
                    0x67452301,
                    0xefcdab89,
                    0x98badcfe,
                    0x10325476,
                    0xc3d2e1f0);
        }

        void compress(int[] v, int[] words) {
            for (int i = 0; i < 80; i++) {
                if (i >= 16) {
                    words[i] =
                            Integer.rotateLeft(
                                    words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
                }
                int mixed =
                        switch (i / 20) {
                            case 0 -> (v[1] & v[2] | ~v[1] & v[3]) + 0x5a827999;
                            case 1 -> (v[1] ^ v[2] ^ v[3]) + 0x6ed9eba1;
                            case 2 -> (v[1] & v[2] | v[3] & (v[1] | v[2])) + 0x8f1bbcdc;
                            default -> (v[1] ^ v[2] ^ v[3]) + 0xca62c1d6;
                        };
                v[1] = Integer.rotateLeft(v[1], 30);
                shift(v, Integer.rotateLeft(v[0], 5) + mixed + v[4] + words[i]);
            }
        }
    }

    static final class Sha256 extends MessageDigest {
        private static final int[] INITIAL = rootsOfPrimes(8, Math::sqrt);
        private static final int[] CONSTANTS = rootsOfPrimes(64, Math::cbrt);

        Sha256(String name) {
            super(name, ByteOrder.BIG_ENDIAN, INITIAL);
        }

        private static int rotations(int x, int a, int b) {
            return (x >>> a | x << -a) ^ (x >>> b | x << -b);
        }

        void compress(int[] v, int[] words) {
            for (int i = 0; i < 64; i++) {
                if (i >= 16) {
                    words[i] =
                            words[i - 16]
                                    + (rotations(words[i - 15], 7, 18) ^ words[i - 15] >>> 3)
                                    + words[i - 7]
                                    + (rotations(words[i - 2], 17, 19) ^ words[i - 2] >>> 10);
                }
                int first =
                        v[7]
                                + (rotations(v[4], 6, 11) ^ Integer.rotateRight(v[4], 25))
                                + (v[4] & v[5] | ~v[4] & v[6])
                                + CONSTANTS[i]
                                + words[i];
                int second =
                        (rotations(v[0], 2, 13) ^ Integer.rotateRight(v[0], 22))
                                + (v[0] & v[1] | v[2] & (v[0] | v[1]));
                v[3] += first;
                shift(v, first + second);
            }
        }
    }
}
