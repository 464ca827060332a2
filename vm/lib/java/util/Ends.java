package java.util;

/** What the sequenced interfaces share. */
final class Ends {
    private Ends() {}

    static <E> E last(Iterator<E> it) {
        E last = it.next();
        while (it.hasNext()) {
            last = it.next();
        }
        return last;
    }

    static <K, V> Map.Entry<K, V> copy(Map.Entry<K, V> entry) {
        return new AbstractMap.SimpleImmutableEntry<>(entry);
    }

    static <K, V> Map.Entry<K, V> removed(Map<K, V> map, Map.Entry<K, V> entry) {
        if (entry != null) {
            map.remove(entry.getKey());
        }
        return entry;
    }

    static <E> List<E> nonEmpty(List<E> list) {
        if (list.isEmpty()) {
            throw new NoSuchElementException();
        }
        return list;
    }

    static <E> List<E> reversed(List<E> list) {
        return new AbstractList<E>() {
            public int size() {
                return list.size();
            }

            public E get(int index) {
                return list.get(mirrored(index));
            }

            public E set(int index, E element) {
                return list.set(mirrored(index), element);
            }

            public void add(int index, E element) {
                checkPosition(index, size());
                list.add(size() - index, element);
            }

            public E remove(int index) {
                return list.remove(mirrored(index));
            }

            private int mirrored(int index) {
                return size() - 1 - Objects.checkIndex(index, size());
            }
        };
    }
}
