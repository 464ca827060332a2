import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;

/**
 * Math's elementary functions against series in BigDecimal. HotSpot's own results are not exact
 * either, so this prints only whether nearly all are the correctly rounded ones.
 */
public class Rounding {
    static final MathContext DIGITS = new MathContext(24);
    static final int TERMS = 30;

    public static void main(String[] arguments) {
        Random random = new Random(1);
        int rounds = Show.rounds(arguments, 12);
        int misses = 0;
        for (int i = 0; i < rounds; i++) {
            double x = random.nextInt(1, 4096) / 2048.0;
            BigDecimal[] parts = series(new BigDecimal(x));
            BigDecimal exp = parts[0].add(parts[1]).add(parts[2]).add(parts[3]);
            BigDecimal sin = parts[1].subtract(parts[3]);
            BigDecimal cos = parts[0].subtract(parts[2]);
            double y = exp.doubleValue();
            BigDecimal log =
                    new BigDecimal(x).add(new BigDecimal(y).subtract(exp).divide(exp, DIGITS));
            misses +=
                    miss(Math.exp(x), exp)
                            + miss(Math.log(y), log)
                            + miss(Math.sin(x), sin)
                            + miss(Math.cos(x), cos)
                            + miss(Math.tan(x), sin.divide(cos, DIGITS))
                            + miss(Math.pow(y, 3), new BigDecimal(y).pow(3));
        }
        Show.line(100 * misses <= 6 * rounds + 100);
        Show.line(
                Math.exp(1),
                Math.log(Math.E),
                Math.log10(1000),
                Math.log10(2),
                Math.pow(10, 15),
                Math.pow(-2, -3),
                Math.pow(2, 0.5),
                Math.sin(Math.PI),
                Math.sin(Math.PI / 6),
                Math.cos(Math.PI),
                Math.cos(-100),
                Math.tan(Math.PI / 4));
    }

    /** The terms of the exponential series, summed by their number modulo four. */
    static BigDecimal[] series(BigDecimal x) {
        BigDecimal[] parts = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
        BigDecimal term = BigDecimal.ONE;
        for (int n = 0; n < TERMS; n++) {
            parts[n % 4] = parts[n % 4].add(term);
            term =
                    term.multiply(x)
                            .divide(
                                    BigDecimal.valueOf(n + 1),
                                    DIGITS.getPrecision(),
                                    RoundingMode.HALF_EVEN);
        }
        return parts;
    }

    static int miss(double value, BigDecimal exact) {
        return value == exact.doubleValue() ? 0 : 1;
    }
}
