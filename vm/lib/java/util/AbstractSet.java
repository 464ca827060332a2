package java.util;

public abstract class AbstractSet<E> extends AbstractCollection<E> implements Set<E> {
    protected AbstractSet() {}

    public boolean equals(Object other) {
        if (!(other instanceof Set)) {
            return false;
        }
        Set<?> set = (Set<?>) other;
        try {
            return set == this || set.size() == size() && containsAll(set);
        } catch (ClassCastException | NullPointerException foreignElement) {
            return false;
        }
    }

    public int hashCode() {
        int sum = 0;
        for (E element : this) {
            sum += Objects.hashCode(element);
        }
        return sum;
    }

    public boolean removeAll(Collection<?> others) {
        if (size() <= others.size()) {
            return super.removeAll(others);
        }
        boolean changed = false;
        for (Object element : others) {
            changed |= remove(element);
        }
        return changed;
    }
}
