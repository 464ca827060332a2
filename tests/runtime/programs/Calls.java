import java.util.Arrays;

/** Dispatch, frames of every size, deep operand stacks, switches, arrays and type tests. */
public class Calls {
    interface Shape {
        int corners();

        default String describe() {
            return getClass().getSimpleName() + " with " + corners();
        }

        long weigh(long a, double b, int c, long d, float e, Object f, long g, long h, long i);
    }

    static class Triangle implements Shape, Cloneable {
        static long created;
        long area = 1L << 40;
        Object label = "triangle";

        Triangle() {
            created++;
        }

        public int corners() {
            return 3;
        }

        public long weigh(
                long a, double b, int c, long d, float e, Object f, long g, long h, long i) {
            return a + 2 * (long) b + 3 * c + 5 * d + 7 * (long) e + 11 * g + 13 * h + 17 * i;
        }

        Triangle copy() throws CloneNotSupportedException {
            return (Triangle) clone();
        }
    }

    static class Square extends Triangle {
        @Override
        public int corners() {
            return super.corners() + 1;
        }

        @Override
        public long weigh(
                long a, double b, int c, long d, float e, Object f, long g, long h, long i) {
            return -super.weigh(i, b, c, d, e, f, g, h, a);
        }
    }

    static int sum(int n) {
        return n == 0 ? 0 : n + (n + (n + sum(n - 1)));
    }

    static long nested(long n) {
        return n + (2 * n + (3 + (n + (5 + (n + (7 + (n + (9 + (n + (11 + (n + sum(3))))))))))));
    }

    static int caughtBelowOperands(int n) {
        try {
            return n == 0 ? 1 / n : n + (n + caughtBelowOperands(n - 1));
        } catch (ArithmeticException e) {
            if (n < 20) {
                throw e;
            }
            return -1;
        }
    }

    static String classify(int key) {
        switch (key) {
            case -1:
            case 0:
            case 2:
                return "small";
            case 1:
                return "one";
            default:
                break;
        }
        switch (key) {
            case Integer.MIN_VALUE:
                return "least";
            case -1000:
            case 77:
            case 1000:
                return "sparse";
            case Integer.MAX_VALUE:
                return "most";
            default:
                return "other";
        }
    }

    static void arrays() {
        long[] longs = {1, 2};
        double[] doubles = {1, 2};
        float[] floats = {1, 2};
        short[] shorts = {-1, 2};
        byte[] bytes = {-1, 2};
        char[] chars = {'\uffff', 'a'};
        boolean[] flags = {true, false};
        System.out.println(longs[0]++ + doubles[1]++ + floats[0]++ + shorts[0]++ + bytes[0]++);
        System.out.println(chars[0]++ + " " + (int) chars[0] + " " + flags[0]);
        int[][][] cube = new int[2][3][4];
        cube[1][2][3] = 5;
        System.out.println(Arrays.deepToString(cube) + Arrays.deepToString(new String[2][1][]));
        System.out.println(new byte[0][5].length + " " + cube.clone()[1][2].clone()[3]);
    }

    static void copies() {
        for (int from = 0; from < 5; from++) {
            for (int to = 0; to < 5; to++) {
                byte[] bytes = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOP".getBytes();
                char[] chars = new String(bytes).toCharArray();
                Object[] objects = {0, 1, 2, 3, 4, 5, 6, 7, 8};
                System.arraycopy(bytes, from, bytes, to, 43 + from);
                System.arraycopy(chars, from, chars, to, 43 + to);
                System.arraycopy(objects, from, objects, to, 5);
                System.out.print(new String(bytes) + new String(chars));
                System.out.println(Arrays.toString(objects));
            }
        }
    }

    static void typeTests() {
        Object[] values = {
            null, "text", new Square(), new int[0], new int[0][], new Square[0], new Shape[0][]
        };
        for (Object value : values) {
            boolean[] answers = {
                value instanceof Shape, value instanceof Triangle, value instanceof Cloneable,
                value instanceof java.io.Serializable, value instanceof Object[],
                value instanceof int[], value instanceof Shape[], value instanceof Cloneable[],
                value instanceof Object[][], value instanceof Comparable
            };
            System.out.println(Arrays.toString(answers));
        }
    }

    public static void main(String[] args) throws Exception {
        for (Shape shape : new Shape[] {new Triangle(), new Square()}) {
            System.out.println(shape.describe() + " " + shape.weigh(1, 2, 3, 4, 5, shape, 6, 7, 8));
        }
        Triangle copy = new Square().copy();
        System.out.println(copy.corners() + " " + copy.area++ + copy.label + Triangle.created);
        System.out.println(sum(5000) + " " + nested(1L << 33) + " " + caughtBelowOperands(40));
        int[] keys = {Integer.MIN_VALUE, -1000, -2, -1, 0, 1, 2, 3, 77, 1000, Integer.MAX_VALUE};
        for (int key : keys) {
            System.out.println(key + " " + classify(key));
        }
        arrays();
        copies();
        typeTests();
        System.out.println(Arrays.toString(args));
    }
}
