import java.util.Arrays;

/** Each way by which a narrower array can come to a store, which must then be checked. */
public class ArrayStores {
    static Object[] shared = new Object[1];
    Object[] field = new Object[1];

    interface Source {
        Object[] get();

        void fill(Object[] array);
    }

    static class Exact implements Source {
        @Override
        public Object[] get() {
            return new Object[1];
        }

        @Override
        public void fill(Object[] array) {
            array[0] = 1;
        }
    }

    static class Narrow extends Exact {
        @Override
        public Object[] get() {
            return new String[1];
        }
    }

    static void relay(long padding, Object[] array) {
        store(array);
    }

    static void store(Object[] array) {
        array[0] = 1;
    }

    static void viaMerge(boolean narrow) {
        Object[] array = narrow ? new String[1] : new Object[1];
        array[0] = 1;
    }

    static void viaLoop() {
        Object[] array = new Object[1];
        for (int i = 0; i < 2; i++) {
            array[0] = 1;
            array = new String[1];
        }
    }

    static void viaHandler() {
        Object[] array = new Object[1];
        try {
            array = new String[1];
            array[1] = null;
        } catch (ArrayIndexOutOfBoundsException expected) {
            array[0] = 1;
        }
    }

    static void viaFields() {
        ArrayStores holder = new ArrayStores();
        shared = new String[1];
        holder.field = shared;
        holder.field[0] = 1;
    }

    public static void main(String[] arguments) {
        Object hidden = new String[1];
        Object[] captured = new Integer[1];
        Object[][] rows = {new String[1]};
        Number[] numbers = new Long[1];
        Comparable<?>[] comparables = new String[1];
        Object[][] grid = new String[1][];
        Trace.attempt(() -> relay(0, new Object[1]));
        Trace.attempt(() -> relay(0, arguments));
        Trace.attempt(() -> viaMerge(false));
        Trace.attempt(() -> viaMerge(true));
        Trace.attempt(ArrayStores::viaLoop);
        Trace.attempt(ArrayStores::viaHandler);
        Trace.attempt(ArrayStores::viaFields);
        Trace.attempt(() -> ((Object[]) hidden)[0] = 1);
        Trace.attempt(() -> captured[0] = "text");
        Trace.attempt(() -> captured[0] = null);
        Trace.attempt(() -> captured[1] = "bounds come first");
        Trace.attempt(() -> captured.clone()[0] = "text");
        Trace.attempt(() -> Arrays.copyOf(captured, 2)[1] = "text");
        Trace.attempt(() -> rows[0][0] = 1);
        Trace.attempt(() -> numbers[0] = 1);
        Trace.attempt(() -> comparables[0] = 1);
        Trace.attempt(() -> grid[0] = new Object[0]);
        Trace.attempt(() -> grid[0] = new String[0]);
        for (Source source : new Source[] {new Exact(), new Narrow()}) {
            Trace.attempt(() -> source.get()[0] = 1);
            Trace.attempt(() -> source.fill(source.get()));
        }
    }
}
