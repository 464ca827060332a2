package jem;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A view of a map whose every operation holds the view's monitor. */
public class LockedMap<K, V> extends AbstractMap<K, V> {
    protected final Map<K, V> source;

    public LockedMap(Map<K, V> source) {
        this.source = Objects.requireNonNull(source);
    }

    public Set<Entry<K, V>> entrySet() {
        return source.entrySet();
    }

    public synchronized int size() {
        return source.size();
    }

    public synchronized boolean containsKey(Object key) {
        return source.containsKey(key);
    }

    public synchronized boolean containsValue(Object value) {
        return source.containsValue(value);
    }

    public synchronized V get(Object key) {
        return source.get(key);
    }

    public synchronized V put(K key, V value) {
        return source.put(key, value);
    }

    public synchronized V putIfAbsent(K key, V value) {
        return super.putIfAbsent(key, value);
    }

    public synchronized V remove(Object key) {
        return source.remove(key);
    }

    public synchronized boolean remove(Object key, Object value) {
        return source.remove(key, value);
    }

    public synchronized V replace(K key, V value) {
        return source.replace(key, value);
    }

    public synchronized boolean replace(K key, V old, V value) {
        return source.replace(key, old, value);
    }

    public synchronized void clear() {
        source.clear();
    }

    public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        return super.computeIfAbsent(key, function);
    }

    public synchronized V computeIfPresent(
            K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return super.computeIfPresent(key, function);
    }

    public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        return super.compute(key, function);
    }

    public synchronized V merge(
            K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        return super.merge(key, value, function);
    }

    public synchronized String toString() {
        return source.toString();
    }
}
