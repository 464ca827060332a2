package java.util;

import java.io.Serializable;

/** The keys of a sorted map. It also serves as the key set of TreeMap, which refuses additions. */
public class TreeSet<E> extends AbstractSet<E> implements NavigableSet<E>, Cloneable, Serializable {
    private final NavigableMap<E, Object> map;
    private final boolean addable;

    @SuppressWarnings("unchecked")
    TreeSet(NavigableMap<E, ?> map, boolean addable) {
        this.map = (NavigableMap<E, Object>) map;
        this.addable = addable;
    }

    public TreeSet() {
        this(new TreeMap<>(), true);
    }

    public TreeSet(Comparator<? super E> order) {
        this(new TreeMap<>(order), true);
    }

    public TreeSet(Collection<? extends E> elements) {
        this();
        addAll(elements);
    }

    public TreeSet(SortedSet<E> elements) {
        this(elements.comparator());
        addAll(elements);
    }

    final TreeSet<E> readOnly() {
        return new TreeSet<>(Collections.unmodifiableNavigableMap(map), addable);
    }

    public int size() {
        return map.size();
    }

    public boolean isEmpty() {
        return map.isEmpty();
    }

    public boolean contains(Object element) {
        return map.containsKey(element);
    }

    public boolean add(E element) {
        return addable ? map.put(element, "") == null : super.add(element);
    }

    public boolean remove(Object element) {
        return addable ? map.remove(element) != null : new MapViews.Keys<>(map).remove(element);
    }

    public void clear() {
        map.clear();
    }

    public Iterator<E> iterator() {
        return new MapViews.Parts<>(map, true);
    }

    public Iterator<E> descendingIterator() {
        return descendingSet().iterator();
    }

    public Comparator<? super E> comparator() {
        return map.comparator();
    }

    public E first() {
        return map.firstKey();
    }

    public E last() {
        return map.lastKey();
    }

    public E lower(E element) {
        return map.lowerKey(element);
    }

    public E floor(E element) {
        return map.floorKey(element);
    }

    public E ceiling(E element) {
        return map.ceilingKey(element);
    }

    public E higher(E element) {
        return map.higherKey(element);
    }

    public E pollFirst() {
        return map.isEmpty() ? null : map.pollFirstEntry().getKey();
    }

    public E pollLast() {
        return map.isEmpty() ? null : map.pollLastEntry().getKey();
    }

    public NavigableSet<E> descendingSet() {
        return new TreeSet<>(map.descendingMap(), addable);
    }

    public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
        return new TreeSet<>(map.subMap(from, fromInclusive, to, toInclusive), addable);
    }

    public NavigableSet<E> headSet(E to, boolean inclusive) {
        return new TreeSet<>(map.headMap(to, inclusive), addable);
    }

    public NavigableSet<E> tailSet(E from, boolean inclusive) {
        return new TreeSet<>(map.tailMap(from, inclusive), addable);
    }

    public SortedSet<E> subSet(E from, E to) {
        return subSet(from, true, to, false);
    }

    public SortedSet<E> headSet(E to) {
        return headSet(to, false);
    }

    public SortedSet<E> tailSet(E from) {
        return tailSet(from, true);
    }

    public Object clone() {
        return new TreeSet<>(this);
    }
}
