import java.io.PrintWriter;
import java.io.StringWriter;

/** The exceptions that the runtime raises, and what a Throwable records. */
public class Faults {
    static int zero;
    static Faults nobody;
    static Runnable nothing;
    static int[] noArray;

    int field;
    Object reference;
    Faults next;

    static final class Resource implements AutoCloseable {
        @Override
        public void close() {
            throw new IllegalStateException("close");
        }
    }

    static class Custom extends RuntimeException {
        private static final long serialVersionUID = 1;

        Custom(Throwable cause) {
            super("custom", cause);
        }
    }

    void many(long a, long b, long c, long d, long e, long f, long g, long h, long i) {}

    static void nulls() {
        Check.outcome("getfield", () -> zero = nobody.field);
        Check.outcome("putfield", () -> nobody.reference = "");
        Check.outcome("virtual", () -> nobody.toString());
        Check.outcome("direct", () -> nobody.many(1, 2, 3, 4, 5, 6, 7, 8, 9));
        Check.outcome("interface", () -> nothing.run());
        Check.outcome("length", () -> zero = noArray.length);
        Check.outcome("element", () -> noArray[0] = 1);
        Check.outcome("copy", () -> System.arraycopy(noArray, 0, new int[0], 0, 0));
        Check.outcome("throw", () -> {
            throw null;
        });
        Check.outcome("lock", () -> {
            synchronized (nobody) {
                zero = 0;
            }
        });
    }

    static Faults none(String[] names, StringBuilder text, long count) {
        return null;
    }

    void nullArguments(long wide, String given, Object replaced) {
        try {
            replaced = null;
            zero = wide == 0 ? given.length() : replaced.hashCode();
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
    }

    void nullExpressions() {
        next = this;
        Faults[][] grid = new Faults[200][2];
        int[] rows = {1};
        Check.outcome("own field", () -> reference.toString());
        Check.outcome("cast", () -> ((StringBuilder) next.reference).append(""));
        Check.outcome("long path", () -> next.next.next.next.next.next.reference.notify());
        Check.outcome("constant indices", () -> grid[199][1].field++);
        Check.outcome("computed indices", () -> grid[rows[field]][field + 1].next = null);
        Check.outcome("called index", () -> grid[7]["".length()].getClass());
        Check.outcome("result", () -> none(null, null, 0).field = 1);
        Check.outcome("either", () -> (zero == 0 ? nobody : next.next.reference).hashCode());
        Check.outcome("unboxing", () -> zero = (Integer) reference);
        Check.outcome("bytes", () -> zero = ((byte[]) null)[0]);
        Check.outcome("objects", () -> ((Object[]) reference)[0] = "");
        Check.outcome("array's method", () -> noArray.clone());
        Check.outcome("native's argument", () -> getClass().isAssignableFrom(null));
        Check.outcome("local", () -> {
            long[] missing = null;
            missing[0]++;
        });
        nullArguments(0, null, "");
        nullArguments(1, null, "");
    }

    static void arrays() {
        Object[] strings = new String[2];
        Check.outcome("load", () -> zero = new int[3][0].length + (new int[3])[3]);
        Check.outcome("store", () -> (new byte[3])[-1] = 1);
        Check.outcome("long store", () -> (new long[2])[Integer.MIN_VALUE] = 1);
        Check.outcome("bad type", () -> strings[0] = 1);
        Check.outcome("bad type and index", () -> strings[2] = 1);
        Check.outcome("null element", () -> strings[1] = null);
        Check.outcome("nested type", () -> ((Object[]) new int[1][])[0] = new long[0]);
        Check.outcome("negative", () -> noArray = new int[zero - 5]);
        Check.outcome("negative inner", () -> zero = new int[0][zero - 2].length);
    }

    static void copies() {
        Object[] operands = {new int[4], new long[4], new String[4], new Object[] {"", 1}, ""};
        for (Object from : operands) {
            for (Object to : operands) {
                Check.outcome("types", () -> System.arraycopy(from, 0, to, 0, 2));
            }
        }
        int[][] ranges = {{-1, 0, 1}, {0, -1, 1}, {0, 0, -1}, {3, 0, 2}, {0, 3, 2}, {4, 4, 0}};
        for (int[] range : ranges) {
            for (Object array : new Object[] {new char[4], new String[4]}) {
                Check.outcome(
                        "range",
                        () -> System.arraycopy(array, range[0], array, range[1], range[2]));
            }
        }
        Check.outcome("wrap", () -> System.arraycopy(ranges, 2, ranges, 0, Integer.MAX_VALUE));
        Check.outcome("unrelated", () -> System.arraycopy(new Integer[] {1}, 0, operands[2], 0, 1));
        System.out.println(java.util.Arrays.toString((Object[]) operands[2]));
    }

    static void others() {
        Object text = "text";
        Object own = new Faults();
        Check.outcome("idiv", () -> zero = 1 / zero);
        Check.outcome("irem", () -> zero = 1 % zero);
        Check.outcome("ldiv", () -> zero = (int) (1L / zero));
        Check.outcome("lrem", () -> zero = (int) (1L % zero));
        Check.outcome("library cast", () -> zero = (Integer) text);
        Check.outcome("mixed cast", () -> nobody = (Faults) text);
        Check.outcome("own cast", () -> ((Resource) own).close());
        Check.outcome("array cast", () -> noArray = (int[]) (Object) new Faults[0]);
        Check.outcome("clone", () -> new Faults().clone());
        Check.outcome("notify", () -> own.notify());
        Check.outcome("wait", () -> own.wait());
        Check.outcome("property", () -> System.getProperty(""));
        System.out.println(System.setProperty("a", "b") + System.getProperties().get("a"));
        System.out.println("\u00e9\u20ac\ud83d\ude00 \ud83d \ude00");
        Check.outcome("cause twice", () -> new Custom(null).initCause(new Error()));
    }

    static void failInResource() {
        try (Resource resource = new Resource()) {
            zero = resource.hashCode() / zero;
        }
    }

    static void traces() {
        try {
            try {
                failInResource();
            } catch (ArithmeticException e) {
                throw new Custom(e);
            } finally {
                System.out.println("finally");
            }
        } catch (Custom e) {
            e.printStackTrace(System.out);
            StringWriter text = new StringWriter();
            e.getCause().fillInStackTrace().printStackTrace(new PrintWriter(text, true));
            System.out.print(text);
        }
        Runnable lambda = () -> new Error("in a lambda").printStackTrace(System.out);
        lambda.run();
        System.out.println(Thread.currentThread().getStackTrace()[1]);
    }

    public static void main(String[] args) {
        nulls();
        new Faults().nullExpressions();
        arrays();
        copies();
        others();
        traces();
    }
}
