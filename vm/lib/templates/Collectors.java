//# file java/util/stream/Collectors.java
package java.util.stream;

import java.util.*;
import java.util.function.*;

public final class Collectors {
    private static final class Cell<T> {
        T value;
        boolean present;
    }

    private Collectors() {}

    private static <T, R> Collector<T, R, R> into(Supplier<R> supplier, BiConsumer<R, T> add) {
        return Collector.of(supplier, add, null);
    }

    public static <T, A, R, S> Collector<T, A, S> collectingAndThen(
            Collector<T, A, R> inner, Function<R, S> finisher) {
        return Collector.of(
                inner.supplier(), inner.accumulator(), null, inner.finisher().andThen(finisher));
    }

    public static <T, C extends Collection<T>> Collector<T, ?, C> toCollection(
            Supplier<C> supplier) {
        return into(supplier, Collection::add);
    }

    public static <T> Collector<T, ?, List<T>> toList() {
        return toCollection(ArrayList::new);
    }

    public static <T> Collector<T, ?, Set<T>> toSet() {
        return toCollection(HashSet::new);
    }

    public static <T> Collector<T, ?, List<T>> toUnmodifiableList() {
        return collectingAndThen(Collectors.<T>toList(), List::copyOf);
    }

    public static <T> Collector<T, ?, Set<T>> toUnmodifiableSet() {
        return collectingAndThen(Collectors.<T>toSet(), Set::copyOf);
    }

    public static Collector<CharSequence, ?, String> joining() {
        return joining("");
    }

    public static Collector<CharSequence, ?, String> joining(CharSequence delimiter) {
        return joining(delimiter, "", "");
    }

    public static Collector<CharSequence, ?, String> joining(
            CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
        return Collector.of(
                () -> new StringJoiner(delimiter, prefix, suffix),
                StringJoiner::add,
                null,
                StringJoiner::toString);
    }

    private static <T, U, A, R> Collector<T, ?, R> feeding(
            Collector<U, A, R> inner, BiConsumer<T, Consumer<U>> feed) {
        BiConsumer<A, U> add = inner.accumulator();
        return Collector.<T, A, R>of(
                inner.supplier(),
                (result, element) -> feed.accept(element, part -> add.accept(result, part)),
                null,
                inner.finisher());
    }

    public static <T, U, A, R> Collector<T, ?, R> mapping(
            Function<? super T, ? extends U> function, Collector<? super U, A, R> inner) {
        return feeding(inner, (element, sink) -> sink.accept(function.apply(element)));
    }

    public static <T, U, A, R> Collector<T, ?, R> flatMapping(
            Function<? super T, ? extends Stream<? extends U>> function,
            Collector<? super U, A, R> inner) {
        return feeding(inner, (element, sink) -> function.apply(element).forEach(sink));
    }

    public static <T, A, R> Collector<T, ?, R> filtering(
            Predicate<? super T> test, Collector<? super T, A, R> inner) {
        return feeding(
                inner,
                (element, sink) -> {
                    if (test.test(element)) {
                        sink.accept(element);
                    }
                });
    }

    public static <T, A, B, R> Collector<T, ?, R> teeing(
            Collector<? super T, ?, A> first,
            Collector<? super T, ?, B> second,
            BiFunction<? super A, ? super B, R> merger) {
        return collectingAndThen(
                Collectors.<T>toList(),
                all -> merger.apply(all.stream().collect(first), all.stream().collect(second)));
    }

    public static <T> Collector<T, ?, Long> counting() {
        return Collector.<T, long[], Long>of(
                () -> new long[1], (count, element) -> count[0]++, null, count -> count[0]);
    }

    public static <T> Collector<T, ?, Optional<T>> minBy(Comparator<? super T> order) {
        return reducing(BinaryOperator.minBy(order));
    }

    public static <T> Collector<T, ?, Optional<T>> maxBy(Comparator<? super T> order) {
        return reducing(BinaryOperator.maxBy(order));
    }

    public static <T> Collector<T, ?, Optional<T>> reducing(BinaryOperator<T> operator) {
        BiConsumer<Cell<T>, T> add =
                (cell, element) -> {
                    cell.value = cell.present ? operator.apply(cell.value, element) : element;
                    cell.present = true;
                };
        return Collector.of(Cell::new, add, null, cell -> Optional.ofNullable(cell.value));
    }

    public static <T> Collector<T, ?, T> reducing(T identity, BinaryOperator<T> operator) {
        BiConsumer<Cell<T>, T> add =
                (cell, element) -> {
                    cell.value = operator.apply(cell.present ? cell.value : identity, element);
                    cell.present = true;
                };
        return Collector.of(Cell::new, add, null, cell -> cell.present ? cell.value : identity);
    }

    public static <T, U> Collector<T, ?, U> reducing(
            U identity, Function<? super T, ? extends U> function, BinaryOperator<U> operator) {
        return mapping(function, reducing(identity, operator));
    }

    //# for Type,type,Box in Int,int,Integer Long,long,Long Double,double,Double
    public static <T> Collector<T, ?, $Type$SummaryStatistics> summarizing$Type$(
            To$Type$Function<? super T> function) {
        return into(
                $Type$SummaryStatistics::new,
                (all, element) -> all.accept(function.applyAs$Type$(element)));
    }

    public static <T> Collector<T, ?, $Box$> summing$Type$(To$Type$Function<? super T> function) {
        return collectingAndThen(summarizing$Type$(function), all -> ($type$) all.getSum());
    }

    public static <T> Collector<T, ?, Double> averaging$Type$(
            To$Type$Function<? super T> function) {
        return collectingAndThen(summarizing$Type$(function), all -> all.getAverage());
    }
    //# end

    public static <T, K> Collector<T, ?, Map<K, List<T>>> groupingBy(
            Function<? super T, ? extends K> key) {
        return groupingBy(key, toList());
    }

    public static <T, K, A, D> Collector<T, ?, Map<K, D>> groupingBy(
            Function<? super T, ? extends K> key, Collector<? super T, A, D> inner) {
        return groupingBy(key, HashMap::new, inner);
    }

    /** The map holds the inner collector's containers until the end. */
    @SuppressWarnings("unchecked")
    public static <T, K, D, A, M extends Map<K, D>> Collector<T, ?, M> groupingBy(
            Function<? super T, ? extends K> key,
            Supplier<M> supplier,
            Collector<? super T, A, D> inner) {
        Function<K, A> start = group -> inner.supplier().get();
        BiConsumer<M, T> add =
                (map, element) -> {
                    K group =
                            Objects.requireNonNull(
                                    key.apply(element), "element cannot be mapped to a null key");
                    inner.accumulator()
                            .accept(((Map<K, A>) map).computeIfAbsent(group, start), element);
                };
        return Collector.of(
                supplier,
                add,
                null,
                map -> {
                    ((Map<K, Object>) map)
                            .replaceAll((group, partial) -> inner.finisher().apply((A) partial));
                    return map;
                });
    }

    public static <T> Collector<T, ?, Map<Boolean, List<T>>> partitioningBy(
            Predicate<? super T> test) {
        return partitioningBy(test, toList());
    }

    @SuppressWarnings("unchecked")
    public static <T, D, A> Collector<T, ?, Map<Boolean, D>> partitioningBy(
            Predicate<? super T> test, Collector<? super T, A, D> inner) {
        Supplier<Map<Boolean, D>> halves =
                () ->
                        (Map<Boolean, D>)
                                new LinkedHashMap<>(
                                        Map.of(
                                                false,
                                                inner.supplier().get(),
                                                true,
                                                inner.supplier().get()));
        return groupingBy(test::test, halves, inner);
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value) {
        return into(
                HashMap::new,
                (map, element) -> putNew(map, key.apply(element), value.apply(element)));
    }

    private static <K, U> void putNew(Map<K, U> map, K key, U value) {
        U old = map.putIfAbsent(key, Objects.requireNonNull(value));
        if (old != null) {
            throw new IllegalStateException(
                    "Duplicate key "
                            + key
                            + " (attempted merging values "
                            + old
                            + " and "
                            + value
                            + ")");
        }
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toMap(
            Function<? super T, ? extends K> key,
            Function<? super T, ? extends U> value,
            BinaryOperator<U> merger) {
        return toMap(key, value, merger, HashMap::new);
    }

    public static <T, K, U, M extends Map<K, U>> Collector<T, ?, M> toMap(
            Function<? super T, ? extends K> key,
            Function<? super T, ? extends U> value,
            BinaryOperator<U> merger,
            Supplier<M> supplier) {
        return into(
                supplier,
                (map, element) -> map.merge(key.apply(element), value.apply(element), merger));
    }

    public static <T, K, U> Collector<T, ?, Map<K, U>> toUnmodifiableMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends U> value) {
        return collectingAndThen(Collectors.<T, K, U>toMap(key, value), Map::copyOf);
    }
}
