package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** A binary heap. Iteration shows its layout, which is that of the textbook algorithm. */
@SuppressWarnings("unchecked")
public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {
    private final Comparator<? super E> order;
    private Object[] heap;
    private int size;
    private int modCount;

    public PriorityQueue() {
        this(11, null);
    }

    public PriorityQueue(int capacity) {
        this(capacity, null);
    }

    public PriorityQueue(Comparator<? super E> order) {
        this(11, order);
    }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) {
            throw new IllegalArgumentException();
        }
        heap = new Object[capacity];
        this.order = order;
    }

    public PriorityQueue(PriorityQueue<? extends E> elements) {
        this((Collection<? extends E>) elements);
    }

    public PriorityQueue(SortedSet<? extends E> elements) {
        this((Collection<? extends E>) elements);
    }

    public PriorityQueue(Collection<? extends E> elements) {
        this(elements.size() + 1, (Comparator<? super E>) orderOf(elements));
        for (E element : elements) {
            heap[size++] = Objects.requireNonNull(element);
        }
        heapify();
    }

    private static Comparator<?> orderOf(Collection<?> elements) {
        if (elements instanceof SortedSet) {
            return ((SortedSet<?>) elements).comparator();
        }
        return elements instanceof PriorityQueue ? ((PriorityQueue<?>) elements).order : null;
    }

    public Comparator<? super E> comparator() {
        return order;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public E peek() {
        return (E) heap[0];
    }

    public boolean offer(E element) {
        if (element == null) {
            throw new NullPointerException();
        }
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, size + size / 2 + 2);
        }
        siftUp(size, order == null ? (E) (Comparable<?>) element : element);
        size++;
        modCount++;
        return true;
    }

    public E poll() {
        E first = (E) heap[0];
        if (first != null) {
            removeAt(0);
        }
        return first;
    }

    public void clear() {
        Arrays.fill(heap, 0, size, null);
        size = 0;
        modCount++;
    }

    public boolean remove(Object element) {
        for (int i = 0; element != null && i < size; i++) {
            if (element.equals(heap[i])) {
                removeAt(i);
                return true;
            }
        }
        return false;
    }

    public boolean removeIf(Predicate<? super E> filter) {
        List<E> kept = new ArrayList<>(this);
        if (!kept.removeIf(filter)) {
            return false;
        }
        Arrays.fill(heap, null);
        size = kept.size();
        kept.toArray(heap);
        modCount++;
        heapify();
        return true;
    }

    public Object[] toArray() {
        return Arrays.copyOf(heap, size);
    }

    /** A removal reorders the heap, so the iterator goes on over a copy of it. */
    public Iterator<E> iterator() {
        return new Iterator<E>() {
            private Object[] elements = heap;
            private final int end = size;
            private int next;
            private int expected = modCount;
            private E last;

            public boolean hasNext() {
                return next < end;
            }

            public E next() {
                if (modCount != expected) {
                    throw new ConcurrentModificationException();
                }
                if (next == end) {
                    throw new NoSuchElementException();
                }
                last = (E) elements[next++];
                return last;
            }

            public void remove() {
                if (last == null) {
                    throw new IllegalStateException();
                }
                if (elements == heap) {
                    elements = heap.clone();
                }
                int index = 0;
                while (heap[index] != last) {
                    index++;
                }
                removeAt(index);
                last = null;
                expected = modCount;
            }
        };
    }

    private void removeAt(int index) {
        E last = (E) heap[--size];
        heap[size] = null;
        modCount++;
        if (index < size) {
            siftDown(index, last);
            if (heap[index] == last) {
                siftUp(index, last);
            }
        }
    }

    private void heapify() {
        for (int i = size / 2 - 1; i >= 0; i--) {
            siftDown(i, (E) heap[i]);
        }
    }

    private int compare(Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((E) a, (E) b);
    }

    private void siftUp(int hole, E element) {
        while (hole > 0 && compare(element, heap[hole - 1 >> 1]) < 0) {
            heap[hole] = heap[hole - 1 >> 1];
            hole = hole - 1 >> 1;
        }
        heap[hole] = element;
    }

    private void siftDown(int hole, E element) {
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && compare(heap[child], heap[child + 1]) > 0) {
                child++;
            }
            if (compare(element, heap[child]) <= 0) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = element;
    }
}
