package java.util;

import jem.vm.Native;

public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();

    public abstract int size();

    public boolean isEmpty() {
        return size() == 0;
    }

    public boolean contains(Object element) {
        return skipPast(iterator(), element);
    }

    public Object[] toArray() {
        Object[] array = new Object[size()];
        int count = 0;
        for (E element : this) {
            if (count == array.length) {
                array = Arrays.copyOf(array, count * 2 + 1);
            }
            array[count++] = element;
        }
        return count == array.length ? array : Arrays.copyOf(array, count);
    }

    public <T> T[] toArray(T[] array) {
        Object[] elements = toArray();
        T[] result =
                array.length >= elements.length
                        ? array
                        : Native.newArrayLike(array, elements.length);
        System.arraycopy(elements, 0, result, 0, elements.length);
        if (result.length > elements.length) {
            result[elements.length] = null;
        }
        return result;
    }

    public boolean add(E element) {
        throw new UnsupportedOperationException();
    }

    public boolean remove(Object element) {
        return removeFirst(iterator(), element);
    }

    static boolean removeFirst(Iterator<?> it, Object element) {
        boolean found = skipPast(it, element);
        if (found) {
            it.remove();
        }
        return found;
    }

    private static boolean skipPast(Iterator<?> it, Object element) {
        while (it.hasNext()) {
            if (Objects.equals(element, it.next())) {
                return true;
            }
        }
        return false;
    }

    public boolean containsAll(Collection<?> others) {
        for (Object element : others) {
            if (!contains(element)) {
                return false;
            }
        }
        return true;
    }

    public boolean addAll(Collection<? extends E> others) {
        boolean changed = false;
        for (E element : others) {
            changed |= add(element);
        }
        return changed;
    }

    public boolean removeAll(Collection<?> others) {
        return removeIf(others::contains);
    }

    public boolean retainAll(Collection<?> others) {
        return removeIf(element -> !others.contains(element));
    }

    public void clear() {
        for (Iterator<E> it = iterator(); it.hasNext(); ) {
            it.next();
            it.remove();
        }
    }

    public String toString() {
        StringBuilder text = new StringBuilder("[");
        String separator = "";
        for (E element : this) {
            text.append(separator).append(element == this ? "(this Collection)" : element);
            separator = ", ";
        }
        return text.append(']').toString();
    }
}
