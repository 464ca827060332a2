package java.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats, and does not parse. Scientific patterns always have one digit before the point. */
public class DecimalFormat extends NumberFormat {
    private static final String NUMBER_PART = "([^#0,.]*)([#0,]*)(?:\\.([#0]*))?(?:E(0+))?(.*)";

    private String[] prefixes;
    private String[] suffixes;
    private int groupSize;
    private int exponentDigits;
    private int multiplier;

    public DecimalFormat() {
        this("#,##0.###");
    }

    public DecimalFormat(String pattern) {
        applyPattern(pattern);
    }

    private static Matcher parts(String pattern) {
        Matcher parts = Pattern.compile(NUMBER_PART).matcher(pattern.replace("'", ""));
        if (!parts.matches()) {
            throw new IllegalArgumentException("Malformed pattern \"" + pattern + '"');
        }
        return parts;
    }

    public void applyPattern(String pattern) {
        String[] signs = pattern.split(";");
        Matcher positive = parts(signs[0]);
        Matcher negative = parts(signs.length > 1 ? signs[1] : "-" + signs[0]);
        prefixes = new String[] {positive.group(1), negative.group(1)};
        suffixes = new String[] {positive.group(5), negative.group(5)};
        multiplier = signs[0].replace("'%'", "").contains("%") ? 100 : 1;
        String whole = positive.group(2);
        String fraction = Objects.toString(positive.group(3), "");
        groupingUsed = whole.contains(",");
        groupSize = groupingUsed ? whole.length() - whole.lastIndexOf(',') - 1 : 0;
        minimumFractionDigits = fraction.lastIndexOf('0') + 1;
        maximumFractionDigits = fraction.length();
        minimumIntegerDigits =
                minimumFractionDigits == 0 && whole.endsWith("#")
                        ? 1
                        : whole.length() - whole.replace("0", "").length();
        exponentDigits = Objects.toString(positive.group(4), "").length();
    }

    public String format(Object number) {
        if (number instanceof Double || number instanceof Float) {
            return formatDouble(((Number) number).doubleValue() * multiplier);
        }
        if (!(number instanceof Number)) {
            throw new IllegalArgumentException("Cannot format given Object as a Number");
        }
        BigDecimal value =
                new BigDecimal(number.toString()).multiply(BigDecimal.valueOf(multiplier));
        return withSign(value.signum() < 0, digits(value, value));
    }

    private String formatDouble(double value) {
        if (value != value) {
            return "NaN";
        }
        return withSign(
                Double.compare(value, 0) < 0,
                Double.isInfinite(value)
                        ? "∞"
                        : digits(
                                BigDecimal.valueOf(value).stripTrailingZeros(),
                                new BigDecimal(value)));
    }

    private String withSign(boolean negative, String digits) {
        return prefixes[negative ? 1 : 0] + digits + suffixes[negative ? 1 : 0];
    }

    /**
     * A double shows its shortest digits if they fit, and is otherwise rounded from its exact
     * value.
     */
    private String digits(BigDecimal shortest, BigDecimal exact) {
        if (exponentDigits == 0) {
            return plain(shortest.scale() <= maximumFractionDigits ? shortest : exact);
        }
        MathContext context = new MathContext(maximumFractionDigits + 1, roundingMode);
        BigDecimal rounded =
                shortest.precision() <= context.getPrecision() ? shortest : exact.round(context);
        int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        return plain(rounded.scaleByPowerOfTen(-exponent))
                + (exponent < 0 ? "E-" : "E")
                + padded(Integer.toString(Math.abs(exponent)), exponentDigits);
    }

    private static String padded(String digits, int length) {
        return "0".repeat(Math.max(length - digits.length(), 0)) + digits;
    }

    private String plain(BigDecimal value) {
        BigInteger scaled =
                value.setScale(maximumFractionDigits, roundingMode).unscaledValue().abs();
        StringBuilder text =
                new StringBuilder(
                        padded(
                                scaled.signum() == 0 ? "" : scaled.toString(),
                                minimumIntegerDigits + maximumFractionDigits));
        int point = text.length() - maximumFractionDigits;
        while (text.length() > point + minimumFractionDigits
                && text.charAt(text.length() - 1) == '0') {
            text.setLength(text.length() - 1);
        }
        if (text.length() > point) {
            text.insert(point, '.');
        }
        for (int i = point - groupSize; groupingUsed && groupSize > 0 && i > 0; i -= groupSize) {
            text.insert(i, ',');
        }
        return text.length() == 0 ? "0" : text.toString();
    }
}
