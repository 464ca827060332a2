package java.lang;

import java.math.BigInteger;

/** Reads a floating-point literal, and rounds it correctly to 24 or 53 bits. */
final class FloatParser {
    private static final int EXPONENT_LIMIT = 100_000_000;

    private final String text;
    private final StringBuilder digits = new StringBuilder();
    private int position;
    private int end;

    /** The value is the digits times a power: of 10 for decimal digits, of 2 for hexadecimal. */
    private int exponent;

    private FloatParser(String text) {
        this.text = text.trim();
        end = this.text.length();
    }

    static double parseDouble(String text) {
        return new FloatParser(text).parse(53, -1074);
    }

    static float parseFloat(String text) {
        return (float) new FloatParser(text).parse(24, -149);
    }

    private double parse(int precision, int leastExponent) {
        if (end == 0) {
            throw new NumberFormatException("empty String");
        }
        int sign = readSign();
        if (text.substring(position).equals("NaN")) {
            return Double.NaN;
        }
        if (text.substring(position).equals("Infinity")) {
            return sign * Double.POSITIVE_INFINITY;
        }
        if ("fFdD".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        boolean hex = text.regionMatches(true, position, "0x", 0, 2);
        position += hex ? 2 : 0;
        readDigits(hex ? 16 : 10);
        if (accept(hex ? "pP" : "eE")) {
            readExponent();
        } else if (hex) {
            throw malformed();
        }
        if (position != end) {
            throw malformed();
        }
        if (digits.length() == 0) {
            return sign * 0.0;
        }
        if (hex) {
            return sign
                    * round(
                            new BigInteger(digits.toString(), 16),
                            BigInteger.ONE,
                            exponent,
                            precision,
                            leastExponent);
        }
        return sign * decimal(precision, leastExponent);
    }

    private boolean accept(String choices) {
        boolean found = position < end && choices.indexOf(text.charAt(position)) >= 0;
        position += found ? 1 : 0;
        return found;
    }

    private int readSign() {
        return accept("+-") && text.charAt(position - 1) == '-' ? -1 : 1;
    }

    private int digitHere(int radix) {
        return position < end && text.charAt(position) < 128
                ? Character.digit(text.charAt(position), radix)
                : -1;
    }

    private void readDigits(int radix) {
        int start = position;
        int points = 0;
        while (true) {
            int digit = digitHere(radix);
            if (digit >= 0) {
                if (digit > 0 || digits.length() > 0) {
                    digits.append(text.charAt(position));
                }
                exponent -= radix == 16 ? 4 * points : points;
                position++;
            } else if (!accept(".")) {
                break;
            } else if (++points > 1) {
                throw new NumberFormatException("multiple points");
            }
        }
        if (position - start == points) {
            throw malformed();
        }
    }

    private void readExponent() {
        int sign = readSign();
        if (digitHere(10) < 0) {
            throw malformed();
        }
        int value = 0;
        for (; digitHere(10) >= 0; position++) {
            value = Math.min(value * 10 + digitHere(10), EXPONENT_LIMIT);
        }
        exponent += sign * value;
    }

    private double decimal(int precision, int leastExponent) {
        int magnitude = exponent + digits.length();
        if (magnitude > 310 || magnitude < -326) {
            return magnitude > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        int scale = Math.abs(exponent);
        // Where both operands are exact in the type, one operation rounds once and so correctly.
        if (precision == 53
                ? digits.length() <= 15 && scale <= 22
                : digits.length() <= 7 && scale <= 10) {
            double power = 1;
            for (int i = 0; i < scale; i++) {
                power *= 10;
            }
            double value = Long.parseLong(digits.toString());
            return exponent < 0 ? value / power : value * power;
        }
        BigInteger value = new BigInteger(digits.toString());
        BigInteger fives = BigInteger.valueOf(5).pow(scale);
        if (exponent < 0) {
            return round(value, fives, exponent, precision, leastExponent);
        }
        return round(value.multiply(fives), BigInteger.ONE, exponent, precision, leastExponent);
    }

    /** The nearest value to top / bottom * 2^twos, with ties to even. */
    private static double round(
            BigInteger top, BigInteger bottom, int twos, int precision, int leastExponent) {
        int shift = precision + 2 - top.bitLength() + bottom.bitLength();
        BigInteger[] division =
                top.shiftLeft(Math.max(shift, 0))
                        .divideAndRemainder(bottom.shiftLeft(Math.max(-shift, 0)));
        long quotient = division[0].longValue() | division[1].signum();
        int unit = twos - shift;
        int dropped = Math.max(division[0].bitLength() - precision, leastExponent - unit);
        if (dropped > 62) {
            return 0;
        }
        long rounded = quotient + (1L << dropped - 1) - 1 + (quotient >> dropped & 1) >> dropped;
        return Math.scalb((double) rounded, unit + dropped);
    }

    private NumberFormatException malformed() {
        return Digits.malformed(text, 10);
    }
}
