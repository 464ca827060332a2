import java.util.List;

/** Records, with sealed types, enums and the switches over them. */
public class Records {
    sealed interface Shape permits Empty, Everything, Pair {}

    record Empty() implements Shape {}

    record Everything(
            boolean z, byte b, char c, short s, int i, long j, float f, double d, String t)
            implements Shape {}

    record Pair<T>(T first, T second) implements Shape {}

    record Noisy(String name) {
        @Override
        public boolean equals(Object other) {
            System.out.println("comparing " + name);
            return true;
        }

        @Override
        public int hashCode() {
            System.out.println("hashing " + name);
            return 1;
        }
    }

    enum Sign {
        MINUS {
            @Override
            int of(int value) {
                return -value;
            }
        },
        PLUS;

        int of(int value) {
            return value;
        }
    }

    static Everything with(float f, double d, String t) {
        return new Everything(true, (byte) -1, 'c', (short) -2, 3, -1L << 35, f, d, t);
    }

    static int weigh(String word) {
        return switch (word) {
            case "Aa" -> 1;
            case "BB", "" -> 2;
            default -> {
                try {
                    yield 10 / (word.length() - 1);
                } catch (ArithmeticException expected) {
                    yield -1;
                }
            }
        };
    }

    static String sparse(int key) {
        return switch (key) {
            case Integer.MIN_VALUE -> "least";
            case -1, 0 -> "small";
            case Integer.MAX_VALUE -> "most";
            default -> "other";
        };
    }

    public static void main(String[] arguments) {
        List<Shape> shapes =
                List.of(
                        new Empty(),
                        with(Float.NaN, 0.0, null),
                        with(Float.NaN, 0.0, null),
                        with(Float.NaN, -0.0, null),
                        with(1, 2, "t"),
                        new Pair<>(new Empty(), null));
        for (Shape shape : shapes) {
            String row = shape + " " + shape.hashCode() + " " + shape.equals(null);
            for (Shape other : shapes) {
                row += shape.equals(other) ? "=" : ".";
            }
            System.out.println(shape instanceof Pair<?> pair ? row + pair.first() : row);
        }
        Pair<Noisy> noisy = new Pair<>(new Noisy("a"), new Noisy("b"));
        noisy.equals(new Pair<>(new Noisy("c"), new Noisy("d")));
        noisy.hashCode();
        record Local(long $odd$) {}
        System.out.println(new Local(4));

        for (String word : new String[] {"Aa", "BB", "C#", "", "x"}) {
            System.out.println(100L + weigh(word));
        }
        System.out.println(sparse(Integer.MIN_VALUE) + sparse(0) + sparse(1) + sparse(-1 >>> 1));
        switch (Sign.valueOf("MINUS")) {
            case PLUS -> System.out.println("plus");
            case MINUS -> System.out.println(Sign.MINUS.of(3) + " " + Sign.PLUS.of(3));
        }
    }
}
