package java.util;

public class LinkedHashSet<E> extends HashSet<E> implements SequencedSet<E> {
    public LinkedHashSet() {
        super(new LinkedHashMap<>());
    }

    public LinkedHashSet(int capacity) {
        super(new LinkedHashMap<>(capacity));
    }

    public LinkedHashSet(int capacity, float loadFactor) {
        super(new LinkedHashMap<>(capacity, loadFactor));
    }

    public LinkedHashSet(Collection<? extends E> elements) {
        this();
        addAll(elements);
    }

    public void addFirst(E element) {
        remove(element);
        List<E> others = new ArrayList<>(this);
        clear();
        add(element);
        addAll(others);
    }

    public void addLast(E element) {
        remove(element);
        add(element);
    }
}
