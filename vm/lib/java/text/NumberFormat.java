package java.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** As in the United States. */
public abstract class NumberFormat {
    int minimumIntegerDigits;
    int minimumFractionDigits;
    int maximumFractionDigits;
    boolean groupingUsed;
    RoundingMode roundingMode = RoundingMode.HALF_EVEN;

    NumberFormat() {}

    public static NumberFormat getInstance() {
        return new DecimalFormat();
    }

    public static NumberFormat getInstance(Locale locale) {
        return getInstance();
    }

    public static NumberFormat getNumberInstance() {
        return getInstance();
    }

    public static NumberFormat getNumberInstance(Locale locale) {
        return getInstance();
    }

    public static NumberFormat getIntegerInstance() {
        return new DecimalFormat("#,##0");
    }

    public static NumberFormat getIntegerInstance(Locale locale) {
        return getIntegerInstance();
    }

    public static NumberFormat getPercentInstance() {
        return new DecimalFormat("#,##0%");
    }

    public static NumberFormat getPercentInstance(Locale locale) {
        return getPercentInstance();
    }

    public static NumberFormat getCurrencyInstance() {
        return new DecimalFormat("$#,##0.00");
    }

    public static NumberFormat getCurrencyInstance(Locale locale) {
        return getCurrencyInstance();
    }

    public abstract String format(Object number);

    public final String format(long number) {
        return format(BigDecimal.valueOf(number));
    }

    public final String format(double number) {
        return format((Object) number);
    }

    public void setMinimumIntegerDigits(int digits) {
        minimumIntegerDigits = digits;
    }

    public void setMinimumFractionDigits(int digits) {
        minimumFractionDigits = digits;
        maximumFractionDigits = Math.max(digits, maximumFractionDigits);
    }

    public void setMaximumFractionDigits(int digits) {
        maximumFractionDigits = digits;
        minimumFractionDigits = Math.min(digits, minimumFractionDigits);
    }

    public void setGroupingUsed(boolean used) {
        groupingUsed = used;
    }

    public void setRoundingMode(RoundingMode mode) {
        roundingMode = mode;
    }
}
