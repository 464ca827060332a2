package jem;

import java.util.AbstractMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Iterates over copies of a map's entries, and passes changes on to the map. */
public final class MapSnapshot<K, V> implements Iterator<Map.Entry<K, V>> {
    private final Map<K, V> map;
    private final Iterator<Map.Entry<K, V>> entries;
    private Map.Entry<K, V> last;

    public MapSnapshot(Map<K, V> map, List<Map.Entry<K, V>> entries) {
        this.map = map;
        this.entries = entries.iterator();
    }

    public boolean hasNext() {
        return entries.hasNext();
    }

    public Map.Entry<K, V> next() {
        last =
                new AbstractMap.SimpleEntry<K, V>(entries.next()) {
                    public V setValue(V value) {
                        map.put(getKey(), value);
                        return super.setValue(value);
                    }
                };
        return last;
    }

    public void remove() {
        if (last == null) {
            throw new IllegalStateException();
        }
        map.remove(last.getKey());
        last = null;
    }
}
