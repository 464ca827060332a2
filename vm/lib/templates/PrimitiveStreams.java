// The streams of int, long and double.

//# for Type,type,Box in Int,int,Integer Long,long,Long Double,double,Double
//# file java/util/stream/$Type$Stage.java
package java.util.stream;

import java.util.PrimitiveIterator;
import java.util.function.Supplier;

abstract class $Type$Stage extends Stage implements $Type$Stream {
    $type$ current;

    $Type$Stage() {}

    $Type$Stage(Stage before) {
        follow(before);
    }

    /** Asks for the array only when the first element is wanted. */
    static $Type$Stage over(Supplier<$type$[]> source) {
        return new $Type$Stage() {
            private $type$[] values;
            private int next;

            boolean advance() {
                if (values == null) {
                    values = source.get();
                }
                return next < values.length && give(values[next++]);
            }
        };
    }

    final boolean give($type$ value) {
        current = value;
        return true;
    }

    public final $Type$Stream sequential() {
        return this;
    }

    public final $Type$Stream onClose(Runnable action) {
        addCloser(action);
        return this;
    }

    public final PrimitiveIterator.Of$Type$ iterator() {
        claim();

        class Values extends Lookahead implements PrimitiveIterator.Of$Type$ {
            Values() {
                super($Type$Stage.this);
            }

            public $type$ next$Type$() {
                take();
                return current;
            }
        }
        return new Values();
    }
}

//# file java/util/stream/$Type$Stream.java
package java.util.stream;

import java.util.*;
import java.util.function.*;

public interface $Type$Stream extends BaseStream<$Box$, $Type$Stream> {
    interface Builder extends $Type$Consumer {
        $Type$Stream build();

        default Builder add($type$ value) {
            accept(value);
            return this;
        }
    }

    PrimitiveIterator.Of$Type$ iterator();

    $Type$Stream sequential();

    default $Type$Stream parallel() {
        return this;
    }

    static Builder builder() {
        Stream.Builder<$Box$> values = Stream.builder();
        return new Builder() {
            public void accept($type$ value) {
                values.accept(value);
            }

            public $Type$Stream build() {
                return values.build().mapTo$Type$(value -> value);
            }
        };
    }

    static $Type$Stream empty() {
        return of();
    }

    static $Type$Stream of($type$ value) {
        return of(new $type$[] {value});
    }

    static $Type$Stream of($type$... values) {
        return $Type$Stage.over(() -> values);
    }

    static $Type$Stream generate($Type$Supplier supplier) {
        return new $Type$Stage() {
            boolean advance() {
                return give(supplier.getAs$Type$());
            }
        };
    }

    static $Type$Stream iterate($type$ seed, $Type$UnaryOperator next) {
        return new $Type$Stage() {
            private boolean started;

            boolean advance() {
                current = started ? next.applyAs$Type$(current) : seed;
                started = true;
                return true;
            }
        };
    }

    static $Type$Stream iterate($type$ seed, $Type$Predicate more, $Type$UnaryOperator next) {
        return iterate(seed, next).takeWhile(more);
    }

    static $Type$Stream concat($Type$Stream a, $Type$Stream b) {
        return Stream.of(a, b).flatMapTo$Type$(part -> part);
    }

    private $Type$Stage open() {
        $Type$Stage stage = ($Type$Stage) this;
        stage.claim();
        return stage;
    }

    //# if $type$ in int long
    static $Type$Stream range($type$ from, $type$ to) {
        return from < to ? rangeClosed(from, to - 1) : empty();
    }

    static $Type$Stream rangeClosed($type$ from, $type$ to) {
        return new $Type$Stage() {
            private $type$ next = from;
            private boolean more = from <= to;

            boolean advance() {
                boolean found = more;
                more &= next != to;
                current = next++;
                return found;
            }
        };
    }

    default $type$ sum() {
        $type$ sum = 0;
        for ($Type$Stage in = open(); in.advance(); ) {
            sum += in.current;
        }
        return sum;
    }

    default DoubleStream asDoubleStream() {
        return mapToDouble(value -> value);
    }

    default DoubleStream mapToDouble($Type$ToDoubleFunction function) {
        $Type$Stage in = open();
        return new DoubleStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsDouble(in.current));
            }
        };
    }
    //# fi

    //# if $type$ in int double
    default LongStream mapToLong($Type$ToLongFunction function) {
        $Type$Stage in = open();
        return new LongStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsLong(in.current));
            }
        };
    }
    //# fi

    //# if $type$ in long double
    default IntStream mapToInt($Type$ToIntFunction function) {
        $Type$Stage in = open();
        return new IntStage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAsInt(in.current));
            }
        };
    }
    //# fi

    //# if $type$ in int
    default LongStream asLongStream() {
        return mapToLong(value -> value);
    }
    //# fi

    //# if $type$ in double
    default double sum() {
        return summaryStatistics().getSum();
    }
    //# fi

    default $Type$Stream map($Type$UnaryOperator function) {
        $Type$Stage in = open();
        return new $Type$Stage(in) {
            boolean advance() {
                return in.advance() && give(function.applyAs$Type$(in.current));
            }
        };
    }

    default <U> Stream<U> mapToObj($Type$Function<? extends U> function) {
        $Type$Stage in = open();
        return new ObjectStage<U>(in) {
            boolean advance() {
                return in.advance() && give(function.apply(in.current));
            }
        };
    }

    default Stream<$Box$> boxed() {
        return mapToObj($Box$::valueOf);
    }

    default $Type$Stream filter($Type$Predicate test) {
        $Type$Stage in = open();
        return new $Type$Stage(in) {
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

    default $Type$Stream flatMap($Type$Function<? extends $Type$Stream> function) {
        return mapToObj(function).flatMapTo$Type$(part -> part);
    }

    default $Type$Stream distinct() {
        return filter(new HashSet<$Box$>()::add);
    }

    default $Type$Stream sorted() {
        return $Type$Stage.over(
                () -> {
                    $type$[] values = toArray();
                    Arrays.sort(values);
                    return values;
                });
    }

    default $Type$Stream peek($Type$Consumer action) {
        return map(
                value -> {
                    action.accept(value);
                    return value;
                });
    }

    default $Type$Stream limit(long count) {
        $Type$Stage in = open();
        return new $Type$Stage(in) {
            private long left = checkCount(count);

            boolean advance() {
                return left-- > 0 && in.advance() && give(in.current);
            }
        };
    }

    default $Type$Stream skip(long count) {
        long[] left = {Stage.checkCount(count)};
        return dropWhile(value -> left[0]-- > 0);
    }

    default $Type$Stream takeWhile($Type$Predicate test) {
        $Type$Stage in = open();
        return new $Type$Stage(in) {
            boolean advance() {
                return in.advance() && test.test(in.current) && give(in.current);
            }
        };
    }

    default $Type$Stream dropWhile($Type$Predicate test) {
        boolean[] passing = {false};
        return filter(
                value -> {
                    passing[0] = passing[0] || !test.test(value);
                    return passing[0];
                });
    }

    default void forEach($Type$Consumer action) {
        for ($Type$Stage in = open(); in.advance(); ) {
            action.accept(in.current);
        }
    }

    default void forEachOrdered($Type$Consumer action) {
        forEach(action);
    }

    default <R> R collect(
            Supplier<R> supplier, Obj$Type$Consumer<R> accumulator, BiConsumer<R, R> combiner) {
        R result = supplier.get();
        forEach(value -> accumulator.accept(result, value));
        return result;
    }

    default $type$[] toArray() {
        $type$[] values = new $type$[16];
        int count = 0;
        for ($Type$Stage in = open(); in.advance(); ) {
            if (count == values.length) {
                values = Arrays.copyOf(values, 2 * count);
            }
            values[count++] = in.current;
        }
        return Arrays.copyOf(values, count);
    }

    private static $type$ fold($Type$Stage in, $type$ start, $Type$BinaryOperator accumulator) {
        $type$ result = start;
        while (in.advance()) {
            result = accumulator.applyAs$Type$(result, in.current);
        }
        return result;
    }

    default $type$ reduce($type$ identity, $Type$BinaryOperator accumulator) {
        return fold(open(), identity, accumulator);
    }

    default Optional$Type$ reduce($Type$BinaryOperator accumulator) {
        $Type$Stage in = open();
        return in.advance()
                ? Optional$Type$.of(fold(in, in.current, accumulator))
                : Optional$Type$.empty();
    }

    default Optional$Type$ min() {
        return reduce(Math::min);
    }

    default Optional$Type$ max() {
        return reduce(Math::max);
    }

    default long count() {
        return open().drain();
    }

    default $Type$SummaryStatistics summaryStatistics() {
        $Type$SummaryStatistics statistics = new $Type$SummaryStatistics();
        forEach(statistics);
        return statistics;
    }

    default OptionalDouble average() {
        $Type$SummaryStatistics statistics = summaryStatistics();
        return statistics.getCount() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(statistics.getAverage());
    }

    default boolean anyMatch($Type$Predicate test) {
        return filter(test).open().advance();
    }

    default boolean allMatch($Type$Predicate test) {
        return !anyMatch(test.negate());
    }

    default boolean noneMatch($Type$Predicate test) {
        return !anyMatch(test);
    }

    default Optional$Type$ findFirst() {
        $Type$Stage in = open();
        return in.advance() ? Optional$Type$.of(in.current) : Optional$Type$.empty();
    }

    default Optional$Type$ findAny() {
        return findFirst();
    }
}
//# end
