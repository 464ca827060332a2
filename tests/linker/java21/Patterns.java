import java.util.List;

/** Every kind of label that a pattern switch of Java 21 can have. */
public class Patterns {
    sealed interface Shape permits Circle, Pair, Kind {}

    record Circle(double radius) implements Shape {}

    record Pair(Shape left, Shape right) implements Shape {}

    enum Kind implements Shape {
        POINT,
        LINE {
            @Override
            public String toString() {
                return "a constant with a class of its own";
            }
        },
        PLANE
    }

    record Faulty(int part) {
        @Override
        public int part() {
            throw new IllegalStateException("accessor");
        }
    }

    static String byType(Object value) {
        return switch (value) {
            case null -> "null";
            case Integer i when i > 10 -> "large " + i;
            case Integer i -> "small " + i;
            case CharSequence text when text.isEmpty() -> "empty";
            case int[] numbers -> "ints " + numbers.length;
            case Object[] objects -> "objects " + objects.length;
            case Faulty(int part) -> "part " + part;
            default -> "other";
        };
    }

    static String byShape(Shape shape) {
        return switch (shape) {
            case Kind.POINT -> "point";
            case Kind.LINE -> "line";
            case Kind other -> "kind " + other;
            case Circle(var radius) when radius > 1 -> "wide";
            case Circle circle -> circle.toString();
            case Pair(Circle(double a), Circle(double b)) -> "circles " + (a + b);
            case Pair(Kind left, Shape right) when left == right -> "twins";
            case Pair(Shape left, Shape right) -> byShape(left) + " and " + byShape(right);
        };
    }

    static String byConstant(Kind kind, String text, Integer number, Character letter) {
        return switch (kind) {
                    case LINE -> "line ";
                    case Kind other when text.isEmpty() -> "quiet " + other;
                    case POINT -> "point ";
                    case Kind other -> "last ";
                }
                + switch (text) {
                    case "a", "b" -> "early ";
                    case String other when other.length() > 2 -> "long ";
                    default -> "short ";
                }
                + switch (number) {
                    case -1, 100_000 -> "listed ";
                    case Integer other when other % 2 == 0 -> "even ";
                    case null, default -> "odd or null ";
                }
                + switch (letter) {
                    case 'x' -> "x";
                    case Character other -> "not x";
                };
    }

    static void attempt(java.util.function.Supplier<String> action) {
        try {
            System.out.println(action.get());
        } catch (MatchException e) {
            System.out.println(e + " / " + e.getCause());
        } catch (NullPointerException e) {
            System.out.println("no case for null");
        }
    }

    public static void main(String[] arguments) {
        Object[] values = {null, 3, 30, "", "x", new int[2], new String[1], 1L, new Faulty(1)};
        for (Object value : values) {
            attempt(() -> byType(value));
        }
        Shape[] shapes = {null, Kind.POINT, Kind.LINE, Kind.PLANE, new Circle(1), new Circle(2)};
        for (Shape left : shapes) {
            attempt(() -> byShape(left));
            for (Shape right : shapes) {
                attempt(() -> byShape(new Pair(left, right)));
            }
        }
        for (Kind kind : Kind.values()) {
            for (String text : List.of("", new String("b"), "long")) {
                for (Integer number : new Integer[] {null, -1, 100_000, 2, 3}) {
                    attempt(() -> byConstant(kind, text, number, text.isEmpty() ? 'x' : 'y'));
                }
            }
        }
        Object pair = new Pair(new Circle(4), null);
        if (pair instanceof Pair(Circle(var radius), var rest)) {
            System.out.println(radius + " " + rest);
        }
    }
}
