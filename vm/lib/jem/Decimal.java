package jem;

import java.math.BigInteger;
import jem.vm.Native;

/**
 * The decimal digits of a finite float or double, by Steele and White's free-format method.
 *
 * <p>JDK 17 does not always print the shortest digits, and programs must print what it prints.
 * Where this class departs from the published method, a comment says so.
 */
public final class Decimal {
    private char[] digits = new char[20];
    private final boolean negative;
    private int count;

    /** The value is 0.digits * 10^point. */
    private int point;

    private boolean started;
    private boolean low;
    private boolean high;

    public Decimal(double value) {
        long bits = Native.doubleToBits(value);
        negative = bits < 0;
        convert(bits & (1L << 52) - 1, (int) (bits >> 52) & 0x7ff, 52, 1023);
    }

    public Decimal(float value) {
        int bits = Native.floatToBits(value);
        negative = bits < 0;
        convert(bits & (1 << 23) - 1, bits >> 23 & 0xff, 23, 127);
    }

    /** The digits of a natural number, of which the last {@code scale} are a fraction. */
    public Decimal(String unscaled, int scale) {
        negative = false;
        digits = unscaled.toCharArray();
        count = digits.length;
        point = count - scale;
    }

    public int point() {
        return point;
    }

    /**
     * The digit at an index, counted from the first significant one: '0' beyond those there are.
     */
    public char digit(int index) {
        return index >= 0 && index < count ? digits[index] : '0';
    }

    /** Keeps that many significant digits, rounding half up. */
    public void round(int kept) {
        if (kept >= count) {
            return;
        }
        boolean up = digit(kept) >= '5';
        count = Math.max(kept, 0);
        if (up) {
            increment();
        }
    }

    public String toString() {
        StringBuilder text = new StringBuilder(26);
        if (negative) {
            text.append('-');
        }
        boolean plain = point > -3 && point < 8;
        int whole = plain ? point : 1;
        for (int i = Math.min(whole - 1, 0); i < Math.max(count, whole + 1); i++) {
            if (i == whole) {
                text.append('.');
            }
            text.append(digit(i));
        }
        return (plain ? text : text.append('E').append(point - 1)).toString();
    }

    private void convert(long fraction, int biased, int fractionBits, int bias) {
        long significand = biased == 0 ? fraction : fraction | 1L << fractionBits;
        if (significand == 0) {
            point = 1;
            return;
        }
        int precision = 64 - Long.numberOfLeadingZeros(significand);
        int unit = Math.max(biased, 1) - bias - fractionBits;
        int zeros = Long.numberOfTrailingZeros(significand);
        if (unit + zeros >= 0 && unit + precision <= 63) {
            convertInteger(significand >> zeros << unit + zeros, unit - 2);
        } else {
            convertFraction(significand >> zeros, unit + zeros, precision - zeros, unit);
        }
    }

    /** JDK 17 prints an integer below 2^63 in full, but for digits below 2^noiseBits. */
    private void convertInteger(long value, int noiseBits) {
        long scale = 1;
        while (noiseBits > 0 && scale * 10 <= 1L << noiseBits) {
            scale *= 10;
            point++;
        }
        String text = Long.toString(scale == 1 ? value : (value + scale / 2) / scale);
        count = text.length();
        text.getChars(0, count, digits, 0);
        point += count;
        while (digits[count - 1] == '0') {
            count--;
        }
    }

    /** Converts odd * 2^twos, where odd has that many bits, and neighbours are 2^unit away. */
    private void convertFraction(long odd, int twos, int bits, int unit) {
        double leading = Native.bitsToDouble(odd << 53 - bits & (1L << 52) - 1 | 1023L << 52);
        // A tangent to log10 at 1.5: the estimate is right, or one too high.
        int tens =
                (int)
                        Math.floor(
                                (leading - 1.5) * 0.289529654
                                        + 0.176091259
                                        + (twos + bits - 1) * 0.301029995663981);
        point = tens + 1;
        // The value over 10^tens is rest / scale, and the margin is half way to a neighbour. At a
        // power of two, JDK 17 takes the nearer neighbour's distance for both.
        int marginTwos = unit - (bits == 1 ? 2 : 1) - tens;
        int scaleTwos = Math.max(-marginTwos, 0);
        int restTwos = twos - tens + scaleTwos;
        int restFives = Math.max(-tens, 0);
        int scaleFives = Math.max(tens, 0);
        marginTwos += scaleTwos;
        int width =
                Math.max(
                        bits + restTwos + bitsOfFives(restFives),
                        scaleTwos + 1 + bitsOfFives(scaleFives + 1));
        int pastHalf;
        if (width < 64) {
            long fives = fives(restFives);
            pastHalf =
                    generate(
                            odd * fives << restTwos,
                            fives(scaleFives) << scaleTwos,
                            fives << marginTwos,
                            width < 32);
        } else {
            BigInteger five = BigInteger.valueOf(5);
            BigInteger fives = five.pow(restFives);
            pastHalf =
                    generate(
                            BigInteger.valueOf(odd).multiply(fives).shiftLeft(restTwos),
                            five.pow(scaleFives).shiftLeft(scaleTwos),
                            fives.shiftLeft(marginTwos));
        }
        if (high && (!low || pastHalf > 0 || pastHalf == 0 && (digits[count - 1] & 1) != 0)) {
            increment();
        }
    }

    private static long fives(int exponent) {
        long power = 1;
        for (int i = 0; i < exponent; i++) {
            power *= 5;
        }
        return power;
    }

    private static int bitsOfFives(int exponent) {
        return exponent == 0 ? 0 : exponent * 2322 / 1000 + 1;
    }

    /** Returns how the rest compares with half a digit. Sums wrap here as they do in JDK 17. */
    private int generate(long rest, long scale, long margin, boolean narrow) {
        long whole = scale * 10;
        int digit;
        do {
            digit = (int) (rest / scale);
            rest = (rest - digit * scale) * 10;
            margin = narrow ? (int) margin * 10 : margin * 10;
            low = margin <= 0 || rest < margin;
            high = margin <= 0 || (narrow ? (int) (rest + margin) : rest + margin) > whole;
        } while (add(digit));
        return Long.signum(rest * 2 - whole);
    }

    private int generate(BigInteger rest, BigInteger scale, BigInteger margin) {
        BigInteger whole = scale.multiply(BigInteger.TEN);
        BigInteger[] division;
        do {
            division = rest.divideAndRemainder(scale);
            rest = division[1].multiply(BigInteger.TEN);
            margin = margin.multiply(BigInteger.TEN);
            low = rest.compareTo(margin) < 0;
            high = rest.add(margin).compareTo(whole) >= 0;
        } while (add(division[0].intValue()));
        return rest.shiftLeft(1).compareTo(whole);
    }

    /** Takes a digit and tells whether more must follow. Scientific notation has at least two. */
    private boolean add(int digit) {
        boolean first = !started;
        started = true;
        if (first && digit == 0 && !high) {
            point--;
        } else {
            digits[count++] = (char) ('0' + digit);
        }
        return !low && !high || first && (point < -2 || point > 8);
    }

    private void increment() {
        int last = count - 1;
        while (last >= 0 && digits[last] == '9') {
            digits[last--] = '0';
        }
        if (last >= 0) {
            digits[last]++;
        } else {
            digits[0] = '1';
            count = Math.max(count, 1);
            point++;
        }
    }
}
