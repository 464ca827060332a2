//# file java/lang/StrictMath.java
package java.lang;

import jem.vm.Native;

/** The firmware's libm derives from fdlibm. What is not here resolves to Math's members. */
public final class StrictMath extends Math {
    private StrictMath() {}

    //# for f in sin cos tan exp log log10
    public static double $f$(double x) {
        return Native.$f$(x);
    }
    //# end

    public static double pow(double x, double y) {
        // C defines these as 1.
        if (y != y || abs(x) == 1 && Double.isInfinite(y)) {
            return Double.NaN;
        }
        return Native.pow(x, y);
    }
}

//# file java/lang/Math.java
package java.lang;

import java.math.BigDecimal;
import java.util.Random;
import jem.Elementary;
import jem.vm.Native;

public class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private static Random random;

    Math() {}

    //# for f in sin cos tan exp log log10
    public static double $f$(double x) {
        return Elementary.$f$(x);
    }
    //# end

    //# for f in sqrt cbrt asin acos atan sinh cosh tanh expm1 log1p floor ceil rint
    public static double $f$(double x) {
        return Native.$f$(x);
    }
    //# end

    public static double atan2(double y, double x) {
        return Native.atan2(y, x);
    }

    public static double hypot(double x, double y) {
        return Native.hypot(x, y);
    }

    public static double IEEEremainder(double x, double y) {
        return Native.remainder(x, y);
    }

    public static double pow(double x, double y) {
        return Elementary.pow(x, y);
    }

    public static double fma(double a, double b, double c) {
        return isOrdinary(a * b, c) ? exactly(a, b, c).doubleValue() : a * b + c;
    }

    public static float fma(float a, float b, float c) {
        return isOrdinary((double) a * b, c) ? exactly(a, b, c).floatValue() : a * b + c;
    }

    private static boolean isOrdinary(double product, double addend) {
        return product != 0 && Double.isFinite(product) && Double.isFinite(addend);
    }

    private static BigDecimal exactly(double a, double b, double c) {
        return new BigDecimal(a).multiply(new BigDecimal(b)).add(new BigDecimal(c));
    }

    public static double toRadians(double degrees) {
        return degrees * (PI / 180);
    }

    public static double toDegrees(double radians) {
        return radians * (180 / PI);
    }

    public static double random() {
        if (random == null) {
            random = new Random();
        }
        return random.nextDouble();
    }

    //# for type,name in int,integer long,long
    public static $type$ abs($type$ x) {
        return x < 0 ? -x : x;
    }

    public static $type$ max($type$ a, $type$ b) {
        return a > b ? a : b;
    }

    public static $type$ min($type$ a, $type$ b) {
        return a < b ? a : b;
    }

    public static $type$ floorDiv($type$ a, $type$ b) {
        $type$ quotient = a / b;
        return (a ^ b) < 0 && quotient * b != a ? quotient - 1 : quotient;
    }

    public static $type$ floorMod($type$ a, $type$ b) {
        $type$ rest = a % b;
        return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
    }

    public static $type$ addExact($type$ a, $type$ b) {
        $type$ sum = a + b;
        return exact(sum, sum < a == b < 0);
    }

    public static $type$ subtractExact($type$ a, $type$ b) {
        $type$ difference = a - b;
        return exact(difference, difference > a == b < 0);
    }

    public static $type$ multiplyExact($type$ a, $type$ b) {
        $type$ product = a * b;
        return b == -1 ? negateExact(a) : exact(product, b == 0 || product / b == a);
    }

    public static $type$ incrementExact($type$ x) {
        return addExact(x, 1);
    }

    public static $type$ decrementExact($type$ x) {
        return subtractExact(x, 1);
    }

    public static $type$ negateExact($type$ x) {
        return subtractExact(0, x);
    }

    public static $type$ absExact($type$ x) {
        return x < 0 ? negateExact(x) : x;
    }

    private static $type$ exact($type$ result, boolean fits) {
        if (!fits) {
            throw new ArithmeticException("$name$ overflow");
        }
        return result;
    }
    //# end

    public static long floorDiv(long a, int b) {
        return floorDiv(a, (long) b);
    }

    public static int floorMod(long a, int b) {
        return (int) floorMod(a, (long) b);
    }

    public static long multiplyExact(long a, int b) {
        return multiplyExact(a, (long) b);
    }

    public static int toIntExact(long x) {
        return exact((int) x, (int) x == x);
    }

    public static long multiplyFull(int a, int b) {
        return (long) a * b;
    }

    public static long multiplyHigh(long a, long b) {
        long mask = 0xffffffffL;
        long upper = (a >> 32) * (b & mask) + ((a & mask) * (b & mask) >>> 32);
        long middle = (a & mask) * (b >> 32) + (upper & mask);
        return (a >> 32) * (b >> 32) + (upper >> 32) + (middle >> 32);
    }

    //# for type,Box,whole,Whole,fraction in float,Float,int,Integer,23 double,Double,long,Long,52
    public static $type$ abs($type$ x) {
        return x > 0 ? x : 0 - x;
    }

    public static $type$ max($type$ a, $type$ b) {
        return a > b || a != a || a == b && Native.$type$ToBits(b) < 0 ? a : b;
    }

    public static $type$ min($type$ a, $type$ b) {
        return a < b || a != a || a == b && Native.$type$ToBits(a) < 0 ? a : b;
    }

    public static $type$ signum($type$ x) {
        return x > 0 ? 1 : x < 0 ? -1 : x;
    }

    public static $whole$ round($type$ x) {
        double below = Native.floor(x);
        return ($whole$) (x - below >= 0.5 ? below + 1 : below);
    }

    public static $type$ copySign($type$ size, $type$ sign) {
        return Native.bitsTo$Box$(
                Native.$type$ToBits(size) & $Whole$.MAX_VALUE
                        | Native.$type$ToBits(sign) & $Whole$.MIN_VALUE);
    }

    public static int getExponent($type$ x) {
        return (int) (Native.$type$ToBits(x) << 1 >>> $fraction$ + 1) - $Box$.MAX_EXPONENT;
    }

    public static $type$ ulp($type$ x) {
        return $Box$.isFinite(x)
                ? scalb(($type$) 1, max(getExponent(x), $Box$.MIN_EXPONENT) - $fraction$)
                : abs(x);
    }

    public static $type$ nextUp($type$ x) {
        return x < $Box$.POSITIVE_INFINITY
                ? Native.bitsTo$Box$(Native.$type$ToBits(x + 0) + (x < 0 ? -1 : 1))
                : x;
    }

    public static $type$ nextDown($type$ x) {
        return -nextUp(-x);
    }

    public static $type$ nextAfter($type$ x, double toward) {
        return x < toward ? nextUp(x) : x > toward ? nextDown(x) : x != x ? x : ($type$) toward;
    }
    //# end

    public static float scalb(float x, int exponent) {
        return (float) scalb((double) x, exponent);
    }

    /** The odd part of the exponent goes first, so that only the last step can round. */
    public static double scalb(double x, int exponent) {
        int limited = max(-2200, min(2200, exponent));
        double result = x * powerOfTwo(limited % 512);
        for (int steps = abs(limited / 512); steps > 0; steps--) {
            result *= powerOfTwo(limited < 0 ? -512 : 512);
        }
        return result;
    }

    private static double powerOfTwo(int exponent) {
        return Native.bitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }
}
