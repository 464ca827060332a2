package java.lang;

/** Integers to and from text. Longs are cut into ints, which the hardware divides. */
final class Digits {
    private static final int BILLION = 1_000_000_000;

    private Digits() {}

    /** The length of the decimal form, with its sign. */
    static int count(int value) {
        int count = value < 0 ? 2 : 1;
        int negated = value < 0 ? value : -value;
        for (int bound = -10; negated <= bound; bound *= 10) {
            count++;
            if (bound == -BILLION) {
                break;
            }
        }
        return count;
    }

    static int count(long value) {
        return (int) value == value ? count((int) value) : 9 + count(value / BILLION);
    }

    /** Writes the decimal form so that it ends before {@code end}, and returns its start. */
    static int write(int value, char[] text, int end) {
        int negated = value < 0 ? value : -value;
        while (negated < -9) {
            // A division takes 34 cycles; the reciprocal is exact for 16 bits.
            int rest = negated > -0x10000 ? -(-negated * 52429 >>> 19) : negated / 10;
            text[--end] = (char) ('0' + rest * 10 - negated);
            negated = rest;
        }
        text[--end] = (char) ('0' - negated);
        if (value < 0) {
            text[--end] = '-';
        }
        return end;
    }

    static void write(long value, char[] text, int end) {
        if ((int) value == value) {
            write((int) value, text, end);
            return;
        }
        long high = value / BILLION;
        int start = write(Math.abs((int) value - (int) high * BILLION), text, end);
        while (start > end - 9) {
            text[--start] = '0';
        }
        write(high, text, start);
    }

    /** Checks the arguments of a parse, and returns the index of the first digit. */
    static int start(String text, int radix) {
        if (text == null) {
            throw new NumberFormatException("Cannot parse null string");
        }
        if (radix < Character.MIN_RADIX) {
            throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        }
        if (radix > Character.MAX_RADIX) {
            throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
        }
        char[] chars = text.value();
        int start = chars.length > 0 && (chars[0] == '-' || chars[0] == '+') ? 1 : 0;
        if (start == chars.length) {
            throw malformed(text, radix);
        }
        return start;
    }

    static long parseUnsigned(String text, int radix, String type, int bits) {
        int start = start(text, radix);
        if (text.charAt(0) == '-') {
            throw new NumberFormatException(
                    "Illegal leading minus sign on unsigned string " + text + ".");
        }
        long sum = 0;
        for (int i = start; i < text.length(); i++) {
            int digit = Character.digit(text.charAt(i), radix);
            if (digit < 0) {
                throw malformed(text, radix);
            }
            if (Long.compareUnsigned(sum, Long.divideUnsigned((-1L >>> -bits) - digit, radix))
                    > 0) {
                throw new NumberFormatException(
                        "String value " + text + " exceeds range of unsigned " + type + ".");
            }
            sum = sum * radix + digit;
        }
        return sum;
    }

    static NumberFormatException malformed(String text, int radix) {
        return new NumberFormatException(
                "For input string: \"" + text + (radix == 10 ? "\"" : "\" under radix " + radix));
    }
}
