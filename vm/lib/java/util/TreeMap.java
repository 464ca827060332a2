package java.util;

import java.io.Serializable;

public class TreeMap<K, V> extends TreeView<K, V> implements Cloneable, Serializable {
    public TreeMap() {
        super(null);
    }

    public TreeMap(Comparator<? super K> order) {
        super(order);
    }

    public TreeMap(Map<? extends K, ? extends V> others) {
        super(null);
        putAll(others);
    }

    public TreeMap(SortedMap<K, ? extends V> others) {
        super(others.comparator());
        putAll(others);
    }

    public Object clone() {
        return new TreeMap<>(this);
    }
}
