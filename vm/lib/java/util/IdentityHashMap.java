package java.util;

import java.io.Serializable;

public class IdentityHashMap<K, V> extends WrappedKeyMap<K, V> implements Cloneable, Serializable {
    private static final class Identity {
        private final Object key;

        Identity(Object key) {
            this.key = key;
        }

        public int hashCode() {
            return System.identityHashCode(key);
        }

        public boolean equals(Object other) {
            return ((Identity) other).key == key;
        }
    }

    public IdentityHashMap() {}

    public IdentityHashMap(int expectedSize) {}

    public IdentityHashMap(Map<? extends K, ? extends V> others) {
        putAll(others);
    }

    Object wrap(Object key) {
        return new Identity(key);
    }

    @SuppressWarnings("unchecked")
    K unwrap(Object wrapper) {
        return (K) ((Identity) wrapper).key;
    }

    public boolean containsValue(Object value) {
        for (V other : wrapped.values()) {
            if (other == value) {
                return true;
            }
        }
        return false;
    }

    public Object clone() {
        return new IdentityHashMap<>(this);
    }
}
