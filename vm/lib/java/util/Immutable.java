package java.util;

/** What List.of, Set.of and Map.of return. Sets and maps iterate in the order of the arguments. */
@SuppressWarnings("unchecked")
final class Immutable {
    private Immutable() {}

    /** Takes the array as its own. */
    static <E> List<E> list(Object... elements) {
        for (Object element : elements) {
            Objects.requireNonNull(element);
        }
        return new ReadOnly.OfRandomAccess<>(new Arrays.ArrayView<>((E[]) elements));
    }

    static <E> Set<E> set(Object... elements) {
        Set<E> set = new LinkedHashSet<>(elements.length);
        for (Object element : elements) {
            if (!set.add((E) Objects.requireNonNull(element))) {
                throw new IllegalArgumentException("duplicate element: " + element);
            }
        }
        return new ReadOnly.OfSet<>(set);
    }

    static <K, V> Map<K, V> map(Object... keysAndValues) {
        Map<Object, Object> map = new LinkedHashMap<>(keysAndValues.length);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            add(map, keysAndValues[i], keysAndValues[i + 1]);
        }
        return new ReadOnly.OfMap<>((Map<K, V>) map);
    }

    static <K, V> Map<K, V> mapOfEntries(Object[] entries) {
        Map<Object, Object> map = new LinkedHashMap<>(entries.length);
        for (Object entry : entries) {
            add(map, ((Map.Entry<?, ?>) entry).getKey(), ((Map.Entry<?, ?>) entry).getValue());
        }
        return new ReadOnly.OfMap<>((Map<K, V>) map);
    }

    private static void add(Map<Object, Object> map, Object key, Object value) {
        if (map.put(Objects.requireNonNull(key), Objects.requireNonNull(value)) != null) {
            throw new IllegalArgumentException("duplicate key: " + key);
        }
    }
}
