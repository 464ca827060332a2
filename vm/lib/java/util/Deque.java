package java.util;

/** What a deque can do in terms of its other methods is written here, once. */
public interface Deque<E> extends Queue<E>, SequencedCollection<E> {
    void addFirst(E element);

    void addLast(E element);

    E pollFirst();

    E pollLast();

    E peekFirst();

    E peekLast();

    Iterator<E> descendingIterator();

    default boolean offerFirst(E element) {
        addFirst(element);
        return true;
    }

    default boolean offerLast(E element) {
        addLast(element);
        return true;
    }

    default boolean offer(E element) {
        addLast(element);
        return true;
    }

    default E removeFirst() {
        requireElement();
        return pollFirst();
    }

    default E removeLast() {
        requireElement();
        return pollLast();
    }

    default E getFirst() {
        requireElement();
        return peekFirst();
    }

    default E getLast() {
        requireElement();
        return peekLast();
    }

    default E remove() {
        return removeFirst();
    }

    default E poll() {
        return pollFirst();
    }

    default E element() {
        return getFirst();
    }

    default E peek() {
        return peekFirst();
    }

    default void push(E element) {
        addFirst(element);
    }

    default E pop() {
        return removeFirst();
    }

    default boolean removeFirstOccurrence(Object element) {
        return remove(element);
    }

    default boolean removeLastOccurrence(Object element) {
        return AbstractCollection.removeFirst(descendingIterator(), element);
    }

    private void requireElement() {
        if (isEmpty()) {
            throw new NoSuchElementException();
        }
    }
}
