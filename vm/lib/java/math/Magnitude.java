package java.math;

import java.util.Arrays;

/**
 * Natural numbers as arrays of 16-bit limbs, the lowest first and the highest not zero. The product
 * of two limbs fits an int, so the hardware does all the arithmetic. Arguments are never changed.
 */
final class Magnitude {
    private Magnitude() {}

    static char[] trim(char[] limbs) {
        int length = limbs.length;
        while (length > 0 && limbs[length - 1] == 0) {
            length--;
        }
        return length == limbs.length ? limbs : Arrays.copyOf(limbs, length);
    }

    static int bitLength(char[] a) {
        return a.length == 0
                ? 0
                : 16 * a.length + 16 - Integer.numberOfLeadingZeros(a[a.length - 1]);
    }

    static int compare(char[] a, char[] b) {
        if (a.length != b.length) {
            return a.length < b.length ? -1 : 1;
        }
        for (int i = a.length - 1; i >= 0; i--) {
            if (a[i] != b[i]) {
                return a[i] < b[i] ? -1 : 1;
            }
        }
        return 0;
    }

    /** Returns a + sign * b, where a is at least b. */
    static char[] add(char[] a, char[] b, int sign) {
        char[] sum = new char[a.length];
        int carry = 0;
        for (int i = 0; i < a.length; i++) {
            carry += i < b.length ? a[i] + sign * b[i] : a[i];
            sum[i] = (char) carry;
            carry >>= 16;
        }
        return withCarry(sum, carry);
    }

    private static char[] withCarry(char[] limbs, int carry) {
        if (carry == 0) {
            return trim(limbs);
        }
        char[] longer = Arrays.copyOf(limbs, limbs.length + 1);
        longer[limbs.length] = (char) carry;
        return longer;
    }

    /** Returns a * factor + addend, both of which are limbs. */
    static char[] scale(char[] a, int factor, int addend) {
        char[] product = new char[a.length];
        int carry = addend;
        for (int i = 0; i < a.length; i++) {
            carry += a[i] * factor;
            product[i] = (char) carry;
            carry >>>= 16;
        }
        return withCarry(product, carry);
    }

    static char[] multiply(char[] a, char[] b) {
        if (b.length == 1) {
            return scale(a, b[0], 0);
        }
        char[] product = new char[a.length + b.length];
        for (int j = 0; j < b.length; j++) {
            int factor = b[j];
            int carry = 0;
            int at = j;
            for (char limb : a) {
                carry += limb * factor + product[at];
                product[at++] = (char) carry;
                carry >>>= 16;
            }
            product[at] = (char) carry;
        }
        return trim(product);
    }

    /** Shifts left, or right by a negative count. */
    static char[] shift(char[] a, int count) {
        int limbs = count >> 4;
        int bits = count & 15;
        char[] shifted = new char[Math.max(a.length + limbs + 1, 0)];
        for (int i = Math.max(limbs, 0); i < shifted.length; i++) {
            int from = i - limbs;
            shifted[i] =
                    (char)
                            ((from < a.length ? a[from] << bits : 0)
                                    | (from > 0 ? a[from - 1] >> 16 - bits : 0));
        }
        return trim(shifted);
    }

    /** Divides the first limbs in place by a number below 2^15, and returns the remainder. */
    static int divideInPlace(char[] limbs, int length, int divisor) {
        int rest = 0;
        for (int i = length - 1; i >= 0; i--) {
            int part = rest << 16 | limbs[i];
            int quotient = part / divisor;
            limbs[i] = (char) quotient;
            rest = part - quotient * divisor;
        }
        return rest;
    }

    /** The quotient and the remainder, by Knuth's algorithm D. */
    static char[][] divide(char[] a, char[] b) {
        if (compare(a, b) < 0) {
            return new char[][] {new char[0], a};
        }
        if (b.length == 1 && b[0] < 0x8000) {
            char[] quotient = a.clone();
            char[] rest = {(char) divideInPlace(quotient, a.length, b[0])};
            return new char[][] {trim(quotient), trim(rest)};
        }
        int normalizer = 16 * b.length - bitLength(b);
        char[] divisor = shift(b, normalizer);
        char[] rest = Arrays.copyOf(shift(a, normalizer), a.length + 1);
        char[] quotient = new char[rest.length - divisor.length];
        int top = divisor[divisor.length - 1];
        for (int j = quotient.length - 1; j >= 0; j--) {
            int leading = rest[j + divisor.length] << 16 | rest[j + divisor.length - 1];
            // Never too low, and at most two too high.
            int digit = Math.min(Integer.divideUnsigned(leading, top), 0xffff);
            for (int overdrawn = subtract(rest, j, divisor, digit); overdrawn != 0; digit--) {
                overdrawn += addBack(rest, j, divisor);
            }
            quotient[j] = (char) digit;
        }
        return new char[][] {trim(quotient), shift(rest, -normalizer)};
    }

    /** Takes digit * divisor from the limbs at an offset. Returns -1 if they were too small. */
    private static int subtract(char[] rest, int offset, char[] divisor, int digit) {
        int at = offset;
        int borrow = 0;
        for (char limb : divisor) {
            int product = limb * digit + borrow;
            int difference = rest[at] - (product & 0xffff);
            rest[at++] = (char) difference;
            borrow = (product >>> 16) - (difference >> 16);
        }
        int last = rest[at] - borrow;
        rest[at] = (char) last;
        return last >> 16;
    }

    private static int addBack(char[] rest, int offset, char[] divisor) {
        int carry = 0;
        for (int i = 0; i <= divisor.length; i++) {
            carry += rest[offset + i] + (i < divisor.length ? divisor[i] : 0);
            rest[offset + i] = (char) carry;
            carry >>= 16;
        }
        return carry;
    }

    /** The two's complement, in place. */
    static char[] negate(char[] limbs) {
        int carry = 0;
        for (int i = 0; i < limbs.length; i++) {
            carry -= limbs[i];
            limbs[i] = (char) carry;
            carry >>= 16;
        }
        return limbs;
    }
}
