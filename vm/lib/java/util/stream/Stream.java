package java.util.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

public interface Stream<T> extends BaseStream<T, Stream<T>> {
    interface Builder<T> extends Consumer<T> {
        Stream<T> build();

        default Builder<T> add(T element) {
            accept(element);
            return this;
        }
    }

    static <T> Builder<T> builder() {
        List<T> elements = new ArrayList<>();
        return new Builder<T>() {
            public void accept(T element) {
                elements.add(element);
            }

            public Stream<T> build() {
                return elements.stream();
            }
        };
    }

    static <T> Stream<T> empty() {
        return ofNullable(null);
    }

    static <T> Stream<T> of(T element) {
        return Collections.singletonList(element).stream();
    }

    static <T> Stream<T> ofNullable(T element) {
        return Collections.nCopies(element == null ? 0 : 1, element).stream();
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    static <T> Stream<T> of(T... elements) {
        return Arrays.stream(elements);
    }

    static <T> Stream<T> generate(Supplier<? extends T> supplier) {
        return new ObjectStage<T>() {
            boolean advance() {
                return give(supplier.get());
            }
        };
    }

    static <T> Stream<T> iterate(T seed, UnaryOperator<T> next) {
        return new ObjectStage<T>() {
            private boolean started;

            boolean advance() {
                current = started ? next.apply(current) : seed;
                started = true;
                return true;
            }
        };
    }

    static <T> Stream<T> iterate(T seed, Predicate<? super T> more, UnaryOperator<T> next) {
        return iterate(seed, next).takeWhile(more);
    }

    static <T> Stream<T> concat(Stream<? extends T> a, Stream<? extends T> b) {
        return List.of(a, b).stream().flatMap(part -> part);
    }

    private ObjectStage<T> open() {
        return ObjectStage.open(this);
    }

    default Stream<T> filter(Predicate<? super T> test) {
        ObjectStage<T> in = open();
        return new ObjectStage<T>(in) {
            boolean advance() {
                while (in.advance()) {
                    if (test.test(in.current)) {
                        return give(in.current);
                    }
                }
                return false;
            }
        };
    }

    default <R> Stream<R> map(Function<? super T, ? extends R> function) {
        ObjectStage<T> in = open();
        return new ObjectStage<R>(in) {
            boolean advance() {
                return in.advance() && give(function.apply(in.current));
            }
        };
    }

    default IntStream mapToInt(ToIntFunction<? super T> function) {
        ObjectStage<T> in = open();
        return new IntStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsInt(in.current));
            }
        };
    }

    default LongStream mapToLong(ToLongFunction<? super T> function) {
        ObjectStage<T> in = open();
        return new LongStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsLong(in.current));
            }
        };
    }

    default DoubleStream mapToDouble(ToDoubleFunction<? super T> function) {
        ObjectStage<T> in = open();
        return new DoubleStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsDouble(in.current));
            }
        };
    }

    default <R> Stream<R> flatMap(Function<? super T, ? extends Stream<? extends R>> function) {
        ObjectStage<T> in = open();
        return new ObjectStage<R>(in) {
            private ObjectStage<R> part;

            boolean advance() {
                while (part == null || !part.advance()) {
                    if (!in.advance()) {
                        return false;
                    }
                    Stream<? extends R> next = function.apply(in.current);
                    part = next == null ? null : ObjectStage.open(next);
                }
                return give(part.current);
            }
        };
    }

    default IntStream flatMapToInt(Function<? super T, ? extends IntStream> function) {
        return flatMap(element -> function.apply(element).boxed()).mapToInt(Integer::intValue);
    }

    default LongStream flatMapToLong(Function<? super T, ? extends LongStream> function) {
        return flatMap(element -> function.apply(element).boxed()).mapToLong(Long::longValue);
    }

    default DoubleStream flatMapToDouble(Function<? super T, ? extends DoubleStream> function) {
        return flatMap(element -> function.apply(element).boxed()).mapToDouble(Double::doubleValue);
    }

    default <R> Stream<R> mapMulti(BiConsumer<? super T, ? super Consumer<R>> expander) {
        return flatMap(
                element -> {
                    Builder<R> part = builder();
                    expander.accept(element, part);
                    return part.build();
                });
    }

    default Stream<T> distinct() {
        return filter(new HashSet<T>()::add);
    }

    default Stream<T> sorted() {
        return sorted(null);
    }

    default Stream<T> sorted(Comparator<? super T> order) {
        Iterator<T> in = iterator();
        ObjectStage<T> sorted =
                ObjectStage.over(
                        () -> {
                            List<T> all = new ArrayList<>();
                            in.forEachRemaining(all::add);
                            all.sort(order);
                            return all.iterator();
                        });
        sorted.follow((Stage) this);
        return sorted;
    }

    default Stream<T> peek(Consumer<? super T> action) {
        return map(
                element -> {
                    action.accept(element);
                    return element;
                });
    }

    default Stream<T> limit(long count) {
        ObjectStage<T> in = open();
        return new ObjectStage<T>(in) {
            private long left = checkCount(count);

            boolean advance() {
                return left-- > 0 && in.advance() && give(in.current);
            }
        };
    }

    default Stream<T> skip(long count) {
        long[] left = {Stage.checkCount(count)};
        return dropWhile(element -> left[0]-- > 0);
    }

    default Stream<T> takeWhile(Predicate<? super T> test) {
        ObjectStage<T> in = open();
        return new ObjectStage<T>(in) {
            boolean advance() {
                return in.advance() && test.test(in.current) && give(in.current);
            }
        };
    }

    default Stream<T> dropWhile(Predicate<? super T> test) {
        boolean[] passing = {false};
        return filter(
                element -> {
                    passing[0] = passing[0] || !test.test(element);
                    return passing[0];
                });
    }

    default void forEach(Consumer<? super T> action) {
        for (ObjectStage<T> in = open(); in.advance(); ) {
            action.accept(in.current);
        }
    }

    default void forEachOrdered(Consumer<? super T> action) {
        forEach(action);
    }

    default <R> R collect(
            Supplier<R> supplier, BiConsumer<R, ? super T> accumulator, BiConsumer<R, R> combiner) {
        R result = supplier.get();
        for (ObjectStage<T> in = open(); in.advance(); ) {
            accumulator.accept(result, in.current);
        }
        return result;
    }

    default <R, A> R collect(Collector<? super T, A, R> collector) {
        return collector
                .finisher()
                .apply(collect(collector.supplier(), collector.accumulator(), null));
    }

    default List<T> toList() {
        List<T> all = new ArrayList<>();
        forEach(all::add);
        return Collections.unmodifiableList(all);
    }

    default Object[] toArray() {
        return toList().toArray();
    }

    default <A> A[] toArray(IntFunction<A[]> generator) {
        List<T> all = toList();
        return all.toArray(generator.apply(all.size()));
    }

    default <U> U reduce(
            U identity, BiFunction<U, ? super T, U> accumulator, BinaryOperator<U> combiner) {
        U result = identity;
        for (ObjectStage<T> in = open(); in.advance(); ) {
            result = accumulator.apply(result, in.current);
        }
        return result;
    }

    default T reduce(T identity, BinaryOperator<T> accumulator) {
        return reduce(identity, accumulator, null);
    }

    default Optional<T> reduce(BinaryOperator<T> accumulator) {
        ObjectStage<T> in = open();
        if (!in.advance()) {
            return Optional.empty();
        }
        T result = in.current;
        while (in.advance()) {
            result = accumulator.apply(result, in.current);
        }
        return Optional.of(result);
    }

    default Optional<T> min(Comparator<? super T> order) {
        return reduce(BinaryOperator.minBy(order));
    }

    default Optional<T> max(Comparator<? super T> order) {
        return reduce(BinaryOperator.maxBy(order));
    }

    default long count() {
        return open().drain();
    }

    default boolean anyMatch(Predicate<? super T> test) {
        return filter(test).open().advance();
    }

    default boolean allMatch(Predicate<? super T> test) {
        return !anyMatch(test.negate());
    }

    default boolean noneMatch(Predicate<? super T> test) {
        return !anyMatch(test);
    }

    default Optional<T> findFirst() {
        ObjectStage<T> in = open();
        return in.advance() ? Optional.of(in.current) : Optional.empty();
    }

    default Optional<T> findAny() {
        return findFirst();
    }
}
