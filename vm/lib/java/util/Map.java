package java.util;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

public interface Map<K, V> {
    interface Entry<K, V> {
        K getKey();

        V getValue();

        V setValue(V value);

        static <K extends Comparable<? super K>, V> Comparator<Entry<K, V>> comparingByKey() {
            return (a, b) -> a.getKey().compareTo(b.getKey());
        }

        static <K, V extends Comparable<? super V>> Comparator<Entry<K, V>> comparingByValue() {
            return (a, b) -> a.getValue().compareTo(b.getValue());
        }

        static <K, V> Comparator<Entry<K, V>> comparingByKey(Comparator<? super K> order) {
            return (a, b) -> order.compare(a.getKey(), b.getKey());
        }

        static <K, V> Comparator<Entry<K, V>> comparingByValue(Comparator<? super V> order) {
            return (a, b) -> order.compare(a.getValue(), b.getValue());
        }

        static <K, V> Entry<K, V> copyOf(Entry<? extends K, ? extends V> entry) {
            return entry(entry.getKey(), entry.getValue());
        }
    }

    int size();

    boolean isEmpty();

    boolean containsKey(Object key);

    boolean containsValue(Object value);

    V get(Object key);

    V put(K key, V value);

    V remove(Object key);

    void putAll(Map<? extends K, ? extends V> others);

    void clear();

    Set<K> keySet();

    Collection<V> values();

    Set<Entry<K, V>> entrySet();

    default V getOrDefault(Object key, V otherwise) {
        V value = get(key);
        return value != null || containsKey(key) ? value : otherwise;
    }

    default void forEach(BiConsumer<? super K, ? super V> action) {
        for (Entry<K, V> entry : entrySet()) {
            action.accept(entry.getKey(), entry.getValue());
        }
    }

    default void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        for (Entry<K, V> entry : entrySet()) {
            entry.setValue(function.apply(entry.getKey(), entry.getValue()));
        }
    }

    default V putIfAbsent(K key, V value) {
        V old = get(key);
        return old != null ? old : put(key, value);
    }

    default boolean remove(Object key, Object value) {
        boolean found = maps(key, value);
        if (found) {
            remove(key);
        }
        return found;
    }

    default boolean replace(K key, V old, V value) {
        boolean found = maps(key, old);
        if (found) {
            put(key, value);
        }
        return found;
    }

    default V replace(K key, V value) {
        return containsKey(key) ? put(key, value) : null;
    }

    default V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        V value = get(key);
        if (value == null) {
            value = function.apply(key);
            if (value != null) {
                put(key, value);
            }
        }
        return value;
    }

    default V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        V old = get(key);
        return old == null ? null : putOrRemove(key, function.apply(key, old));
    }

    default V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return putOrRemove(key, function.apply(key, get(key)));
    }

    default V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(value);
        V old = get(key);
        return putOrRemove(key, old == null ? value : function.apply(old, value));
    }

    private boolean maps(Object key, Object value) {
        return Objects.equals(get(key), value) && containsKey(key);
    }

    private V putOrRemove(K key, V value) {
        if (value == null) {
            remove(key);
        } else {
            put(key, value);
        }
        return value;
    }

    static <K, V> Entry<K, V> entry(K key, V value) {
        return new AbstractMap.SimpleImmutableEntry<>(
                Objects.requireNonNull(key), Objects.requireNonNull(value));
    }

    static <K, V> Map<K, V> copyOf(Map<? extends K, ? extends V> map) {
        return Immutable.mapOfEntries(map.entrySet().toArray());
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    static <K, V> Map<K, V> ofEntries(Entry<? extends K, ? extends V>... entries) {
        return Immutable.mapOfEntries(entries);
    }

    static <K, V> Map<K, V> of() {
        return Immutable.map();
    }

    static <K, V> Map<K, V> of(K a, V b) {
        return Immutable.map(a, b);
    }

    static <K, V> Map<K, V> of(K a, V b, K c, V d) {
        return Immutable.map(a, b, c, d);
    }

    static <K, V> Map<K, V> of(K a, V b, K c, V d, K e, V f) {
        return Immutable.map(a, b, c, d, e, f);
    }

    static <K, V> Map<K, V> of(K a, V b, K c, V d, K e, V f, K g, V h) {
        return Immutable.map(a, b, c, d, e, f, g, h);
    }

    static <K, V> Map<K, V> of(K a, V b, K c, V d, K e, V f, K g, V h, K i, V j) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j);
    }

    static <K, V> Map<K, V> of(K a, V b, K c, V d, K e, V f, K g, V h, K i, V j, K k, V l) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j, k, l);
    }

    static <K, V> Map<K, V> of(
            K a, V b, K c, V d, K e, V f, K g, V h, K i, V j, K k, V l, K m, V n) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
    }

    static <K, V> Map<K, V> of(
            K a, V b, K c, V d, K e, V f, K g, V h, K i, V j, K k, V l, K m, V n, K o, V p) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
    }

    static <K, V> Map<K, V> of(
            K a,
            V b,
            K c,
            V d,
            K e,
            V f,
            K g,
            V h,
            K i,
            V j,
            K k,
            V l,
            K m,
            V n,
            K o,
            V p,
            K q,
            V r) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r);
    }

    static <K, V> Map<K, V> of(
            K a,
            V b,
            K c,
            V d,
            K e,
            V f,
            K g,
            V h,
            K i,
            V j,
            K k,
            V l,
            K m,
            V n,
            K o,
            V p,
            K q,
            V r,
            K s,
            V t) {
        return Immutable.map(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t);
    }
}
