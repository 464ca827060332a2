import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** The default methods of the functional interfaces, and the streams of long and double. */
public class Combinators {
    static void functions() {
        Consumer<String> print = Show::line;
        print.andThen(print).accept("twice");
        BiConsumer<String, String> printBoth = Show::line;
        printBoth.andThen((a, b) -> Show.line(b, a)).accept("a", "b");
        IntConsumer printInt = Show::line;
        printInt.andThen(printInt).accept(1);
        LongConsumer printLong = Show::line;
        printLong.andThen(printLong).accept(2);
        DoubleConsumer printDouble = Show::line;
        printDouble.andThen(printDouble).accept(3);
        BiFunction<String, Integer, String> repeat = String::repeat;
        BiPredicate<String, String> starts = String::startsWith;
        LongPredicate odd = n -> n % 2 != 0;
        DoublePredicate small = x -> x < 1;
        LongUnaryOperator next = n -> n + 1;
        DoubleUnaryOperator half = x -> x / 2;
        Show.line(
                repeat.andThen(String::length).apply("ab", 3),
                starts.and(String::endsWith).negate().or(String::equals).test("aba", "a"),
                odd.negate().and(n -> n > 0).or(n -> n == 7).test(7),
                small.negate().and(x -> x > 2).or(Double::isNaN).test(1.5),
                next.compose(n -> n * 10).andThen(LongUnaryOperator.identity()).applyAsLong(2),
                half.compose(x -> x + 1).andThen(half).applyAsDouble(2),
                UnaryOperator.identity().apply("same"));
    }

    static LongStream longs() {
        LongStream built = LongStream.builder().add(9).add(-4).build();
        return LongStream.concat(built, LongStream.iterate(1, n -> n < 40, n -> n * 3));
    }

    static DoubleStream doubles() {
        DoubleStream built = DoubleStream.builder().add(2.5).add(-0.0).add(2.5).build();
        return DoubleStream.concat(built, DoubleStream.generate(() -> 1).limit(2));
    }

    static void streams() {
        Show.line(
                longs().distinct().sorted().skip(1).toArray(),
                longs().filter(n -> n > 0).flatMap(n -> LongStream.of(n, -n)).limit(5).toArray(),
                longs().dropWhile(n -> n > 0).takeWhile(n -> n < 9).peek(Show::line).sum(),
                longs().max(),
                longs().filter(n -> n > 99).findFirst().orElse(-1),
                longs().iterator().next(),
                doubles().distinct().sorted().skip(1).toArray(),
                doubles().filter(x -> x > 0).flatMap(x -> DoubleStream.of(x, -x)).toArray(),
                doubles().dropWhile(x -> x > 0).takeWhile(x -> x < 2).peek(Show::line).sum(),
                doubles().iterator().next(),
                IntStream.builder().add(4).build().parallel().iterator().next(),
                Stream.of(1, 2, 3, 1).dropWhile(n -> n < 2).takeWhile(n -> n > 1).toList());
        Stream.of("x", "y").unordered().spliterator().forEachRemaining(Show::line);
    }

    static void views() {
        Set<String> shared = Collections.synchronizedSet(new TreeSet<>(List.of("b", "a")));
        Collections.enumeration(shared).asIterator().forEachRemaining(Show::line);
        Map<String, Integer> identities = new IdentityHashMap<>(Map.of("key", 1));
        Map<String, Integer> concurrent = new java.util.concurrent.ConcurrentHashMap<>(identities);
        concurrent.entrySet().iterator().next().setValue(2);
        Show.line(identities, concurrent, concurrent.keySet().removeIf(key -> true), concurrent);
        Show.line(
                Stream.of(Map.entry("b", 1), Map.entry("a", 2)).min(Map.Entry.comparingByKey()));
    }

    public static void main(String[] arguments) {
        functions();
        streams();
        views();
    }
}
