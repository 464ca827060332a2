package java.util;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** Views whose every operation holds one monitor. Iterators are the caller's to guard. */
final class Locked {
    private Locked() {}

    static class OfCollection<E> implements Collection<E> {
        final Collection<E> source;

        OfCollection(Collection<E> source) {
            this.source = Objects.requireNonNull(source);
        }

        public Iterator<E> iterator() {
            return source.iterator();
        }

        public synchronized int size() {
            return source.size();
        }

        public synchronized boolean isEmpty() {
            return source.isEmpty();
        }

        public synchronized boolean contains(Object element) {
            return source.contains(element);
        }

        public synchronized Object[] toArray() {
            return source.toArray();
        }

        public synchronized <T> T[] toArray(T[] array) {
            return source.toArray(array);
        }

        public synchronized boolean add(E element) {
            return source.add(element);
        }

        public synchronized boolean remove(Object element) {
            return source.remove(element);
        }

        public synchronized boolean containsAll(Collection<?> others) {
            return source.containsAll(others);
        }

        public synchronized boolean addAll(Collection<? extends E> others) {
            return source.addAll(others);
        }

        public synchronized boolean removeAll(Collection<?> others) {
            return source.removeAll(others);
        }

        public synchronized boolean retainAll(Collection<?> others) {
            return source.retainAll(others);
        }

        public synchronized boolean removeIf(Predicate<? super E> filter) {
            return source.removeIf(filter);
        }

        public synchronized void forEach(Consumer<? super E> action) {
            source.forEach(action);
        }

        public synchronized void clear() {
            source.clear();
        }

        public synchronized boolean equals(Object other) {
            return this == other || source.equals(other);
        }

        public synchronized int hashCode() {
            return source.hashCode();
        }

        public synchronized String toString() {
            return source.toString();
        }
    }

    static final class OfSet<E> extends OfCollection<E> implements Set<E> {
        OfSet(Set<E> source) {
            super(source);
        }
    }

    static final class OfList<E> extends OfCollection<E> implements List<E> {
        private final List<E> list;

        OfList(List<E> list) {
            super(list);
            this.list = list;
        }

        public ListIterator<E> listIterator() {
            return list.listIterator();
        }

        public ListIterator<E> listIterator(int index) {
            return list.listIterator(index);
        }

        public synchronized E get(int index) {
            return list.get(index);
        }

        public synchronized E set(int index, E element) {
            return list.set(index, element);
        }

        public synchronized void add(int index, E element) {
            list.add(index, element);
        }

        public synchronized boolean addAll(int index, Collection<? extends E> others) {
            return list.addAll(index, others);
        }

        public synchronized E remove(int index) {
            return list.remove(index);
        }

        public synchronized int indexOf(Object element) {
            return list.indexOf(element);
        }

        public synchronized int lastIndexOf(Object element) {
            return list.lastIndexOf(element);
        }

        public synchronized List<E> subList(int from, int to) {
            return list.subList(from, to);
        }

        public synchronized void sort(Comparator<? super E> order) {
            list.sort(order);
        }
    }
}
