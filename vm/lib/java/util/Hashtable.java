package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Sizes and chain orders are OpenJDK's, so that iteration is too: from the last chain down. */
public class Hashtable<K, V> extends Dictionary<K, V>
        implements Map<K, V>, Cloneable, Serializable {
    private final float loadFactor;
    private HashMap.Node<K, V>[] table;
    private int threshold;
    private int size;
    private int modCount;

    public Hashtable() {
        loadFactor = 0.75f;
        table = newTable(11);
        threshold = 8;
    }

    public Hashtable(int capacity) {
        this(capacity, 0.75f);
    }

    public Hashtable(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        if (!(loadFactor > 0)) {
            throw new IllegalArgumentException("Illegal Load: " + loadFactor);
        }
        this.loadFactor = loadFactor;
        table = newTable(Math.max(capacity, 1));
        threshold = (int) (table.length * loadFactor);
    }

    public Hashtable(Map<? extends K, ? extends V> others) {
        this(Math.max(2 * others.size(), 11));
        putAll(others);
    }

    @SuppressWarnings("unchecked")
    private static <K, V> HashMap.Node<K, V>[] newTable(int capacity) {
        return (HashMap.Node<K, V>[]) new HashMap.Node<?, ?>[capacity];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    private HashMap.Node<K, V> find(Object key, int hash) {
        HashMap.Node<K, V> node = table[(hash & Integer.MAX_VALUE) % table.length];
        while (node != null && (node.hash != hash || node.key != key && !node.key.equals(key))) {
            node = node.next;
        }
        return node;
    }

    public synchronized boolean containsKey(Object key) {
        return find(key, key.hashCode()) != null;
    }

    public synchronized V get(Object key) {
        HashMap.Node<K, V> node = find(key, key.hashCode());
        return node == null ? null : node.value;
    }

    public synchronized boolean contains(Object value) {
        return values().contains(Objects.requireNonNull(value));
    }

    public boolean containsValue(Object value) {
        return contains(value);
    }

    public synchronized V put(K key, V value) {
        if (value == null) {
            throw new NullPointerException();
        }
        int hash = key.hashCode();
        HashMap.Node<K, V> node = find(key, hash);
        if (node != null) {
            return node.setValue(value);
        }
        if (size >= threshold) {
            rehash();
        }
        add(hash, key, value);
        return null;
    }

    private void add(int hash, K key, V value) {
        HashMap.Node<K, V> node = new HashMap.Node<>();
        node.hash = hash;
        node.key = key;
        node.value = value;
        link(node);
        size++;
        modCount++;
    }

    private void link(HashMap.Node<K, V> node) {
        int index = (node.hash & Integer.MAX_VALUE) % table.length;
        node.next = table[index];
        table[index] = node;
    }

    protected void rehash() {
        HashMap.Node<K, V>[] old = table;
        table = newTable(old.length * 2 + 1);
        threshold = (int) (table.length * loadFactor);
        modCount++;
        for (int i = old.length - 1; i >= 0; i--) {
            for (HashMap.Node<K, V> node = old[i]; node != null; ) {
                HashMap.Node<K, V> next = node.next;
                link(node);
                node = next;
            }
        }
    }

    public synchronized void putAll(Map<? extends K, ? extends V> others) {
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) {
            put(entry.getKey(), entry.getValue());
        }
    }

    public synchronized V remove(Object key) {
        HashMap.Node<K, V> node = find(key, key.hashCode());
        if (node == null) {
            return null;
        }
        int index = (node.hash & Integer.MAX_VALUE) % table.length;
        if (table[index] == node) {
            table[index] = node.next;
        }
        for (HashMap.Node<K, V> other = table[index]; other != null; other = other.next) {
            if (other.next == node) {
                other.next = node.next;
            }
        }
        size--;
        modCount++;
        return node.value;
    }

    public synchronized void clear() {
        Arrays.fill(table, null);
        size = 0;
        modCount++;
    }

    public synchronized V putIfAbsent(K key, V value) {
        return Map.super.putIfAbsent(key, value);
    }

    public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return Map.super.computeIfAbsent(key, function);
    }

    public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return Map.super.compute(key, function);
    }

    public synchronized V merge(
            K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        return Map.super.merge(key, value, function);
    }

    /** Alone among the ways to iterate, this one goes up the table. */
    public synchronized void forEach(BiConsumer<? super K, ? super V> action) {
        for (HashMap.Node<K, V> chain : table) {
            for (HashMap.Node<K, V> node = chain; node != null; node = node.next) {
                action.accept(node.key, node.value);
            }
        }
    }

    public Enumeration<K> keys() {
        return new Walker<>(HashMap.KEYS);
    }

    public Enumeration<V> elements() {
        return new Walker<>(HashMap.VALUES);
    }

    public Set<K> keySet() {
        return new MapViews.Keys<>(this);
    }

    public Collection<V> values() {
        return new MapViews.Values<>(this);
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new Walker<>(HashMap.ENTRIES);
            }
        };
    }

    public synchronized boolean equals(Object other) {
        return MapViews.equal(this, other);
    }

    public synchronized int hashCode() {
        return entrySet().hashCode();
    }

    public synchronized String toString() {
        return MapViews.describe(this);
    }

    @SuppressWarnings("unchecked")
    public synchronized Object clone() {
        try {
            Hashtable<K, V> copy = (Hashtable<K, V>) super.clone();
            copy.table = newTable(table.length);
            copy.size = 0;
            for (HashMap.Node<K, V> chain : table) {
                copy.addBackwards(chain);
            }
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private void addBackwards(HashMap.Node<K, V> chain) {
        if (chain != null) {
            addBackwards(chain.next);
            add(chain.hash, chain.key, chain.value);
        }
    }

    /** As an enumeration, it lets the table change meanwhile. */
    private final class Walker<T> implements Iterator<T>, Enumeration<T> {
        private final HashMap.Node<K, V>[] chains = table;
        private final int part;
        private int index = chains.length;
        private int expected = modCount;
        private HashMap.Node<K, V> next;
        private HashMap.Node<K, V> last;

        Walker(int part) {
            this.part = part;
        }

        public boolean hasMoreElements() {
            while (next == null && index > 0) {
                next = chains[--index];
            }
            return next != null;
        }

        @SuppressWarnings("unchecked")
        public T nextElement() {
            if (!hasMoreElements()) {
                throw new NoSuchElementException("Hashtable Enumerator");
            }
            last = next;
            next = next.next;
            return (T)
                    (part == HashMap.KEYS ? last.key : part == HashMap.VALUES ? last.value : last);
        }

        public boolean hasNext() {
            return hasMoreElements();
        }

        public T next() {
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
            return nextElement();
        }

        public void remove() {
            if (last == null) {
                throw new IllegalStateException("Hashtable Enumerator");
            }
            Hashtable.this.remove(last.key);
            last = null;
            expected++;
        }
    }
}
