// ArrayList and Vector: the same list, but for locking and the messages of exceptions.

//# for Name,locked in ArrayList,- Vector,synchronized
//# file java/util/$Name$.java
package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

@SuppressWarnings("unchecked")
public class $Name$<E> extends AbstractList<E>
        implements List<E>, RandomAccess, Cloneable, Serializable {
    protected Object[] elementData;
    protected int elementCount;

    //# if $Name$ in ArrayList
    private static final Object[] NOTHING = {};

    public ArrayList() {
        elementData = NOTHING;
    }

    private int grownCapacity() {
        return elementData == NOTHING ? 10 : elementData.length + (elementData.length >> 1);
    }

    private RuntimeException badIndex(int index) {
        return new IndexOutOfBoundsException(
                "Index " + index + " out of bounds for length " + elementCount);
    }

    private void checkPosition(int index) {
        checkPosition(index, elementCount);
    }
    //# fi

    //# if $Name$ in Vector
    protected int capacityIncrement;

    public Vector() {
        this(10);
    }

    public Vector(int capacity, int increment) {
        this(capacity);
        capacityIncrement = increment;
    }

    private int grownCapacity() {
        return elementData.length
                + (capacityIncrement > 0 ? capacityIncrement : elementData.length);
    }

    private RuntimeException badIndex(int index) {
        return index < 0
                ? new ArrayIndexOutOfBoundsException(
                        "Index " + index + " out of bounds for length " + elementData.length)
                : new ArrayIndexOutOfBoundsException(index);
    }

    private RuntimeException pastEnd(int index) {
        return index < 0
                ? badIndex(index)
                : new ArrayIndexOutOfBoundsException(index + " >= " + elementCount);
    }

    private void checkPosition(int index) {
        if (index < 0 || index > elementCount) {
            throw new ArrayIndexOutOfBoundsException(index + " > " + elementCount);
        }
    }

    public int capacity() {
        return elementData.length;
    }

    public synchronized void setSize(int size) {
        if (size < 0) {
            throw badIndex(size);
        }
        if (size < elementCount) {
            removeRange(size, elementCount);
        } else {
            ensureCapacity(size);
            elementCount = size;
            modCount++;
        }
    }

    public synchronized void copyInto(Object[] array) {
        System.arraycopy(elementData, 0, array, 0, elementCount);
    }

    public synchronized E elementAt(int index) {
        if (index < 0 || index >= elementCount) {
            throw pastEnd(index);
        }
        return (E) elementData[index];
    }

    public synchronized void setElementAt(E element, int index) {
        if (index < 0 || index >= elementCount) {
            throw pastEnd(index);
        }
        elementData[index] = element;
    }

    public synchronized void removeElementAt(int index) {
        if (index < 0) {
            throw new ArrayIndexOutOfBoundsException(index);
        }
        if (index >= elementCount) {
            throw pastEnd(index);
        }
        close(index, 1);
    }

    public synchronized void addElement(E element) {
        if (elementCount == elementData.length) {
            grow(elementCount + 1);
        }
        elementData[elementCount++] = element;
        modCount++;
    }

    public synchronized void insertElementAt(E element, int index) {
        open(index, 1);
        elementData[index] = element;
    }

    public synchronized boolean removeElement(Object element) {
        int index = search(element, 0);
        if (index >= 0) {
            close(index, 1);
        }
        return index >= 0;
    }

    public void removeAllElements() {
        removeRange(0, elementCount);
    }

    public synchronized E firstElement() {
        if (elementCount == 0) {
            throw new NoSuchElementException();
        }
        return (E) elementData[0];
    }

    public synchronized E lastElement() {
        if (elementCount == 0) {
            throw new NoSuchElementException();
        }
        return (E) elementData[elementCount - 1];
    }

    public synchronized int indexOf(Object element, int from) {
        return search(element, from);
    }

    public synchronized int lastIndexOf(Object element, int from) {
        if (from >= elementCount) {
            throw new IndexOutOfBoundsException(from + " >= " + elementCount);
        }
        return searchBack(element, from);
    }

    public Enumeration<E> elements() {
        return new Enumeration<E>() {
            private int next;

            public boolean hasMoreElements() {
                return next < elementCount;
            }

            public E nextElement() {
                if (next >= elementCount) {
                    throw new NoSuchElementException("Vector Enumeration");
                }
                return (E) elementData[next++];
            }
        };
    }
    //# fi

    public $Name$(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        elementData = new Object[capacity];
    }

    public $Name$(Collection<? extends E> elements) {
        Object[] array = elements.toArray();
        elementCount = array.length;
        elementData =
                elements instanceof ArrayList
                        ? array
                        : Arrays.copyOf(array, elementCount, Object[].class);
    }

    public int size() {
        return elementCount;
    }

    public boolean isEmpty() {
        return elementCount == 0;
    }

    public $locked$ void ensureCapacity(int capacity) {
        if (capacity > elementData.length) {
            grow(capacity);
        }
    }

    public $locked$ void trimToSize() {
        resize(elementCount);
    }

    private void grow(int needed) {
        resize(Math.max(needed, grownCapacity()));
    }

    private void resize(int capacity) {
        Object[] resized = new Object[capacity];
        System.arraycopy(elementData, 0, resized, 0, elementCount);
        elementData = resized;
    }

    public $locked$ E get(int index) {
        if (index < 0 || index >= elementCount) {
            throw badIndex(index);
        }
        return (E) elementData[index];
    }

    public $locked$ E set(int index, E element) {
        if (index < 0 || index >= elementCount) {
            throw badIndex(index);
        }
        E old = (E) elementData[index];
        elementData[index] = element;
        return old;
    }

    public $locked$ boolean add(E element) {
        if (elementCount == elementData.length) {
            grow(elementCount + 1);
        }
        elementData[elementCount++] = element;
        modCount++;
        return true;
    }

    public $locked$ void add(int index, E element) {
        open(index, 1);
        elementData[index] = element;
    }

    public $locked$ boolean addAll(Collection<? extends E> others) {
        return insert(elementCount, others.toArray());
    }

    public $locked$ boolean addAll(int index, Collection<? extends E> others) {
        return insert(index, others.toArray());
    }

    private boolean insert(int index, Object[] added) {
        open(index, added.length);
        System.arraycopy(added, 0, elementData, index, added.length);
        return added.length > 0;
    }

    private void open(int index, int gap) {
        checkPosition(index);
        if (elementCount + gap > elementData.length) {
            grow(elementCount + gap);
        }
        System.arraycopy(elementData, index, elementData, index + gap, elementCount - index);
        elementCount += gap;
        modCount++;
    }

    private void close(int index, int gap) {
        int count = elementCount - gap;
        if (index < count) {
            System.arraycopy(elementData, index + gap, elementData, index, count - index);
        }
        for (int i = count; i < elementCount; i++) {
            elementData[i] = null;
        }
        elementCount = count;
        modCount++;
    }

    public $locked$ E remove(int index) {
        if (index < 0 || index >= elementCount) {
            throw badIndex(index);
        }
        E old = (E) elementData[index];
        close(index, 1);
        return old;
    }

    public $locked$ boolean remove(Object element) {
        int index = search(element, 0);
        if (index >= 0) {
            close(index, 1);
        }
        return index >= 0;
    }

    protected $locked$ void removeRange(int from, int to) {
        close(from, to - from);
    }

    public $locked$ boolean removeIf(Predicate<? super E> filter) {
        // The filter sees the list unchanged, and may throw.
        int expected = modCount;
        boolean[] doomed = new boolean[elementCount];
        for (int i = 0; i < doomed.length; i++) {
            doomed[i] = filter.test((E) elementData[i]);
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
        }
        int kept = 0;
        for (int i = 0; i < doomed.length; i++) {
            if (!doomed[i]) {
                elementData[kept++] = elementData[i];
            }
        }
        if (kept < doomed.length) {
            close(kept, doomed.length - kept);
        }
        return kept < doomed.length;
    }

    public $locked$ void forEach(Consumer<? super E> action) {
        int expected = modCount;
        for (int i = 0; i < elementCount; i++) {
            action.accept((E) elementData[i]);
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
        }
    }

    public boolean contains(Object element) {
        return indexOf(element) >= 0;
    }

    public $locked$ int indexOf(Object element) {
        return search(element, 0);
    }

    public $locked$ int lastIndexOf(Object element) {
        return searchBack(element, elementCount - 1);
    }

    private int search(Object element, int from) {
        for (int i = from; i < elementCount; i++) {
            if (element == null ? elementData[i] == null : element.equals(elementData[i])) {
                return i;
            }
        }
        return -1;
    }

    private int searchBack(Object element, int from) {
        int i = from;
        while (i >= 0 && !Objects.equals(element, elementData[i])) {
            i--;
        }
        return Math.max(i, -1);
    }

    public $locked$ Object[] toArray() {
        Object[] array = new Object[elementCount];
        System.arraycopy(elementData, 0, array, 0, elementCount);
        return array;
    }

    public $locked$ void sort(Comparator<? super E> order) {
        Arrays.sort((E[]) elementData, 0, elementCount, order);
        modCount++;
    }

    public $locked$ Object clone() {
        try {
            $Name$<E> copy = ($Name$<E>) super.clone();
            copy.resize(elementCount);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    public Iterator<E> iterator() {
        return new Cursor(0) {
            public boolean hasNext() {
                return next != elementCount;
            }

            public E next() {
                if (modCount != expected || next >= elementCount) {
                    return super.next();
                }
                last = next++;
                return (E) elementData[last];
            }
        };
    }
}
//# end
