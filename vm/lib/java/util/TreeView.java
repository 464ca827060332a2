package java.util;

/** A range of a tree, in either direction. A TreeMap is the ascending view without bounds. */
class TreeView<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V> {
    private static final class Bound {
        final Object key;
        final boolean inclusive;

        Bound(Object key, boolean inclusive) {
            this.key = key;
            this.inclusive = inclusive;
        }
    }

    private final Tree<K, V> tree;

    /** In the tree's order. Null stands for no bound. */
    private final Bound low;

    private final Bound high;
    private final boolean ascending;
    private boolean readOnly;

    TreeView(Comparator<? super K> order) {
        this(new Tree<>(order), null, null, true);
    }

    private TreeView(Tree<K, V> tree, Bound low, Bound high, boolean ascending) {
        this.tree = tree;
        this.low = low;
        this.high = high;
        this.ascending = ascending;
    }

    private TreeView<K, V> view(Bound from, Bound to, boolean upwards) {
        TreeView<K, V> view = new TreeView<>(tree, from, to, upwards);
        view.readOnly = readOnly;
        return view;
    }

    final TreeView<K, V> readOnly() {
        TreeView<K, V> view = view(low, high, ascending);
        view.readOnly = true;
        return view;
    }

    private Tree<K, V> writable() {
        if (readOnly) {
            throw new UnsupportedOperationException();
        }
        return tree;
    }

    private boolean beyond(Object key, boolean above, boolean inclusive) {
        Bound bound = above ? high : low;
        if (bound == null) {
            return false;
        }
        int side = tree.compare(key, bound.key);
        return side == 0 ? inclusive && !bound.inclusive : side > 0 == above;
    }

    private boolean covers(Object key) {
        return low == null && high == null || !beyond(key, false, true) && !beyond(key, true, true);
    }

    private Tree.Node<K, V> within(Tree.Node<K, V> node) {
        return node != null && covers(node.key) ? node : null;
    }

    private Tree.Node<K, V> find(Object key) {
        return covers(key) ? tree.find(key) : null;
    }

    private Tree.Node<K, V> end(boolean last) {
        boolean highest = last == ascending;
        Bound bound = highest ? high : low;
        return within(
                bound == null
                        ? Tree.extreme(tree.root, highest)
                        : tree.nearest(bound.key, !highest, bound.inclusive));
    }

    private Tree.Node<K, V> nearest(K key, boolean later, boolean inclusive) {
        boolean above = later == ascending;
        return beyond(key, !above, true)
                ? end(!later)
                : within(tree.nearest(key, above, inclusive));
    }

    private Entry<K, V> entry(Tree.Node<K, V> node) {
        return node == null ? null : new SimpleImmutableEntry<>(node);
    }

    private K key(Tree.Node<K, V> node) {
        return node == null ? null : node.key;
    }

    private K requiredKey(Tree.Node<K, V> node) {
        if (node == null) {
            throw new NoSuchElementException();
        }
        return node.key;
    }

    private Entry<K, V> poll(Tree.Node<K, V> node) {
        if (node != null) {
            writable().remove(node);
        }
        return entry(node);
    }

    public Comparator<? super K> comparator() {
        return ascending ? tree.order : Collections.reverseOrder(tree.order);
    }

    public int size() {
        if (low == null && high == null) {
            return tree.size;
        }
        int count = 0;
        for (Walker it = new Walker(); it.hasNext(); it.next()) {
            count++;
        }
        return count;
    }

    public boolean isEmpty() {
        return low == null && high == null ? tree.size == 0 : end(false) == null;
    }

    public boolean containsKey(Object key) {
        return find(key) != null;
    }

    public V get(Object key) {
        Tree.Node<K, V> node = find(key);
        return node == null ? null : node.value;
    }

    public V put(K key, V value) {
        if (!covers(key)) {
            throw new IllegalArgumentException("key out of range");
        }
        return writable().put(key, value);
    }

    public V remove(Object key) {
        Tree.Node<K, V> node = find(key);
        if (node == null) {
            return null;
        }
        writable().remove(node);
        return node.value;
    }

    public void clear() {
        if (low == null && high == null) {
            writable().clear();
        }
        while (!isEmpty()) {
            writable().remove(end(false));
        }
    }

    public Entry<K, V> lowerEntry(K key) {
        return entry(nearest(key, false, false));
    }

    public Entry<K, V> floorEntry(K key) {
        return entry(nearest(key, false, true));
    }

    public Entry<K, V> ceilingEntry(K key) {
        return entry(nearest(key, true, true));
    }

    public Entry<K, V> higherEntry(K key) {
        return entry(nearest(key, true, false));
    }

    public K lowerKey(K key) {
        return key(nearest(key, false, false));
    }

    public K floorKey(K key) {
        return key(nearest(key, false, true));
    }

    public K ceilingKey(K key) {
        return key(nearest(key, true, true));
    }

    public K higherKey(K key) {
        return key(nearest(key, true, false));
    }

    public K firstKey() {
        return requiredKey(end(false));
    }

    public K lastKey() {
        return requiredKey(end(true));
    }

    public Entry<K, V> firstEntry() {
        return entry(end(false));
    }

    public Entry<K, V> lastEntry() {
        return entry(end(true));
    }

    public Entry<K, V> pollFirstEntry() {
        return poll(end(false));
    }

    public Entry<K, V> pollLastEntry() {
        return poll(end(true));
    }

    public NavigableMap<K, V> descendingMap() {
        return view(low, high, !ascending);
    }

    public Set<K> keySet() {
        return navigableKeySet();
    }

    public NavigableSet<K> navigableKeySet() {
        return new TreeSet<>(this, false);
    }

    public NavigableSet<K> descendingKeySet() {
        return descendingMap().navigableKeySet();
    }

    public SortedMap<K, V> subMap(K from, K to) {
        return subMap(from, true, to, false);
    }

    public SortedMap<K, V> headMap(K to) {
        return headMap(to, false);
    }

    public SortedMap<K, V> tailMap(K from) {
        return tailMap(from, true);
    }

    public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
        if ((ascending ? tree.compare(from, to) : tree.compare(to, from)) > 0) {
            throw new IllegalArgumentException("fromKey > toKey");
        }
        return narrow(bound("fromKey", from, fromInclusive), bound("toKey", to, toInclusive));
    }

    public NavigableMap<K, V> headMap(K to, boolean inclusive) {
        return narrow(ascending ? low : high, bound("toKey", to, inclusive));
    }

    public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
        return narrow(bound("fromKey", from, inclusive), ascending ? high : low);
    }

    private Bound bound(String name, K key, boolean inclusive) {
        tree.compare(key, key);
        if (beyond(key, false, inclusive) || beyond(key, true, inclusive)) {
            throw new IllegalArgumentException(name + " out of range");
        }
        return new Bound(key, inclusive);
    }

    private NavigableMap<K, V> narrow(Bound from, Bound to) {
        return view(ascending ? from : to, ascending ? to : from, ascending);
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new Walker();
            }
        };
    }

    private final class Walker implements Iterator<Entry<K, V>> {
        private final Tree.Node<K, V> stop = end(true);
        private Tree.Node<K, V> next = end(false);
        private Tree.Node<K, V> last;
        private int expected = tree.modCount;

        public boolean hasNext() {
            return next != null;
        }

        public Entry<K, V> next() {
            if (next == null) {
                throw new NoSuchElementException();
            }
            if (tree.modCount != expected) {
                throw new ConcurrentModificationException();
            }
            last = next;
            next = last == stop ? null : Tree.neighbour(last, ascending);
            return readOnly ? entry(last) : last;
        }

        public void remove() {
            if (last == null) {
                throw new IllegalStateException();
            }
            writable().remove(last);
            last = null;
            expected++;
        }
    }
}
