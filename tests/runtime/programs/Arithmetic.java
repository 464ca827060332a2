/** Every operator and conversion, on every pair of awkward values. */
public class Arithmetic {
    static final int[] INTS = {
        0, 1, -1, 2, 7, -7, 31, 32, 33, 63, 64, 127, 128, 65535, 16777217, 0x12345678,
        Integer.MAX_VALUE, Integer.MIN_VALUE
    };
    static final long[] LONGS = {
        0, 1, -1, 10, -7, 0x7FFFFFFFL, 0x80000000L, 0xFFFFFFFFL, 1L << 32, -(1L << 32),
        (1L << 53) + 1, 0x4000004000000001L, 0x123456789ABCDEFL, -0xFEDCBA987654321L,
        Long.MAX_VALUE, Long.MIN_VALUE
    };
    static final double[] DOUBLES = {
        0.0, -0.0, 1.0, -1.0, 0.1, 2.5, -3.5, 1e-40, 1e-310, 2147483647.5, 2147483648.0,
        -2147483648.5, -2147483649.0, 0x1p63, -0x1p63, 0x1.fffffffffffffp62, 1e19, 1e300,
        0x1.0000000000001p0, 0x1.fffffffffffffp-1, Float.MAX_VALUE, Float.MIN_VALUE,
        Double.MIN_NORMAL, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY, Double.NaN
    };

    static long digest;

    static void add(long value) {
        digest = (digest ^ digest >>> 29) * 0x9E3779B97F4A7C15L + value;
    }

    static void add(float value) {
        add((long) Float.floatToIntBits(value));
    }

    static void add(double value) {
        add(Double.doubleToLongBits(value));
    }

    static void add(boolean... flags) {
        for (boolean flag : flags) {
            add(flag ? 1L : 0L);
        }
    }

    static void print(String label) {
        System.out.println(label + " " + Long.toHexString(digest));
        digest = 0;
    }

    static void ints(int a) {
        for (int b : INTS) {
            for (int r : new int[] {a + b, a - b, a * b, a & b, a | b, a ^ b, a << b, a >> b}) {
                add((long) r);
            }
            add((long) (a >>> b));
            add(b == 0 ? 0L : a / b * 31L + a % b);
            add(a < b, a <= b, a == b, a != b, a >= b, a > b);
        }
        add(a < 0, a <= 0, a == 0, a != 0, a >= 0, a > 0);
        add((long) -a + (byte) a + (char) a + (short) a);
        add((float) a);
        add((double) a);
    }

    static void longs(long a) {
        for (long b : LONGS) {
            for (long r : new long[] {a + b, a - b, a * b, a & b, a | b, a ^ b}) {
                add(r);
            }
            add(b == 0 ? 0 : a / b);
            add(b == 0 ? 0 : a % b);
            add(a < b, a == b, a > b);
        }
        for (int distance : INTS) {
            add(a << distance);
            add(a >> distance);
            add(a >>> distance);
        }
        add(-a + (int) a);
        add((float) a);
        add((double) a);
    }

    static void floats(float a, float b) {
        for (float r : new float[] {a + b, a - b, a * b, a / b, a % b, -a, a * 2f + 1f - 0f}) {
            add(r);
        }
        add(a < b, a <= b, a == b, a != b, a >= b, a > b);
        add((long) (int) a);
        add((long) a);
        add((double) a);
    }

    static void doubles(double a, double b) {
        for (double r : new double[] {a + b, a - b, a * b, a / b, -a, a + 1.0 - 0.0}) {
            add(r);
        }
        add(a < b, a <= b, a == b, a != b, a >= b, a > b);
        add((long) (int) a);
        add((long) a);
        add((float) a);
    }

    /** Neighbouring exponents, which is where rounding and cancellation go wrong. */
    static double randomDouble(java.util.Random random) {
        long fraction = random.nextLong() >> random.nextInt(64) << random.nextInt(64) >>> 12;
        int base = random.nextInt(8) > 0 ? 990 : random.nextBoolean() ? 0 : 1980;
        long exponent = base + random.nextInt(66);
        return Double.longBitsToDouble((long) random.nextInt(2) << 63 | exponent << 52 | fraction);
    }

    static void randomPairs(int count) {
        java.util.Random random = new java.util.Random(1);
        for (int i = 0; i < count; i++) {
            double a = randomDouble(random);
            double b = randomDouble(random);
            doubles(a, b);
            floats((float) a, (float) b);
            add(Math.sqrt(a));
            long dividend = random.nextLong() >> random.nextInt(64);
            long divisor = random.nextLong() >> random.nextInt(64) | 1;
            add(dividend / divisor);
            add(dividend % divisor);
        }
    }

    public static void main(String[] args) {
        for (int a : INTS) {
            ints(a);
            print("int " + a);
        }
        for (long a : LONGS) {
            longs(a);
            print("long " + a);
        }
        for (double a : DOUBLES) {
            for (double b : DOUBLES) {
                floats((float) a, (float) b);
                doubles(a, b);
                add(a % b);
            }
            add(Math.sqrt(a));
            print("real " + Long.toHexString(Double.doubleToLongBits(a)));
        }
        randomPairs(args.length > 0 ? Integer.parseInt(args[0]) : 2000);
        print("random");
    }
}
