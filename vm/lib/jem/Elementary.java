package jem;

import jem.vm.Native;

/**
 * The functions of Math for which HotSpot does not use fdlibm. Its results are nearly always the
 * correctly rounded ones, and fdlibm's miss those up to one time in ten, so these carry a few more
 * bits than a double has. Extreme and special arguments go to the firmware's libm.
 */
public final class Elementary {
    private static final double LN2 = Tables.LN2_1 + Tables.LN2_2;
    private static final double LOG10_E = Tables.LOG10_E_1 + Tables.LOG10_E_2;
    private static final double EXP_LIMIT = 708;

    /** Adding this leaves the nearest integer in the low bits of a double. */
    private static final double ROUNDER = 0x1.8p52;

    /** A sum whose head has 24 bits, so that the product of two heads is exact. */
    private static final class Wide {
        final double head;
        final double tail;

        Wide(double large, double small) {
            head = (float) (large + small);
            tail = large - head + small;
        }

        /** So near a zero of the sine, more digits of pi matter than there are here. */
        boolean isTiny() {
            return head < 0x1p-20 && head > -0x1p-20;
        }
    }

    private Elementary() {}

    public static double exp(double x) {
        return x > -EXP_LIMIT && x < EXP_LIMIT ? expOfSum(x, 0) : Native.exp(x);
    }

    public static double log(double x) {
        if (!isNormal(x)) {
            return Native.log(x);
        }
        Wide log = wideLog(x);
        return log.head + log.tail;
    }

    public static double log10(double x) {
        if (!isNormal(x)) {
            return Native.log10(x);
        }
        Wide log = wideLog(x);
        return log.head * Tables.LOG10_E_1 + (log.head * Tables.LOG10_E_2 + log.tail * LOG10_E);
    }

    public static double pow(double x, double y) {
        if (y == 2 || y == -1) {
            return y == 2 ? x * x : 1 / x;
        }
        if (x < 0 && y == (int) y) {
            return ((int) y & 1) == 0 ? pow(-x, y) : -pow(-x, y);
        }
        if (!isNormal(x) || !(y > -0x1p16 && y < 0x1p16)) {
            return StrictMath.pow(x, y);
        }
        Wide log = wideLog(x);
        double head = (float) y;
        double large = head * log.head;
        return large > -EXP_LIMIT && large < EXP_LIMIT
                ? expOfSum(large, (y - head) * log.head + y * log.tail)
                : Native.pow(x, y);
    }

    public static double sin(double x) {
        if (!isModerate(x)) {
            return Native.sin(x);
        }
        Wide sine = wideSine(x, 0);
        return sine.isTiny() ? Native.sin(x) : sine.head + sine.tail;
    }

    public static double cos(double x) {
        if (!isModerate(x)) {
            return Native.cos(x);
        }
        Wide cosine = wideSine(x, 32);
        return cosine.isTiny() ? Native.cos(x) : cosine.head + cosine.tail;
    }

    public static double tan(double x) {
        if (!isModerate(x)) {
            return Native.tan(x);
        }
        Wide sine = wideSine(x, 0);
        Wide cosine = wideSine(x, 32);
        if (sine.isTiny() || cosine.isTiny()) {
            return Native.tan(x);
        }
        double head = (float) sine.head / (float) cosine.head;
        return head
                + (sine.head - head * cosine.head + sine.tail - head * cosine.tail)
                        / (cosine.head + cosine.tail);
    }

    private static boolean isNormal(double x) {
        return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
    }

    private static boolean isModerate(double angle) {
        int exponent = Math.getExponent(angle);
        return exponent > -27 && exponent < 16;
    }

    /** 2^(k / 64) from the table, times the series for what remains. */
    private static double expOfSum(double large, double small) {
        double rounded = large * (64 / LN2) + ROUNDER;
        int k = (int) Native.doubleToBits(rounded);
        double steps = rounded - ROUNDER;
        double r = large - steps * (Tables.LN2_1 / 64) + (small - steps * (Tables.LN2_2 / 64));
        double highTerms = 1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720));
        double excess = r + r * r * (0.5 + r * (1.0 / 6 + r * highTerms));
        double[] powers = Tables.PowersOfTwo.PAIRS;
        int at = 2 * (k & 63);
        double value = powers[at] + (powers[at + 1] + powers[at] * excess);
        return Native.bitsToDouble(Native.doubleToBits(value) + ((long) (k >> 6) << 52));
    }

    /** With x = 2^twos * z and z near 1, an 8-bit reciprocal makes 1 + r of z, exactly. */
    private static Wide wideLog(double x) {
        long bits = Native.doubleToBits(x);
        long significand = bits & (1L << 52) - 1 | 1L << 52;
        int leading = (int) (significand >> 32);
        int halved = leading > (int) (1.4142 * (1 << 20)) ? 1 : 0;
        int reciprocal = ((1 << 28 + halved) / leading + 1) / 2;
        double twos = (int) (bits >> 52) - Double.MAX_EXPONENT + halved;
        double r = ((significand * reciprocal << 1 - halved) - (1L << 60)) * 0x1p-60;
        double[] logs = Tables.Logarithms.PAIRS;
        int at = 2 * (reciprocal - Tables.Logarithms.FIRST);
        double base = twos * Tables.LN2_1 + logs[at];
        double head = (float) r;
        double square = -0.5 * head * head;
        double linear = base + r;
        double quadratic = linear + square;
        double highTerms = 1.0 / 6 - r * (1.0 / 7 - r * (0.125 - r * (1.0 / 9)));
        double series = 1.0 / 3 - r * (0.25 - r * (0.2 - r * highTerms));
        double lost =
                base - linear + r + (linear - quadratic + square) - 0.5 * (r - head) * (r + head);
        return new Wide(
                quadratic, lost + (twos * Tables.LN2_2 + logs[at + 1]) + r * r * r * series);
    }

    /** The sine of x + shift * pi / 64, by the addition formula from the nearest such angle. */
    private static Wide wideSine(double x, int shift) {
        double rounded = x * (64 / Math.PI) + ROUNDER;
        int k = (int) Native.doubleToBits(rounded) + shift;
        double steps = rounded - ROUNDER;
        Wide angle =
                new Wide(
                        x - steps * (Tables.PI_1 / 64) - steps * (Tables.PI_2 / 64),
                        steps * (-Tables.PI_3 / 64));
        double r = angle.head + angle.tail;
        double square = r * r;
        double sineExcess = r * square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5040)));
        double highTerms = 1.0 / 720 - square * (1.0 / 40320);
        double cosineExcess = square * (-0.5 + square * (1.0 / 24 - square * highTerms));
        double sineHead = tableSine(k, 0);
        double sineTail = tableSine(k, 1);
        double cosineHead = tableSine(k + 32, 0);
        double cosineTail = tableSine(k + 32, 1);
        double step = cosineHead * angle.head;
        double linear = sineHead + step;
        double small =
                sineHead - linear + step + sineTail + cosineHead * angle.tail + cosineTail * r;
        return new Wide(
                linear,
                small
                        + (sineHead + sineTail) * cosineExcess
                        + (cosineHead + cosineTail) * sineExcess);
    }

    private static double tableSine(int k, int part) {
        int folded = (k & 32) == 0 ? k & 31 : 32 - (k & 31);
        double value = Tables.Sines.PAIRS[2 * folded + part];
        return (k & 64) == 0 ? value : -value;
    }
}
