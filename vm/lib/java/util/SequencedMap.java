package java.util;

/** From Java 21, as {@link SequencedCollection} is. */
public interface SequencedMap<K, V> extends Map<K, V> {
    default Entry<K, V> firstEntry() {
        return isEmpty() ? null : Ends.copy(entrySet().iterator().next());
    }

    default Entry<K, V> lastEntry() {
        return isEmpty() ? null : Ends.copy(Ends.last(entrySet().iterator()));
    }

    default Entry<K, V> pollFirstEntry() {
        return Ends.removed(this, firstEntry());
    }

    default Entry<K, V> pollLastEntry() {
        return Ends.removed(this, lastEntry());
    }
}
