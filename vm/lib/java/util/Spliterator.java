package java.util;

import java.util.function.Consumer;

/** Streams are sequential, so a spliterator is only a way to iterate. */
public interface Spliterator<T> {
    boolean tryAdvance(Consumer<? super T> action);

    default void forEachRemaining(Consumer<? super T> action) {
        while (tryAdvance(action)) {
            continue;
        }
    }
}
