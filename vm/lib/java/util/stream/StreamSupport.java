package java.util.stream;

import java.util.Spliterator;

public final class StreamSupport {
    private StreamSupport() {}

    /** Not in the JDK: this is how the library's collections make their streams. */
    public static <T> Stream<T> of(Iterable<T> source) {
        return ObjectStage.over(source);
    }

    public static <T> Stream<T> stream(Spliterator<T> source, boolean parallel) {
        return new ObjectStage<T>() {
            boolean advance() {
                return source.tryAdvance(this::give);
            }
        };
    }
}
