package java.math;

public class BigDecimal extends Number implements Comparable<BigDecimal> {
    public static final BigDecimal ZERO = valueOf(0);
    public static final BigDecimal ONE = valueOf(1);
    public static final BigDecimal TEN = valueOf(10);

    private final BigInteger unscaled;
    private final int scale;

    public BigDecimal(BigInteger unscaled, int scale) {
        this.unscaled = unscaled;
        this.scale = scale;
    }

    private BigDecimal(BigDecimal same) {
        this(same.unscaled, same.scale);
    }

    public BigDecimal(BigInteger value) {
        this(value, 0);
    }

    public BigDecimal(int value) {
        this((long) value);
    }

    public BigDecimal(long value) {
        this(BigInteger.valueOf(value));
    }

    public BigDecimal(double value) {
        this(exactly(value));
    }

    public BigDecimal(double value, MathContext context) {
        this(exactly(value).round(context));
    }

    public BigDecimal(int value, MathContext context) {
        this(valueOf(value).round(context));
    }

    public BigDecimal(long value, MathContext context) {
        this(valueOf(value).round(context));
    }

    public BigDecimal(BigInteger value, MathContext context) {
        this(new BigDecimal(value).round(context));
    }

    public BigDecimal(String text, MathContext context) {
        this(new BigDecimal(text).round(context));
    }

    public BigDecimal(String text) {
        int marker = text.toUpperCase().indexOf('E');
        String number = marker < 0 ? text : text.substring(0, marker);
        int point = number.indexOf('.');
        unscaled =
                new BigInteger(
                        point < 0
                                ? number
                                : number.substring(0, point) + number.substring(point + 1));
        scale =
                (point < 0 ? 0 : number.length() - point - 1)
                        - (marker < 0 ? 0 : Integer.parseInt(text.substring(marker + 1)));
    }

    private static BigDecimal exactly(double value) {
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("Infinite or NaN");
        }
        int twos = Math.getExponent(value) - 52;
        BigInteger whole = BigInteger.valueOf((long) Math.scalb(value, -twos));
        if (twos >= 0) {
            return new BigDecimal(whole.shiftLeft(twos));
        }
        return new BigDecimal(whole.multiply(BigInteger.valueOf(5).pow(-twos)), -twos).stripTo(0);
    }

    public static BigDecimal valueOf(long value) {
        return new BigDecimal(value);
    }

    public static BigDecimal valueOf(long unscaled, int scale) {
        return new BigDecimal(BigInteger.valueOf(unscaled), scale);
    }

    public static BigDecimal valueOf(double value) {
        return new BigDecimal(Double.toString(value));
    }

    private static BigInteger timesTens(BigInteger value, int tens) {
        return tens <= 0 ? value : value.multiply(BigInteger.TEN.pow(tens));
    }

    public BigInteger unscaledValue() {
        return unscaled;
    }

    public int scale() {
        return scale;
    }

    public int precision() {
        return unscaled.abs().toString().length();
    }

    public int signum() {
        return unscaled.signum();
    }

    public BigDecimal negate() {
        return new BigDecimal(unscaled.negate(), scale);
    }

    public BigDecimal plus() {
        return this;
    }

    public BigDecimal abs() {
        return signum() < 0 ? negate() : this;
    }

    public BigDecimal add(BigDecimal other) {
        return new BigDecimal(
                timesTens(unscaled, other.scale - scale)
                        .add(timesTens(other.unscaled, scale - other.scale)),
                Math.max(scale, other.scale));
    }

    public BigDecimal subtract(BigDecimal other) {
        return add(other.negate());
    }

    public BigDecimal multiply(BigDecimal other) {
        return new BigDecimal(unscaled.multiply(other.unscaled), scale + other.scale);
    }

    public BigDecimal pow(int exponent) {
        return new BigDecimal(unscaled.pow(exponent), scale * exponent);
    }

    public BigDecimal add(BigDecimal other, MathContext context) {
        return add(other).round(context);
    }

    public BigDecimal subtract(BigDecimal other, MathContext context) {
        return subtract(other).round(context);
    }

    public BigDecimal multiply(BigDecimal other, MathContext context) {
        return multiply(other).round(context);
    }

    public BigDecimal pow(int exponent, MathContext context) {
        return exponent < 0 ? ONE.divide(pow(-exponent), context) : pow(exponent).round(context);
    }

    public BigDecimal divide(BigDecimal divisor, int newScale, RoundingMode mode) {
        if (divisor.signum() == 0) {
            throw new ArithmeticException("/ by zero");
        }
        int tens = newScale - scale + divisor.scale;
        BigInteger bottom = timesTens(divisor.unscaled, -tens);
        BigInteger[] division = timesTens(unscaled, tens).divideAndRemainder(bottom);
        int sign = signum() * divisor.signum();
        boolean away =
                division[1].signum() != 0
                        && roundsAway(
                                mode,
                                sign,
                                division[1].abs().shiftLeft(1).compareTo(bottom.abs()),
                                division[0].testBit(0));
        return new BigDecimal(
                away ? division[0].add(BigInteger.valueOf(sign)) : division[0], newScale);
    }

    private static boolean roundsAway(RoundingMode mode, int sign, int pastHalf, boolean odd) {
        switch (mode) {
            case UP:
                return true;
            case DOWN:
                return false;
            case CEILING:
                return sign > 0;
            case FLOOR:
                return sign < 0;
            case HALF_UP:
                return pastHalf >= 0;
            case HALF_DOWN:
                return pastHalf > 0;
            case HALF_EVEN:
                return pastHalf > 0 || pastHalf == 0 && odd;
            default:
                throw new ArithmeticException("Rounding necessary");
        }
    }

    public BigDecimal divide(BigDecimal divisor, int newScale, int mode) {
        return divide(divisor, newScale, RoundingMode.valueOf(mode));
    }

    public BigDecimal divide(BigDecimal divisor, int mode) {
        return divide(divisor, scale, mode);
    }

    public BigDecimal divide(BigDecimal divisor, RoundingMode mode) {
        return divide(divisor, scale, mode);
    }

    public BigDecimal divide(BigDecimal divisor) {
        return divide(divisor, MathContext.UNLIMITED);
    }

    public BigDecimal divide(BigDecimal divisor, MathContext context) {
        if (divisor.signum() == 0) {
            throw new ArithmeticException(
                    signum() == 0 ? "Division undefined" : "Division by zero");
        }
        int preferred = scale - divisor.scale;
        int digits =
                context.getPrecision() > 0
                        ? context.getPrecision() + 1
                        : precision() + 4 * divisor.precision();
        BigDecimal quotient =
                divide(
                        divisor,
                        preferred + digits - precision() + divisor.precision(),
                        RoundingMode.DOWN);
        boolean exact = quotient.multiply(divisor).compareTo(this) == 0;
        if (!exact && context.getPrecision() == 0) {
            throw new ArithmeticException(
                    "Non-terminating decimal expansion; no exact representable decimal result.");
        }
        return quotient.finish(exact, preferred, context);
    }

    public BigDecimal sqrt(MathContext context) {
        if (signum() < 0) {
            throw new ArithmeticException("Attempted square root of negative BigDecimal");
        }
        int tens = 2 * (context.getPrecision() + 1) + (scale & 1);
        BigDecimal root = new BigDecimal(timesTens(unscaled, tens).sqrt(), (scale + tens) / 2);
        return root.finish(root.multiply(root).compareTo(this) == 0, scale / 2, context)
                .stripTo(scale / 2);
    }

    /** Rounds a truncated result with spare digits. A further digit stands for what was cut off. */
    private BigDecimal finish(boolean exact, int preferredScale, MathContext context) {
        return (exact ? stripTo(preferredScale) : add(valueOf(signum(), scale + 1))).round(context);
    }

    public BigDecimal divideToIntegralValue(BigDecimal divisor) {
        BigDecimal whole = divide(divisor, 0, RoundingMode.DOWN);
        int preferred = scale - divisor.scale;
        return preferred > 0 ? whole.setScale(preferred) : whole.stripTo(preferred);
    }

    public BigDecimal remainder(BigDecimal divisor) {
        return subtract(divideToIntegralValue(divisor).multiply(divisor));
    }

    public BigDecimal[] divideAndRemainder(BigDecimal divisor) {
        return new BigDecimal[] {divideToIntegralValue(divisor), remainder(divisor)};
    }

    public BigDecimal setScale(int newScale, RoundingMode mode) {
        return divide(ONE, newScale, mode);
    }

    public BigDecimal setScale(int newScale, int mode) {
        return divide(ONE, newScale, mode);
    }

    public BigDecimal setScale(int newScale) {
        return setScale(newScale, RoundingMode.UNNECESSARY);
    }

    public BigDecimal round(MathContext context) {
        int excess = context.getPrecision() == 0 ? 0 : precision() - context.getPrecision();
        return excess <= 0
                ? this
                : setScale(scale - excess, context.getRoundingMode()).round(context);
    }

    private BigDecimal stripTo(int leastScale) {
        BigInteger rest = unscaled;
        int newScale = rest.signum() == 0 ? leastScale : scale;
        for (; newScale > leastScale && rest.remainder(BigInteger.TEN).signum() == 0; newScale--) {
            rest = rest.divide(BigInteger.TEN);
        }
        return new BigDecimal(rest, newScale);
    }

    public BigDecimal stripTrailingZeros() {
        return signum() == 0 ? ZERO : stripTo(Integer.MIN_VALUE);
    }

    public BigDecimal scaleByPowerOfTen(int tens) {
        return new BigDecimal(unscaled, scale - tens);
    }

    public BigDecimal movePointLeft(int places) {
        return movePointRight(-places);
    }

    public BigDecimal movePointRight(int places) {
        return scaleByPowerOfTen(places).setScale(Math.max(scale - places, 0));
    }

    public BigDecimal ulp() {
        return valueOf(1, scale);
    }

    public int compareTo(BigDecimal other) {
        return subtract(other).signum();
    }

    public BigDecimal min(BigDecimal other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public BigDecimal max(BigDecimal other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public boolean equals(Object other) {
        return other instanceof BigDecimal that
                && scale == that.scale
                && unscaled.equals(that.unscaled);
    }

    public int hashCode() {
        return 31 * unscaled.hashCode() + scale;
    }

    public BigInteger toBigInteger() {
        return setScale(0, RoundingMode.DOWN).unscaled;
    }

    public BigInteger toBigIntegerExact() {
        return setScale(0).unscaled;
    }

    public int intValue() {
        return toBigInteger().intValue();
    }

    public long longValue() {
        return toBigInteger().longValue();
    }

    public int intValueExact() {
        return toBigIntegerExact().intValueExact();
    }

    public long longValueExact() {
        return toBigIntegerExact().longValueExact();
    }

    public float floatValue() {
        return Float.parseFloat(toString());
    }

    public double doubleValue() {
        return Double.parseDouble(toString());
    }

    public String toPlainString() {
        if (scale <= 0) {
            return timesTens(unscaled, -scale).toString();
        }
        String digits = "0".repeat(Math.max(scale + 1 - precision(), 0)) + unscaled.abs();
        int point = digits.length() - scale;
        return (signum() < 0 ? "-" : "")
                + digits.substring(0, point)
                + "."
                + digits.substring(point);
    }

    public String toString() {
        int exponent = precision() - 1 - scale;
        if (scale >= 0 && exponent >= -6) {
            return toPlainString();
        }
        return scaleByPowerOfTen(-exponent).toPlainString()
                + (exponent > 0 ? "E+" : "E")
                + exponent;
    }
}
