package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A table of chains. Programs print maps, so the table grows when OpenJDK's does, and a new node
 * takes the same place in its chain. Long chains do not become trees.
 */
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {
    static class Node<K, V> extends BasicEntry<K, V> {
        int hash;
        Node<K, V> next;
    }

    static final int KEYS = 0;
    static final int VALUES = 1;
    static final int ENTRIES = 2;
    private static final int DEFAULT_CAPACITY = 16;

    /** A table below this size also grows when a chain gets long. */
    private static final int SMALL_TABLE = 64;

    private static final int LONG_CHAIN = 8;

    private final float loadFactor;
    private Node<K, V>[] table;

    /** The size above which the table grows; until there is one, its capacity or 0. */
    private int threshold;

    int size;
    int modCount;

    /** Whether a look-up is reported to accessed(). */
    boolean watched;

    public HashMap() {
        loadFactor = 0.75f;
    }

    public HashMap(int capacity) {
        this(capacity, 0.75f);
    }

    public HashMap(int capacity, float loadFactor) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        }
        if (!(loadFactor > 0)) {
            throw new IllegalArgumentException("Illegal load factor: " + loadFactor);
        }
        this.loadFactor = loadFactor;
        threshold = powerOfTwo(capacity);
    }

    public HashMap(Map<? extends K, ? extends V> others) {
        this();
        copy(others);
    }

    private static int powerOfTwo(int least) {
        int power = 1;
        while (power < least && power < 1 << 30) {
            power <<= 1;
        }
        return power;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** IdentityHashMap and WeakHashMap wrap their keys, so that this need not be virtual. */
    private static int hash(Object key) {
        int hash = key == null ? 0 : key.hashCode();
        return hash ^ hash >>> 16;
    }

    final Node<K, V> find(Object key) {
        return size == 0 ? null : find(key, hash(key));
    }

    private Node<K, V> find(Object key, int hash) {
        Node<K, V> node = table[hash & table.length - 1];
        while (node != null
                && (node.hash != hash
                        || node.key != key && (key == null || !key.equals(node.key)))) {
            node = node.next;
        }
        return node;
    }

    public boolean containsKey(Object key) {
        return size > 0 && find(key, hash(key)) != null;
    }

    public V get(Object key) {
        Node<K, V> node = size == 0 ? null : find(key, hash(key));
        if (node == null) {
            return null;
        }
        if (watched) {
            accessed(node);
        }
        return node.value;
    }

    public V getOrDefault(Object key, V otherwise) {
        Node<K, V> node = size == 0 ? null : find(key, hash(key));
        if (node == null) {
            return otherwise;
        }
        if (watched) {
            accessed(node);
        }
        return node.value;
    }

    public V put(K key, V value) {
        return store(key, value);
    }

    public V putIfAbsent(K key, V value) {
        Node<K, V> node = find(key);
        if (node == null || node.value == null) {
            return store(key, value);
        }
        if (watched) {
            accessed(node);
        }
        return node.value;
    }

    /** Not put itself, which a subclass may have overridden. */
    final V store(K key, V value) {
        if (table == null) {
            grow();
        }
        int hash = hash(key);
        int chain = 0;
        Node<K, V> last = null;
        for (Node<K, V> node = table[hash & table.length - 1]; node != null; node = node.next) {
            if (node.hash == hash && (node.key == key || key != null && key.equals(node.key))) {
                if (watched) {
                    accessed(node);
                }
                return node.setValue(value);
            }
            last = node;
            chain++;
        }
        Node<K, V> added = add(hash, key, value);
        if (last == null) {
            table[hash & table.length - 1] = added;
        } else {
            last.next = added;
        }
        if (chain >= LONG_CHAIN && table.length < SMALL_TABLE) {
            grow();
        }
        if (size > threshold) {
            grow();
        }
        inserted();
        return null;
    }

    private Node<K, V> add(int hash, K key, V value) {
        Node<K, V> node = newNode();
        node.hash = hash;
        node.key = key;
        node.value = value;
        size++;
        modCount++;
        return node;
    }

    public void putAll(Map<? extends K, ? extends V> others) {
        copy(others);
    }

    final void copy(Map<? extends K, ? extends V> others) {
        int count = others.size();
        if (table == null && count > 0) {
            threshold = Math.max(threshold, powerOfTwo((int) (count / loadFactor + 1)));
        }
        while (table != null && count > threshold) {
            grow();
        }
        for (Entry<? extends K, ? extends V> entry : others.entrySet()) {
            store(entry.getKey(), entry.getValue());
        }
    }

    public V remove(Object key) {
        Node<K, V> node = find(key);
        if (node == null) {
            return null;
        }
        unlink(node);
        return node.value;
    }

    void unlink(Node<K, V> node) {
        int index = node.hash & table.length - 1;
        if (table[index] == node) {
            table[index] = node.next;
        } else {
            Node<K, V> before = table[index];
            while (before.next != node) {
                before = before.next;
            }
            before.next = node.next;
        }
        size--;
        modCount++;
    }

    public void clear() {
        if (size > 0) {
            Arrays.fill(table, null);
        }
        size = 0;
        modCount++;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        int hash = prepare(key);
        Node<K, V> node = find(key, hash);
        if (node != null && node.value != null) {
            if (watched) {
                accessed(node);
            }
            return node.value;
        }
        int expected = modCount;
        V value = function.apply(key);
        return settle(expected, value == null ? null : node, hash, key, value);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        int hash = prepare(key);
        Node<K, V> node = find(key, hash);
        return settle(
                modCount, node, hash, key, function.apply(key, node == null ? null : node.value));
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        if (value == null) {
            throw new NullPointerException();
        }
        int hash = prepare(key);
        Node<K, V> node = find(key, hash);
        return settle(
                modCount,
                node,
                hash,
                key,
                node == null || node.value == null ? value : function.apply(node.value, value));
    }

    /** Unlike put, the computing methods grow the table first, and add at the head of a chain. */
    private int prepare(K key) {
        if (table == null || size > threshold) {
            grow();
        }
        return hash(key);
    }

    private V settle(int expected, Node<K, V> node, int hash, K key, V value) {
        if (modCount != expected) {
            throw new ConcurrentModificationException();
        }
        if (node == null) {
            if (value != null) {
                prepend(add(hash, key, value));
            }
        } else if (value == null) {
            unlink(node);
        } else {
            node.value = value;
            if (watched) {
                accessed(node);
            }
        }
        return value;
    }

    private void prepend(Node<K, V> added) {
        added.next = table[added.hash & table.length - 1];
        table[added.hash & table.length - 1] = added;
        int chain = 0;
        for (Node<K, V> node = added; node != null; node = node.next) {
            chain++;
        }
        if (chain >= LONG_CHAIN && table.length < SMALL_TABLE) {
            grow();
        }
        inserted();
    }

    @SuppressWarnings("unchecked")
    private void grow() {
        Node<K, V>[] old = table;
        int capacity = old != null ? old.length * 2 : threshold > 0 ? threshold : DEFAULT_CAPACITY;
        table = (Node<K, V>[]) new Node<?, ?>[capacity];
        threshold =
                old != null && old.length >= DEFAULT_CAPACITY
                        ? threshold * 2
                        : (int) (capacity * loadFactor);
        for (int i = 0; old != null && i < old.length; i++) {
            if (old[i] != null) {
                split(old[i], i, old.length);
            }
        }
    }

    /** Deals a chain to its two new places, keeping its order. */
    private void split(Node<K, V> chain, int index, int newBit) {
        Node<K, V> lastLow = null;
        Node<K, V> lastHigh = null;
        for (Node<K, V> node = chain; node != null; node = node.next) {
            boolean high = (node.hash & newBit) != 0;
            Node<K, V> last = high ? lastHigh : lastLow;
            if (last == null) {
                table[high ? index + newBit : index] = node;
            } else {
                last.next = node;
            }
            if (high) {
                lastHigh = node;
            } else {
                lastLow = node;
            }
        }
        if (lastLow != null && lastHigh != null) {
            lastLow.next = null;
            lastHigh.next = null;
        }
    }

    Node<K, V> newNode() {
        return new Node<>();
    }

    void accessed(Node<K, V> node) {}

    void inserted() {}

    /** The next node in the order of iteration, or the first for null. */
    Node<K, V> after(Node<K, V> node) {
        if (node != null && node.next != null) {
            return node.next;
        }
        Node<K, V>[] chains = table;
        if (chains == null) {
            return null;
        }
        for (int i = node == null ? 0 : (node.hash & chains.length - 1) + 1;
                i < chains.length;
                i++) {
            if (chains[i] != null) {
                return chains[i];
            }
        }
        return null;
    }

    public Set<K> keySet() {
        return new MapViews.Keys<K>(this) {
            public Iterator<K> iterator() {
                return new Walker<>(KEYS);
            }
        };
    }

    public Collection<V> values() {
        return new MapViews.Values<V>(this) {
            public Iterator<V> iterator() {
                return new Walker<>(VALUES);
            }
        };
    }

    public Set<Entry<K, V>> entrySet() {
        return new MapViews.Entries<K, V>(this) {
            public Iterator<Entry<K, V>> iterator() {
                return new Walker<>(ENTRIES);
            }
        };
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        int expected = modCount;
        for (Node<K, V> node = after(null); node != null; node = after(node)) {
            action.accept(node.key, node.value);
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
        }
    }

    @SuppressWarnings("unchecked")
    public Object clone() {
        try {
            HashMap<K, V> copy = (HashMap<K, V>) super.clone();
            copy.table = null;
            copy.threshold = 0;
            copy.size = 0;
            copy.clear();
            copy.copy(this);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    final class Walker<T> implements Iterator<T> {
        private final int part;
        private Node<K, V> next = after(null);
        private Node<K, V> last;
        private int expected = modCount;

        Walker(int part) {
            this.part = part;
        }

        public boolean hasNext() {
            return next != null;
        }

        @SuppressWarnings("unchecked")
        public T next() {
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
            Node<K, V> node = next;
            if (node == null) {
                throw new NoSuchElementException();
            }
            last = node;
            next = after(node);
            return (T) (part == KEYS ? node.key : part == VALUES ? node.value : node);
        }

        public void remove() {
            if (last == null) {
                throw new IllegalStateException();
            }
            if (modCount != expected) {
                throw new ConcurrentModificationException();
            }
            unlink(last);
            last = null;
            expected = modCount;
        }
    }
}
