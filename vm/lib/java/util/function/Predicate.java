package java.util.function;

import java.util.Objects;

public interface Predicate<T> {
    boolean test(T value);

    default Predicate<T> and(Predicate<? super T> other) {
        return value -> test(value) && other.test(value);
    }

    default Predicate<T> or(Predicate<? super T> other) {
        return value -> test(value) || other.test(value);
    }

    default Predicate<T> negate() {
        return not(this);
    }

    static <T> Predicate<T> not(Predicate<? super T> test) {
        return value -> !test.test(value);
    }

    static <T> Predicate<T> isEqual(Object wanted) {
        return value -> Objects.equals(wanted, value);
    }
}
