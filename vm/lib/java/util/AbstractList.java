package java.util;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);

    public boolean add(E element) {
        add(size(), element);
        return true;
    }

    public E set(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public void add(int index, E element) {
        throw new UnsupportedOperationException();
    }

    public E remove(int index) {
        throw new UnsupportedOperationException();
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        checkPosition(index, size());
        List<E> added = new ArrayList<>(others);
        ListIterator<E> it = listIterator(index);
        for (E element : added) {
            it.add(element);
        }
        return !added.isEmpty();
    }

    public int indexOf(Object element) {
        for (ListIterator<E> it = listIterator(); it.hasNext(); ) {
            if (Objects.equals(element, it.next())) {
                return it.previousIndex();
            }
        }
        return -1;
    }

    public int lastIndexOf(Object element) {
        for (ListIterator<E> it = listIterator(size()); it.hasPrevious(); ) {
            if (Objects.equals(element, it.previous())) {
                return it.nextIndex();
            }
        }
        return -1;
    }

    public void clear() {
        removeRange(0, size());
    }

    protected void removeRange(int from, int to) {
        ListIterator<E> it = listIterator(from);
        for (int i = from; i < to; i++) {
            it.next();
            it.remove();
        }
    }

    public Iterator<E> iterator() {
        return new Cursor(0);
    }

    public ListIterator<E> listIterator() {
        return listIterator(0);
    }

    public ListIterator<E> listIterator(int index) {
        checkPosition(index, size());
        return new Cursor(index);
    }

    public List<E> subList(int from, int to) {
        if (from < 0) {
            throw new IndexOutOfBoundsException("fromIndex = " + from);
        }
        if (to > size()) {
            throw new IndexOutOfBoundsException("toIndex = " + to);
        }
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        return new Slice<>(this, from, to - from);
    }

    public boolean equals(Object other) {
        if (!(other instanceof List) || ((List<?>) other).size() != size()) {
            return false;
        }
        Iterator<?> theirs = ((List<?>) other).iterator();
        for (E element : this) {
            if (!Objects.equals(element, theirs.next())) {
                return false;
            }
        }
        return true;
    }

    public int hashCode() {
        int sum = 1;
        for (E element : this) {
            sum = 31 * sum + Objects.hashCode(element);
        }
        return sum;
    }

    static void checkPosition(int index, int size) {
        if (index < 0 || index > size) {
            throw badIndex(index, size);
        }
    }

    static RuntimeException badIndex(int index, int size) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
    }

    class Cursor implements ListIterator<E> {
        int next;

        /** The index of the element that was returned last, or -1 if it may not be changed. */
        int last = -1;

        int expected = modCount;

        Cursor(int next) {
            this.next = next;
        }

        public boolean hasNext() {
            return next != size();
        }

        public boolean hasPrevious() {
            return next > 0;
        }

        public int nextIndex() {
            return next;
        }

        public int previousIndex() {
            return next - 1;
        }

        public E next() {
            E element = visit(next);
            next++;
            return element;
        }

        public E previous() {
            E element = visit(next - 1);
            next--;
            return element;
        }

        private E visit(int index) {
            checkUnchanged();
            if (index < 0 || index >= size()) {
                throw new NoSuchElementException();
            }
            last = index;
            return get(index);
        }

        public void remove() {
            AbstractList.this.remove(lastVisited());
            moveTo(last);
        }

        public void set(E element) {
            AbstractList.this.set(lastVisited(), element);
        }

        public void add(E element) {
            checkUnchanged();
            AbstractList.this.add(next, element);
            moveTo(next + 1);
        }

        private int lastVisited() {
            if (last < 0) {
                throw new IllegalStateException();
            }
            checkUnchanged();
            return last;
        }

        private void moveTo(int index) {
            next = index;
            last = -1;
            expected = modCount;
        }

        private void checkUnchanged() {
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
        }
    }

    private static final class Slice<E> extends AbstractList<E> {
        private final AbstractList<E> whole;
        private final int offset;
        private int size;

        Slice(AbstractList<E> whole, int offset, int size) {
            this.whole = whole;
            this.offset = offset;
            this.size = size;
            modCount = whole.modCount;
        }

        public int size() {
            if (modCount != whole.modCount) {
                throw new ConcurrentModificationException();
            }
            return size;
        }

        public E get(int index) {
            return whole.get(offset + Objects.checkIndex(index, size()));
        }

        public E set(int index, E element) {
            return whole.set(offset + Objects.checkIndex(index, size()), element);
        }

        public void add(int index, E element) {
            checkPosition(index, size());
            whole.add(offset + index, element);
            resized(1);
        }

        public E remove(int index) {
            E old = whole.remove(offset + Objects.checkIndex(index, size()));
            resized(-1);
            return old;
        }

        protected void removeRange(int from, int to) {
            whole.removeRange(offset + from, offset + to);
            resized(from - to);
        }

        private void resized(int change) {
            size += change;
            modCount = whole.modCount;
        }
    }
}
