import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** java.util.stream and java.util.function. */
public class Streams {
    record Person(String name, int age, double height) {}

    static final List<Person> PEOPLE =
            List.of(
                    new Person("Ada", 36, 1.65),
                    new Person("Bo", 17, 1.8),
                    new Person("Cy", 36, 1.7),
                    new Person("Abe", 5, 1.1));

    public static void main(String[] arguments) {
        objects();
        primitives();
        collectors();
        laziness();
        functions();
    }

    static void objects() {
        Show.line(
                PEOPLE.stream()
                        .sorted(
                                Comparator.comparingInt(Person::age)
                                        .reversed()
                                        .thenComparing(Person::name))
                        .skip(1)
                        .limit(2)
                        .toList(),
                PEOPLE.stream().map(Person::age).distinct().reduce(0, Integer::sum),
                PEOPLE.stream().max(Comparator.comparingInt(Person::age)),
                PEOPLE.parallelStream().allMatch(p -> p.age() > 4),
                PEOPLE.stream().flatMap(p -> Stream.of(p.name().split(""))).count());
        Show.line(
                Stream.iterate(1, n -> n * 3)
                        .dropWhile(n -> n < 5)
                        .takeWhile(n -> n < 500)
                        .toArray(),
                Stream.concat(Stream.of(1), Stream.empty()).findAny(),
                Stream.builder().add(1).add("b").build().toList(),
                Stream.of(1, 2)
                        .mapMulti(
                                (n, sink) -> {
                                    sink.accept(n);
                                    sink.accept(-n);
                                })
                        .toList(),
                StreamSupport.stream(PEOPLE.spliterator(), false).count(),
                Stream.of("a").iterator().next());
    }

    static void primitives() {
        Show.line(
                IntStream.rangeClosed(1, 10)
                        .filter(n -> n % 2 == 0)
                        .map(n -> n * n)
                        .summaryStatistics(),
                LongStream.range(1, 20).reduce(1, (a, b) -> a * b),
                DoubleStream.generate(() -> 0.1).limit(10).sum(),
                DoubleStream.of(3, 1, 2).sorted().summaryStatistics(),
                IntStream.empty().average(),
                IntStream.of(4, 2).min(),
                IntStream.rangeClosed(Integer.MAX_VALUE - 1, Integer.MAX_VALUE)
                        .asLongStream()
                        .sum(),
                IntStream.range(0, 3).flatMap(n -> IntStream.range(0, n)).toArray(),
                "hello".chars().distinct().mapToObj(c -> (char) c).toList(),
                IntStream.iterate(1, n -> n < 9, n -> n + 3).iterator().nextInt());
    }

    static void collectors() {
        for (Collector<Person, ?, ?> collector :
                List.<Collector<Person, ?, ?>>of(
                        Collectors.groupingBy(Person::age),
                        Collectors.groupingBy(
                                p -> p.name().charAt(0), TreeMap::new, Collectors.counting()),
                        Collectors.partitioningBy(
                                p -> p.age() > 99,
                                Collectors.mapping(
                                        Person::name, Collectors.joining("+", "<", ">"))),
                        Collectors.toMap(Person::name, Person::height),
                        Collectors.toMap(Person::age, Person::name),
                        Collectors.toMap(Person::age, Person::name, String::concat),
                        Collectors.averagingDouble(Person::height),
                        Collectors.summingInt(Person::age),
                        Collectors.summarizingLong(Person::age),
                        Collectors.minBy(Comparator.comparing(Person::name)),
                        Collectors.filtering(p -> p.age() > 9, Collectors.toSet()),
                        Collectors.reducing(0, Person::age, Integer::max),
                        Collectors.teeing(
                                Collectors.counting(),
                                Collectors.summingInt(Person::age),
                                (count, sum) -> sum / count))) {
            Show.results(() -> PEOPLE.stream().collect(collector));
        }
    }

    static void laziness() {
        List<String> events = new ArrayList<>();
        try (Stream<Integer> stream =
                Stream.of(1, 2, 3, 4)
                        .onClose(() -> events.add("closed"))
                        .peek(n -> events.add("saw " + n))
                        .filter(n -> n > 1)) {
            events.add("built");
            events.add("found " + stream.findFirst());
            Show.results(stream::count);
        }
        Show.line(events);
    }

    static void functions() {
        Function<Integer, Integer> twice = n -> 2 * n;
        Predicate<String> empty = String::isEmpty;
        Show.line(
                twice.andThen(n -> n + 1).apply(5),
                twice.compose(String::length).apply("abc"),
                empty.negate().and(Predicate.isEqual("a")).test("a"),
                BinaryOperator.<Integer>maxBy(Integer::compare).apply(1, 2),
                IntUnaryOperator.identity().andThen(n -> -n).applyAsInt(3));
    }
}
