import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Each kind of method handle, capture and adaptation. */
public class Lambdas extends near.Base {
    private int total = 5;

    interface Marker {}

    interface General<T> {
        T twice(T value);
    }

    interface Special {
        String twice(String value);
    }

    interface Bridged extends General<String>, Special {}

    interface Widens {
        double apply(byte value);
    }

    interface Unboxes<T> {
        long apply(T value);
    }

    interface Boxes {
        Object apply(char value);
    }

    interface Wide {
        String apply(long a, double b, int c, long d, float e, long f, Object g);
    }

    interface Announced {
        Object FIRST = announce();

        int get();

        default IntSupplier doubled() {
            return () -> 2 * secret();
        }

        private int secret() {
            return get();
        }
    }

    static Object announce() {
        System.out.println("initialized");
        return null;
    }

    static float half(long value) {
        return value / 2f;
    }

    static int count(String... parts) {
        return parts.length;
    }

    static Object identity(Object value) {
        return value;
    }

    @SuppressWarnings("unchecked")
    static <T> T pretend(Object value) {
        return (T) value;
    }

    private long add(int amount) {
        return total += amount;
    }

    @Override
    public String name() {
        return "derived";
    }

    static void adaptations() {
        Widens widens = Lambdas::half;
        Unboxes<Integer> unboxes = Math::abs;
        Unboxes<Character> character = Lambdas::codeOf;
        Boxes boxes = Lambdas::identity;
        ToIntFunction<Object> generic = Lambdas::pretend;
        Function<Integer, Object> both = Lambdas::half;
        BiFunction<String, String, Integer> variadic = Lambdas::count;
        System.out.println(widens.apply((byte) -7) + " " + unboxes.apply(-9));
        System.out.println(character.apply('a') + " " + boxes.apply('b').getClass().getName());
        System.out.println(generic.applyAsInt(12) + " " + both.apply(3) + variadic.apply("", ""));
        try {
            unboxes.apply(null);
        } catch (NullPointerException expected) {
            System.out.println("null " + expected.getStackTrace()[0].getMethodName());
        }
        try {
            Lambdas.<Function<Object, Object>>pretend(both).apply("text");
        } catch (ClassCastException expected) {
            System.out.println("polluted");
        }
    }

    static long codeOf(long code) {
        return code;
    }

    void handles() {
        Consumer<Integer> discards = this::add;
        discards.accept(4);
        Supplier<String> inherited = super::name;
        Supplier<String> guarded = this::guarded;
        Function<near.Base, String> unbound = near.Base::name;
        Function<List<String>, Integer> onInterface = List::size;
        Supplier<List<String>> constructor = ArrayList::new;
        IntFunction<long[][]> array = long[][]::new;
        Function<int[], int[]> copy = int[]::clone;
        Function<Comparable<String>, String> ofObject = Comparable::toString;
        System.out.println(total + inherited.get() + guarded.get() + unbound.apply(this));
        System.out.println(onInterface.apply(constructor.get()) + " " + array.apply(3).length);
        System.out.println(copy.apply(new int[] {8})[0] + ofObject.apply("text"));
    }

    static void captures(long j, double d, char c) {
        Wide wide = (a, b, n, e, f, g, h) -> "" + j + d + c + a + b + n + e + f + g + h;
        System.out.println(wide.apply(1, 2, 3, 4, 5, 6, "seven"));
        Function<Integer, Function<Integer, Long>> curried = x -> y -> x * j + y;
        System.out.println(curried.apply(3).apply(4));
        Runnable[] constant = new Runnable[2];
        IntSupplier[] capturing = new IntSupplier[2];
        for (int i = 0; i < 2; i++) {
            constant[i] = () -> {};
            capturing[i] = () -> c;
        }
        System.out.println((constant[0] == constant[1]) + " " + (capturing[0] == capturing[1]));
    }

    static void flags() {
        Object marked = (Runnable & Marker & Serializable) () -> {};
        System.out.println((marked instanceof Marker) + " " + (marked instanceof Serializable));
        Bridged bridged = text -> text + text;
        General<String> general = bridged;
        Special special = bridged;
        System.out.println(general.twice("a") + special.twice("b"));
        System.out.println(marked.getClass().isSynthetic());
    }

    public static void main(String[] arguments) {
        adaptations();
        new Lambdas().handles();
        captures(1L << 40, 0.25, 'c');
        flags();
        System.out.println("before");
        Announced announced = () -> 21;
        System.out.println("after " + announced.doubled().getAsInt());
        Runnable traced = () -> Trace.print(new Error());
        traced.run();
    }
}
