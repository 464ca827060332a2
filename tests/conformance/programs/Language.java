import java.io.EOFException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** What javac compiles into invokedynamic, or into calls on the library. */
public class Language {
    sealed interface Shape permits Circle, Box {
        double area();

        default String describe() {
            return label() + area();
        }

        private String label() {
            return getClass().getSimpleName() + " of ";
        }
    }

    record Circle(double radius) implements Shape {
        Circle {
            if (radius < 0) {
                throw new IllegalArgumentException("radius " + radius);
            }
        }

        public double area() {
            return Math.PI * radius * radius;
        }
    }

    record Box(float width, long height, char mark, boolean open, byte tag, String name)
            implements Shape {
        public double area() {
            return width * height;
        }
    }

    enum Operation implements IntBinaryOperator {
        ADD {
            public int applyAsInt(int a, int b) {
                return a + b;
            }
        },
        MULTIPLY {
            public int applyAsInt(int a, int b) {
                return a * b;
            }
        }
    }

    record Resource(String name) implements AutoCloseable {
        public void close() {
            throw new IllegalStateException("closing " + name);
        }
    }

    class Inner {
        private int peek() {
            return secret++;
        }
    }

    private int secret = 7;

    public static void main(String[] arguments) {
        records();
        switches();
        new Language().lambdas();
        resources();
    }

    static void records() {
        Shape box = new Box(1.5f, 1L << 33, 'x', true, (byte) -1, null);
        Show.line(
                box,
                box.hashCode(),
                box.describe(),
                new Circle(Double.NaN).equals(new Circle(Double.NaN)),
                new Circle(0.0).equals(new Circle(-0.0)),
                Show.outcome(() -> new Circle(-1)),
                box instanceof Box b && b.open());
        Object nothing = null;
        System.out.println(
                "\1" + 1 + 'c' + 2L + "\2" + 1.0f + 1e10 + true + nothing + (short) 3 + box);
    }

    static void switches() {
        for (String word : new String[] {"Aa", "BB", "other"}) {
            Show.line(
                    switch (word) {
                        case "Aa" -> 1;
                        case "BB" -> 2;
                        default -> word.length();
                    });
        }
        for (Operation operation : Operation.values()) {
            Show.line(
                    operation,
                    operation.applyAsInt(6, 7),
                    operation.getDeclaringClass(),
                    switch (operation) {
                        case ADD -> '+';
                        case MULTIPLY -> '*';
                    });
        }
    }

    void lambdas() {
        long wide = 1L << 40;
        Supplier<Supplier<String>> nested = () -> () -> wide + " " + secret;
        Function<Integer, int[]> array = int[]::new;
        BiFunction<String, Integer, Character> unbound = String::charAt;
        ToLongFunction<Integer> widening = Integer::intValue;
        Supplier<Inner> inner = Inner::new;
        Supplier<List<String>> variadic = Arrays::asList;
        Runnable marked = (Runnable & Serializable) () -> secret++;
        marked.run();
        Show.line(
                inner.get().peek(),
                nested.get().get(),
                array.apply(2),
                unbound.apply("abc", 1),
                widening.applyAsLong(-1),
                variadic.get(),
                marked instanceof Serializable);
    }

    static void resources() {
        try (Resource outer = new Resource("outer");
                Resource inner = new Resource("inner")) {
            throw new ArithmeticException(outer.name() + inner.name());
        } catch (ArithmeticException | IllegalStateException e) {
            Show.line(e, e.getSuppressed());
        }
        Show.line(
                new AssertionError(1.5),
                new RuntimeException(new Error("cause")),
                new ArrayIndexOutOfBoundsException(3),
                new UncheckedIOException(new EOFException()).getCause());
    }
}
