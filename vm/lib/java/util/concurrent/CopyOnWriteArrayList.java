package java.util.concurrent;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.Predicate;

public class CopyOnWriteArrayList<E> extends AbstractList<E> implements RandomAccess {
    /** Never changed once it is here. */
    private volatile List<E> current = List.of();

    public CopyOnWriteArrayList() {}

    public CopyOnWriteArrayList(Collection<? extends E> elements) {
        addAll(elements);
    }

    public CopyOnWriteArrayList(E[] elements) {
        this(Arrays.asList(elements));
    }

    private synchronized <R> R change(Function<List<E>, R> edit) {
        List<E> copy = new ArrayList<>(current);
        R result = edit.apply(copy);
        current = copy;
        return result;
    }

    public int size() {
        return current.size();
    }

    public E get(int index) {
        return current.get(index);
    }

    public Iterator<E> iterator() {
        return listIterator(0);
    }

    public ListIterator<E> listIterator(int index) {
        return Collections.unmodifiableList(current).listIterator(index);
    }

    public E set(int index, E element) {
        return change(list -> list.set(index, element));
    }

    public boolean add(E element) {
        return change(list -> list.add(element));
    }

    public void add(int index, E element) {
        addAll(index, Collections.singletonList(element));
    }

    public boolean addIfAbsent(E element) {
        return change(list -> !list.contains(element) && list.add(element));
    }

    public boolean addAll(Collection<? extends E> others) {
        return change(list -> list.addAll(others));
    }

    public boolean addAll(int index, Collection<? extends E> others) {
        return change(list -> list.addAll(index, others));
    }

    public E remove(int index) {
        return change(list -> list.remove(index));
    }

    public boolean remove(Object element) {
        return change(list -> list.remove(element));
    }

    public boolean removeIf(Predicate<? super E> filter) {
        return change(list -> list.removeIf(filter));
    }

    public synchronized void clear() {
        current = List.of();
    }

    public void sort(Comparator<? super E> order) {
        change(
                list -> {
                    list.sort(order);
                    return null;
                });
    }
}
