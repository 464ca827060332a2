package java.math;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;

public class BigInteger extends Number implements Comparable<BigInteger> {
    public static final BigInteger ZERO = valueOf(0);
    public static final BigInteger ONE = valueOf(1);
    public static final BigInteger TWO = valueOf(2);
    public static final BigInteger TEN = valueOf(10);

    /** As Miller-Rabin bases, the primes to 41 decide every number below 3 * 10^24. */
    private static final String WITNESSES = "\2\3\5\7\13\15\21\23\27\35\37\45\51";

    private final int signum;
    private final char[] limbs;

    private BigInteger(int sign, char[] limbs) {
        signum = limbs.length == 0 ? 0 : sign;
        this.limbs = limbs;
    }

    public BigInteger(String text) {
        this(text, 10);
    }

    public BigInteger(String text, int radix) {
        this(text.startsWith("-") ? -1 : 1, parse(text, radix));
    }

    public BigInteger(int sign, byte[] magnitude) {
        this(sign, Magnitude.trim(pack(magnitude, 0)));
    }

    public BigInteger(byte[] bytes) {
        this(
                bytes[0] < 0 ? -1 : 1,
                Magnitude.trim(bytes[0] < 0 ? Magnitude.negate(pack(bytes, -1)) : pack(bytes, 0)));
    }

    public BigInteger(int bits, int certainty, Random random) {
        this(1, probablePrime(bits, random).limbs);
    }

    public BigInteger(int bits, Random random) {
        this(1, randomBytes(bits, random));
    }

    private static byte[] randomBytes(int bits, Random random) {
        byte[] bytes = new byte[(bits + 7) / 8];
        random.nextBytes(bytes);
        if (bits > 0) {
            bytes[0] &= (byte) (0xff >> (-bits & 7));
        }
        return bytes;
    }

    private static char[] pack(byte[] bytes, int fill) {
        char[] limbs = new char[bytes.length / 2 + 1];
        for (int i = 0; i < 2 * limbs.length; i++) {
            int next = (i < bytes.length ? bytes[bytes.length - 1 - i] : fill) & 0xff;
            limbs[i / 2] |= (char) (next << 8 * (i & 1));
        }
        return limbs;
    }

    private static char[] parse(String text, int radix) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        if (start == text.length()) {
            throw new NumberFormatException("Zero length BigInteger");
        }
        char[] limbs = {};
        for (int i = start; i < text.length(); ) {
            int factor = 1;
            int chunk = 0;
            for (; i < text.length() && factor * radix <= 0xffff; i++) {
                int digit = Character.digit(text.charAt(i), radix);
                if (digit < 0) {
                    throw new NumberFormatException("For input string: \"" + text + "\"");
                }
                chunk = chunk * radix + digit;
                factor *= radix;
            }
            limbs = Magnitude.scale(limbs, factor, chunk);
        }
        return limbs;
    }

    public static BigInteger valueOf(long value) {
        long size = Math.abs(value);
        int low = (int) size;
        int high = (int) (size >> 32);
        char[] limbs =
                high == 0 && low >>> 16 == 0
                        ? new char[] {(char) low}
                        : new char[] {
                            (char) low, (char) (low >> 16), (char) high, (char) (high >> 16)
                        };
        return new BigInteger(value < 0 ? -1 : 1, Magnitude.trim(limbs));
    }

    public int signum() {
        return signum;
    }

    public BigInteger negate() {
        return new BigInteger(-signum, limbs);
    }

    public BigInteger abs() {
        return signum < 0 ? negate() : this;
    }

    public BigInteger add(BigInteger other) {
        return add(other.signum, other.limbs);
    }

    public BigInteger subtract(BigInteger other) {
        return add(-other.signum, other.limbs);
    }

    private BigInteger add(int sign, char[] other) {
        return Magnitude.compare(limbs, other) >= 0
                ? new BigInteger(signum, Magnitude.add(limbs, other, signum * sign))
                : new BigInteger(sign, Magnitude.add(other, limbs, signum * sign));
    }

    public BigInteger multiply(BigInteger other) {
        return new BigInteger(signum * other.signum, Magnitude.multiply(limbs, other.limbs));
    }

    public BigInteger[] divideAndRemainder(BigInteger divisor) {
        if (divisor.signum == 0) {
            throw new ArithmeticException("BigInteger divide by zero");
        }
        char[][] parts = Magnitude.divide(limbs, divisor.limbs);
        return new BigInteger[] {
            new BigInteger(signum * divisor.signum, parts[0]), new BigInteger(signum, parts[1])
        };
    }

    public BigInteger divide(BigInteger divisor) {
        return divideAndRemainder(divisor)[0];
    }

    public BigInteger remainder(BigInteger divisor) {
        return divideAndRemainder(divisor)[1];
    }

    public BigInteger mod(BigInteger modulus) {
        if (modulus.signum <= 0) {
            throw new ArithmeticException("BigInteger: modulus not positive");
        }
        BigInteger rest = remainder(modulus);
        return rest.signum < 0 ? rest.add(modulus) : rest;
    }

    public BigInteger pow(int exponent) {
        if (exponent < 0) {
            throw new ArithmeticException("Negative exponent");
        }
        if (exponent < 2) {
            return exponent == 0 ? ONE : this;
        }
        BigInteger half = pow(exponent >> 1);
        return (exponent & 1) == 0 ? half.multiply(half) : half.multiply(half).multiply(this);
    }

    public BigInteger modPow(BigInteger exponent, BigInteger modulus) {
        if (exponent.signum < 0) {
            return modInverse(modulus).modPow(exponent.negate(), modulus);
        }
        BigInteger base = mod(modulus);
        BigInteger power = ONE.mod(modulus);
        for (int i = exponent.bitLength() - 1; i >= 0; i--) {
            power = power.multiply(power).mod(modulus);
            if (exponent.testBit(i)) {
                power = power.multiply(base).mod(modulus);
            }
        }
        return power;
    }

    public BigInteger modInverse(BigInteger modulus) {
        BigInteger[] rests = {modulus, mod(modulus)};
        BigInteger[] factors = {ZERO, ONE};
        while (rests[1].signum != 0) {
            BigInteger[] division = rests[0].divideAndRemainder(rests[1]);
            rests = new BigInteger[] {rests[1], division[1]};
            factors =
                    new BigInteger[] {
                        factors[1], factors[0].subtract(division[0].multiply(factors[1]))
                    };
        }
        if (!rests[0].equals(ONE)) {
            throw new ArithmeticException("BigInteger not invertible.");
        }
        return factors[0].mod(modulus);
    }

    public BigInteger gcd(BigInteger other) {
        BigInteger a = abs();
        BigInteger b = other.abs();
        while (b.signum != 0) {
            BigInteger rest = a.remainder(b);
            a = b;
            b = rest;
        }
        return a;
    }

    public BigInteger sqrt() {
        if (signum < 0) {
            throw new ArithmeticException("Negative BigInteger");
        }
        BigInteger root = ONE.shiftLeft(bitLength() + 1 >> 1);
        while (signum > 0) {
            BigInteger better = root.add(divide(root)).shiftRight(1);
            if (better.compareTo(root) >= 0) {
                return root;
            }
            root = better;
        }
        return ZERO;
    }

    public boolean isProbablePrime(int certainty) {
        BigInteger size = abs();
        for (char witness : WITNESSES.toCharArray()) {
            if (size.remainder(valueOf(witness)).signum == 0) {
                return size.equals(valueOf(witness));
            }
        }
        for (char witness : WITNESSES.toCharArray()) {
            if (size.equals(ONE) || !size.passesMillerRabin(valueOf(witness))) {
                return false;
            }
        }
        return true;
    }

    private boolean passesMillerRabin(BigInteger base) {
        BigInteger last = subtract(ONE);
        int twos = last.getLowestSetBit();
        BigInteger power = base.modPow(last.shiftRight(twos), this);
        if (power.equals(ONE)) {
            return true;
        }
        for (int i = 1; i < twos && !power.equals(last); i++) {
            power = power.multiply(power).mod(this);
        }
        return power.equals(last);
    }

    public BigInteger nextProbablePrime() {
        BigInteger next = add(ONE);
        while (!next.isProbablePrime(100)) {
            next = next.add(ONE);
        }
        return next;
    }

    public static BigInteger probablePrime(int bits, Random random) {
        BigInteger prime;
        do {
            prime = new BigInteger(bits, random).setBit(bits - 1).setBit(0);
        } while (!prime.isProbablePrime(100));
        return prime;
    }

    public BigInteger shiftLeft(int count) {
        return count < 0 && signum < 0
                ? not().shiftLeft(count).not()
                : count == 0 ? this : new BigInteger(signum, Magnitude.shift(limbs, count));
    }

    public BigInteger shiftRight(int count) {
        return shiftLeft(-count);
    }

    /** The lowest limbs in two's complement. */
    private char[] bits(int length) {
        char[] bits = Arrays.copyOf(limbs, length);
        return signum < 0 ? Magnitude.negate(bits) : bits;
    }

    private BigInteger combine(BigInteger other, IntBinaryOperator operator) {
        char[] bits = bits(Math.max(limbs.length, other.limbs.length) + 1);
        char[] others = other.bits(bits.length);
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (char) operator.applyAsInt(bits[i], others[i]);
        }
        boolean negative = bits[bits.length - 1] != 0;
        return new BigInteger(
                negative ? -1 : 1, Magnitude.trim(negative ? Magnitude.negate(bits) : bits));
    }

    public BigInteger and(BigInteger other) {
        return combine(other, (a, b) -> a & b);
    }

    public BigInteger or(BigInteger other) {
        return combine(other, (a, b) -> a | b);
    }

    public BigInteger xor(BigInteger other) {
        return combine(other, (a, b) -> a ^ b);
    }

    public BigInteger andNot(BigInteger other) {
        return and(other.not());
    }

    public BigInteger not() {
        return negate().subtract(ONE);
    }

    public boolean testBit(int bit) {
        return signum < 0
                ? !not().testBit(bit)
                : bit >> 4 < limbs.length && (limbs[bit >> 4] >> (bit & 15) & 1) != 0;
    }

    public BigInteger setBit(int bit) {
        return or(ONE.shiftLeft(bit));
    }

    public BigInteger clearBit(int bit) {
        return andNot(ONE.shiftLeft(bit));
    }

    public BigInteger flipBit(int bit) {
        return xor(ONE.shiftLeft(bit));
    }

    public int getLowestSetBit() {
        for (int i = 0; i < limbs.length; i++) {
            if (limbs[i] != 0) {
                return 16 * i + Integer.numberOfTrailingZeros(limbs[i]);
            }
        }
        return -1;
    }

    public int bitLength() {
        return Magnitude.bitLength((signum < 0 ? not() : this).limbs);
    }

    public int bitCount() {
        int count = 0;
        for (char limb : (signum < 0 ? not() : this).limbs) {
            count += Integer.bitCount(limb);
        }
        return count;
    }

    public int compareTo(BigInteger other) {
        return signum != other.signum
                ? Integer.compare(signum, other.signum)
                : signum * Magnitude.compare(limbs, other.limbs);
    }

    public BigInteger min(BigInteger other) {
        return compareTo(other) < 0 ? this : other;
    }

    public BigInteger max(BigInteger other) {
        return compareTo(other) > 0 ? this : other;
    }

    public boolean equals(Object other) {
        return other instanceof BigInteger that && compareTo(that) == 0;
    }

    private int word(int index) {
        int low = 2 * index;
        return (low < limbs.length ? limbs[low] : 0)
                | (low + 1 < limbs.length ? limbs[low + 1] << 16 : 0);
    }

    public int hashCode() {
        int sum = 0;
        for (int i = limbs.length - 1 >> 1; i >= 0; i--) {
            sum = 31 * sum + word(i);
        }
        return signum * sum;
    }

    public int intValue() {
        return signum * word(0);
    }

    public long longValue() {
        return signum * ((long) word(1) << 32 | word(0) & 0xffffffffL);
    }

    public float floatValue() {
        return Float.parseFloat(toHexLiteral());
    }

    public double doubleValue() {
        return Double.parseDouble(toHexLiteral());
    }

    private String toHexLiteral() {
        return (signum < 0 ? "-0x" : "0x") + abs().toString(16) + "p0";
    }

    public int intValueExact() {
        return fitting(32, "int").intValue();
    }

    public long longValueExact() {
        return fitting(64, "long").longValue();
    }

    private BigInteger fitting(int bits, String type) {
        if (bitLength() >= bits) {
            throw new ArithmeticException("BigInteger out of " + type + " range");
        }
        return this;
    }

    public byte[] toByteArray() {
        byte[] bytes = new byte[bitLength() / 8 + 1];
        char[] bits = bits(limbs.length + 1);
        for (int i = 0; i < bytes.length; i++) {
            bytes[bytes.length - 1 - i] = (byte) (bits[i / 2] >> 8 * (i & 1));
        }
        return bytes;
    }

    public String toString() {
        return toString(10);
    }

    public String toString(int radix) {
        int base = radix < Character.MIN_RADIX || radix > Character.MAX_RADIX ? 10 : radix;
        int chunk = base;
        while (chunk * base < 0x8000) {
            chunk *= base;
        }
        StringBuilder reversed = new StringBuilder();
        char[] rest = limbs.clone();
        for (int length = rest.length; length > 0; ) {
            int digits = Magnitude.divideInPlace(rest, length, chunk);
            length -= rest[length - 1] == 0 ? 1 : 0;
            for (int unit = 1; unit < chunk && (length > 0 || digits > 0); unit *= base) {
                reversed.append(Character.forDigit(digits % base, base));
                digits /= base;
            }
        }
        return signum == 0 ? "0" : reversed.append(signum < 0 ? "-" : "").reverse().toString();
    }
}
