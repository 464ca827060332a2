package java.util.stream;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;

/** Every stream is sequential. Its stages pull from the one before, an element at a time. */
public interface BaseStream<T, S extends BaseStream<T, S>> extends AutoCloseable {
    Iterator<T> iterator();

    S sequential();

    S onClose(Runnable action);

    void close();

    default S parallel() {
        return sequential();
    }

    default S unordered() {
        return sequential();
    }

    default boolean isParallel() {
        return false;
    }

    default Spliterator<T> spliterator() {
        return Spliterators.spliteratorUnknownSize(iterator(), 0);
    }
}
