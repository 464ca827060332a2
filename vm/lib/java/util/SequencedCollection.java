package java.util;

/** From Java 21, whose javac names it wherever it infers the supertype of two such collections. */
public interface SequencedCollection<E> extends Collection<E> {
    default void addFirst(E element) {
        throw new UnsupportedOperationException();
    }

    default void addLast(E element) {
        throw new UnsupportedOperationException();
    }

    default E getFirst() {
        return iterator().next();
    }

    default E getLast() {
        return Ends.last(iterator());
    }

    default E removeFirst() {
        Iterator<E> it = iterator();
        E first = it.next();
        it.remove();
        return first;
    }

    default E removeLast() {
        Iterator<E> it = iterator();
        E last = Ends.last(it);
        it.remove();
        return last;
    }
}
