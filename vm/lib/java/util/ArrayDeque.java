package java.util;

import java.io.Serializable;

@SuppressWarnings("unchecked")
public class ArrayDeque<E> extends AbstractCollection<E>
        implements Deque<E>, Cloneable, Serializable {
    /** A ring whose length is a power of two. Unused slots are null. */
    private Object[] ring = new Object[8];

    private int head;
    private int size;

    public ArrayDeque() {}

    public ArrayDeque(int capacity) {}

    public ArrayDeque(Collection<? extends E> elements) {
        addAll(elements);
    }

    private void makeRoom(E element) {
        if (element == null) {
            throw new NullPointerException();
        }
        if (size < ring.length) {
            return;
        }
        Object[] larger = new Object[size * 2];
        System.arraycopy(ring, head, larger, 0, size - head);
        System.arraycopy(ring, 0, larger, size - head, head);
        ring = larger;
        head = 0;
    }

    public void addFirst(E element) {
        if (element == null || size == ring.length) {
            makeRoom(element);
        }
        head = head - 1 & ring.length - 1;
        ring[head] = element;
        size++;
    }

    public void addLast(E element) {
        if (element == null || size == ring.length) {
            makeRoom(element);
        }
        ring[head + size++ & ring.length - 1] = element;
    }

    public boolean add(E element) {
        addLast(element);
        return true;
    }

    public E pollFirst() {
        E element = (E) ring[head];
        if (element != null) {
            ring[head] = null;
            head = head + 1 & ring.length - 1;
            size--;
        }
        return element;
    }

    public E pollLast() {
        int tail = head + size - 1 & ring.length - 1;
        E element = (E) ring[tail];
        if (element != null) {
            ring[tail] = null;
            size--;
        }
        return element;
    }

    public E peekFirst() {
        return (E) ring[head];
    }

    public E peekLast() {
        return (E) ring[head + size - 1 & ring.length - 1];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        Arrays.fill(ring, null);
        size = 0;
    }

    public ArrayDeque<E> clone() {
        return new ArrayDeque<>(this);
    }

    public Iterator<E> iterator() {
        return new Walker(0, 1);
    }

    public Iterator<E> descendingIterator() {
        return new Walker(size - 1, -1);
    }

    private final class Walker implements Iterator<E> {
        private final int step;
        private final int expectedHead = head;
        private int remaining = size;
        private int next;
        private boolean removable;

        Walker(int next, int step) {
            this.next = next;
            this.step = step;
        }

        public boolean hasNext() {
            return remaining > 0;
        }

        public E next() {
            if (remaining == 0) {
                throw new NoSuchElementException();
            }
            E element = (E) ring[expectedHead + next & ring.length - 1];
            if (element == null) {
                throw new ConcurrentModificationException();
            }
            next += step;
            remaining--;
            removable = true;
            return element;
        }

        public void remove() {
            if (!removable) {
                throw new IllegalStateException();
            }
            int mask = ring.length - 1;
            for (int i = next - step; i < size - 1; i++) {
                ring[head + i & mask] = ring[head + i + 1 & mask];
            }
            ring[head + --size & mask] = null;
            next -= step > 0 ? 1 : 0;
            removable = false;
        }
    }
}
