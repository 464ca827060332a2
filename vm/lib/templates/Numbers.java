// The boxes of the six numeric types.

//# for Box,type,Type,bits,min,max in
//#     Byte,byte,Byte,8,-0x80,0x7f
//#     Short,short,Short,16,-0x8000,0x7fff
//#     Integer,int,Int,32,0x80000000,0x7fffffff
//#     Long,long,Long,64,0x8000000000000000L,0x7fffffffffffffffL
//#     Float,float,Float,32,0x1p-149f,0x1.fffffep127f
//#     Double,double,Double,64,0x1p-1074,0x1.fffffffffffffp1023
//# file java/lang/$Box$.java
package java.lang;

import jem.Decimal;
import jem.vm.Native;

public final class $Box$ extends Number implements Comparable<$Box$> {
    public static final $type$ MIN_VALUE = $min$;
    public static final $type$ MAX_VALUE = $max$;
    public static final int SIZE = $bits$;
    public static final int BYTES = SIZE / 8;
    public static final Class<$Box$> TYPE = Primitives.named("$type$");

    private final $type$ value;

    public $Box$($type$ value) {
        this.value = value;
    }

    public $Box$(String text) {
        value = parse$Type$(text);
    }

    public static $Box$ valueOf(String text) {
        return valueOf(parse$Type$(text));
    }

    public int intValue() {
        return (int) value;
    }

    public long longValue() {
        return (long) value;
    }

    public float floatValue() {
        return (float) value;
    }

    public double doubleValue() {
        return (double) value;
    }

    public int compareTo($Box$ other) {
        //# if $type$ in int long
        return value < other.value ? -1 : value == other.value ? 0 : 1;
        //# fi
        //# if $type$ in byte short float double
        return compare(value, other.value);
        //# fi
    }

    public String toString() {
        return toString(value);
    }

    //# if $type$ in byte short int long
    private static $Box$[] small;

    public static $Box$ valueOf($type$ value) {
        int index = (int) value + 128;
        if (index >>> 8 != 0 || (int) value != value) {
            return new $Box$(value);
        }
        if (small == null) {
            small = new $Box$[256];
        }
        $Box$ box = small[index];
        if (box == null) {
            box = new $Box$(value);
            small[index] = box;
        }
        return box;
    }

    public static $Box$ valueOf(String text, int radix) {
        return valueOf(parse$Type$(text, radix));
    }

    public static $type$ parse$Type$(String text) {
        return parse$Type$(text, 10);
    }

    public static $Box$ decode(String text) {
        if (text.isEmpty()) {
            throw new NumberFormatException("Zero length string");
        }
        int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int start = sign;
        int radix = 16;
        if (text.regionMatches(true, sign, "0x", 0, 2)) {
            start += 2;
        } else if (text.startsWith("#", sign)) {
            start++;
        } else {
            radix = text.startsWith("0", sign) ? 8 : 10;
        }
        if (text.startsWith("-", start) || text.startsWith("+", start)) {
            throw new NumberFormatException("Sign character in wrong position");
        }
        return valueOf(text.substring(0, sign) + text.substring(start), radix);
    }

    public boolean equals(Object other) {
        return other instanceof $Box$ && (($Box$) other).value == value;
    }
    //# fi

    //# if $type$ in byte short int
    public static int hashCode($type$ value) {
        return value;
    }

    public int hashCode() {
        return value;
    }
    //# fi

    //# if $type$ in long float double
    public int hashCode() {
        return hashCode(value);
    }
    //# fi

    //# if $type$ in int long float double
    public static $type$ sum($type$ a, $type$ b) {
        return a + b;
    }

    public static $type$ max($type$ a, $type$ b) {
        return Math.max(a, b);
    }

    public static $type$ min($type$ a, $type$ b) {
        return Math.min(a, b);
    }
    //# fi

    //# if $type$ in byte short
    public static $type$ parse$Type$(String text, int radix) {
        int value = Integer.parseInt(text, radix);
        if (value != ($type$) value) {
            throw new NumberFormatException(
                    "Value out of range. Value:\"" + text + "\" Radix:" + radix);
        }
        return ($type$) value;
    }

    public static String toString($type$ value) {
        return Integer.toString(value);
    }

    public static int compare($type$ a, $type$ b) {
        return a - b;
    }

    public static int compareUnsigned($type$ a, $type$ b) {
        return toUnsignedInt(a) - toUnsignedInt(b);
    }

    public static int toUnsignedInt($type$ value) {
        return value & (1 << SIZE) - 1;
    }

    public static long toUnsignedLong($type$ value) {
        return toUnsignedInt(value);
    }
    //# fi

    //# if $type$ in short
    public static short reverseBytes(short value) {
        return (short) (value << 8 | value >> 8 & 0xff);
    }
    //# fi

    //# if $type$ in int long
    public static $type$ parse$Type$(String text, int radix) {
        int start = Digits.start(text, radix);
        char[] chars = text.value();
        boolean negative = chars[0] == '-';
        // The sum is kept negative, because that range is the larger one.
        $type$ limit = negative ? MIN_VALUE : -MAX_VALUE;
        $type$ limitBeforeDigit = limit / radix;
        $type$ sum = 0;
        for (int i = start; i < chars.length; i++) {
            int digit = chars[i] <= '9' ? chars[i] - '0' : Character.digit(chars[i], radix);
            if (digit < 0
                    || digit >= radix
                    || sum < limitBeforeDigit
                    || sum * radix < limit + digit) {
                throw Digits.malformed(text, radix);
            }
            sum = sum * radix - digit;
        }
        return negative ? sum : -sum;
    }

    public static $type$ parse$Type$(CharSequence text, int start, int end, int radix) {
        return parse$Type$(text.subSequence(start, end).toString(), radix);
    }

    public static $type$ parseUnsigned$Type$(String text) {
        return parseUnsigned$Type$(text, 10);
    }

    public static $type$ parseUnsigned$Type$(String text, int radix) {
        return ($type$) Digits.parseUnsigned(text, radix, "$type$", SIZE);
    }

    public static $Box$ get$Box$(String property) {
        String text = System.getProperty(property);
        return text == null ? null : decode(text);
    }

    public static $Box$ get$Box$(String property, $type$ otherwise) {
        $Box$ value = get$Box$(property);
        return value == null ? valueOf(otherwise) : value;
    }

    public static String toString($type$ value) {
        char[] text = new char[Digits.count(value)];
        Digits.write(value, text, text.length);
        return new String(text, true);
    }

    public static String toString($type$ value, int radix) {
        return value < 0
                ? "-".concat(toUnsignedString(-value, radix))
                : toUnsignedString(value, radix);
    }

    public static String toUnsignedString($type$ value) {
        return toUnsignedString(value, 10);
    }

    public static String toUnsignedString($type$ value, int radix) {
        int base = radix < Character.MIN_RADIX || radix > Character.MAX_RADIX ? 10 : radix;
        char[] text = new char[SIZE];
        int start = SIZE;
        do {
            $type$ rest = divideUnsigned(value, base);
            text[--start] = Character.forDigit((int) value - (int) rest * base, base);
            value = rest;
        } while (value != 0);
        return new String(text, start, SIZE - start);
    }

    public static String toHexString($type$ value) {
        return toBitGroups(value, 4);
    }

    public static String toOctalString($type$ value) {
        return toBitGroups(value, 3);
    }

    public static String toBinaryString($type$ value) {
        return toBitGroups(value, 1);
    }

    private static String toBitGroups($type$ value, int width) {
        char[] text = new char[(SIZE - numberOfLeadingZeros(value | 1) + width - 1) / width];
        for (int i = text.length - 1; i >= 0; i--) {
            int digit = (int) value & (1 << width) - 1;
            text[i] = (char) (digit < 10 ? '0' + digit : 'a' - 10 + digit);
            value >>>= width;
        }
        return new String(text, true);
    }

    public static int compare($type$ a, $type$ b) {
        return a < b ? -1 : a == b ? 0 : 1;
    }

    public static int compareUnsigned($type$ a, $type$ b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static $type$ divideUnsigned($type$ a, $type$ b) {
        if ((a | b) >= 0) {
            return a / b;
        }
        $type$ estimate = b < 0 ? 0 : (a >>> 1) / b << 1;
        return compareUnsigned(a - estimate * b, b) >= 0 ? estimate + 1 : estimate;
    }

    public static $type$ remainderUnsigned($type$ a, $type$ b) {
        return a - divideUnsigned(a, b) * b;
    }

    public static int signum($type$ value) {
        return compare(value, 0);
    }

    public static $type$ lowestOneBit($type$ value) {
        return value & -value;
    }

    public static $type$ highestOneBit($type$ value) {
        return value & MIN_VALUE >>> numberOfLeadingZeros(value);
    }

    public static int numberOfTrailingZeros($type$ value) {
        return bitCount(~value & value - 1);
    }

    public static $type$ rotateLeft($type$ value, int distance) {
        return value << distance | value >>> -distance;
    }

    public static $type$ rotateRight($type$ value, int distance) {
        return value >>> distance | value << -distance;
    }
    //# fi

    //# if $type$ in int
    public static long toUnsignedLong(int value) {
        return value & 0xffffffffL;
    }

    public static int bitCount(int value) {
        int pairs = (value & 0x55555555) + (value >>> 1 & 0x55555555);
        int nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
        return (nibbles + (nibbles >>> 4) & 0x0f0f0f0f) * 0x01010101 >>> 24;
    }

    public static int numberOfLeadingZeros(int value) {
        int count = 32;
        for (int step = 16; step > 0; step >>= 1) {
            if (value >>> step != 0) {
                value >>>= step;
                count -= step;
            }
        }
        return count - value;
    }

    public static int reverseBytes(int value) {
        return value >>> 24 | value >> 8 & 0xff00 | value << 8 & 0xff0000 | value << 24;
    }

    public static int reverse(int value) {
        int reversed = 0;
        for (int i = 0; i < SIZE; i++) {
            reversed = reversed << 1 | value >>> i & 1;
        }
        return reversed;
    }
    //# fi

    //# if $type$ in long
    public static int hashCode(long value) {
        return (int) value ^ high(value);
    }

    public static int bitCount(long value) {
        return Integer.bitCount((int) value) + Integer.bitCount(high(value));
    }

    public static int numberOfLeadingZeros(long value) {
        int high = high(value);
        return high != 0
                ? Integer.numberOfLeadingZeros(high)
                : 32 + Integer.numberOfLeadingZeros((int) value);
    }

    public static long reverseBytes(long value) {
        return join(Integer.reverseBytes((int) value), Integer.reverseBytes(high(value)));
    }

    public static long reverse(long value) {
        return join(Integer.reverse((int) value), Integer.reverse(high(value)));
    }

    private static int high(long value) {
        return (int) (value >>> 32);
    }

    private static long join(int high, int low) {
        return (long) high << 32 | low & 0xffffffffL;
    }
    //# fi

    //# if $type$ in float double
    public static final $type$ POSITIVE_INFINITY = 1.0f / 0;
    public static final $type$ NEGATIVE_INFINITY = -1.0f / 0;
    public static final $type$ NaN = 0.0f / 0;

    public static $Box$ valueOf($type$ value) {
        return new $Box$(value);
    }

    public static $type$ parse$Type$(String text) {
        return FloatParser.parse$Type$(text);
    }

    public static String toString($type$ value) {
        return isFinite(value)
                ? new Decimal(value).toString()
                : value > 0 ? "Infinity" : value < 0 ? "-Infinity" : "NaN";
    }

    public static boolean isNaN($type$ value) {
        return value != value;
    }

    public static boolean isInfinite($type$ value) {
        return value > MAX_VALUE || value < -MAX_VALUE;
    }

    public static boolean isFinite($type$ value) {
        return value <= MAX_VALUE && value >= -MAX_VALUE;
    }

    public static int compare($type$ a, $type$ b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(bits(a), bits(b));
    }

    public boolean isNaN() {
        return value != value;
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public boolean equals(Object other) {
        return other instanceof $Box$ && bits((($Box$) other).value) == bits(value);
    }
    //# fi

    //# if $type$ in float
    public static final float MIN_NORMAL = 0x1p-126f;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;

    public Float(double value) {
        this.value = (float) value;
    }

    public static int floatToRawIntBits(float value) {
        return Native.floatToBits(value);
    }

    public static int floatToIntBits(float value) {
        return bits(value);
    }

    public static float intBitsToFloat(int bits) {
        return Native.bitsToFloat(bits);
    }

    public static int hashCode(float value) {
        return bits(value);
    }

    public static String toHexString(float value) {
        boolean subnormal = value != 0 && Math.abs(value) < MIN_NORMAL;
        return subnormal
                ? Double.toHexString(value * 0x1p-896).replace("p-1022", "p-126")
                : Double.toHexString(value);
    }

    private static int bits(float value) {
        return value != value ? 0x7fc00000 : Native.floatToBits(value);
    }
    //# fi

    //# if $type$ in double
    public static final double MIN_NORMAL = 0x1p-1022;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;

    public static long doubleToRawLongBits(double value) {
        return Native.doubleToBits(value);
    }

    public static long doubleToLongBits(double value) {
        return bits(value);
    }

    public static double longBitsToDouble(long bits) {
        return Native.bitsToDouble(bits);
    }

    public static int hashCode(double value) {
        return Long.hashCode(bits(value));
    }

    public static String toHexString(double value) {
        if (!isFinite(value)) {
            return toString(value);
        }
        long bits = bits(value);
        int end = 1 + Math.max(1, 13 - Long.numberOfTrailingZeros(bits) / 4);
        String fraction = Long.toHexString(bits & (1L << 52) - 1 | 1L << 52).substring(1, end);
        int exponent = Math.getExponent(value);
        return (bits < 0 ? "-0x" : "0x")
                + (exponent < MIN_EXPONENT ? "0." : "1.")
                + fraction
                + "p"
                + (value == 0 ? 0 : Math.max(exponent, MIN_EXPONENT));
    }

    private static long bits(double value) {
        return value != value ? 0x7ff8000000000000L : Native.doubleToBits(value);
    }
    //# fi
}
//# end
