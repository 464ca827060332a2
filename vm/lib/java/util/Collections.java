package java.util;

import jem.LockedMap;

@SuppressWarnings("unchecked")
public class Collections {
    public static final List<?> EMPTY_LIST = List.of();
    public static final Set<?> EMPTY_SET = Set.of();
    public static final Map<?, ?> EMPTY_MAP = Map.of();

    private Collections() {}

    public static <T> List<T> emptyList() {
        return (List<T>) EMPTY_LIST;
    }

    public static <T> Set<T> emptySet() {
        return (Set<T>) EMPTY_SET;
    }

    public static <K, V> Map<K, V> emptyMap() {
        return (Map<K, V>) EMPTY_MAP;
    }

    public static <T> Iterator<T> emptyIterator() {
        return Collections.<T>emptyList().iterator();
    }

    public static <T> ListIterator<T> emptyListIterator() {
        return Collections.<T>emptyList().listIterator();
    }

    public static <T> Enumeration<T> emptyEnumeration() {
        return enumeration(emptyList());
    }

    public static <T> List<T> singletonList(T element) {
        return nCopies(1, element);
    }

    public static <T> Set<T> singleton(T element) {
        Set<T> set = new HashSet<>(2);
        set.add(element);
        return unmodifiableSet(set);
    }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        Map<K, V> map = new HashMap<>(2);
        map.put(key, value);
        return unmodifiableMap(map);
    }

    public static <T> List<T> nCopies(int count, T element) {
        if (count < 0) {
            throw new IllegalArgumentException("List length = " + count);
        }
        return new AbstractList<T>() {
            public int size() {
                return count;
            }

            public T get(int index) {
                if (index < 0 || index >= count) {
                    throw badIndex(index, count);
                }
                return element;
            }
        };
    }

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> source) {
        return new ReadOnly.OfCollection<>(source);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> source) {
        return source instanceof RandomAccess
                ? new ReadOnly.OfRandomAccess<>(source)
                : new ReadOnly.OfList<>(source);
    }

    public static <T> Set<T> unmodifiableSet(Set<? extends T> source) {
        return new ReadOnly.OfSet<>(source);
    }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> source) {
        return new ReadOnly.OfMap<>((Map<K, V>) source);
    }

    public static <T> SortedSet<T> unmodifiableSortedSet(SortedSet<T> source) {
        return unmodifiableNavigableSet((NavigableSet<T>) source);
    }

    public static <T> NavigableSet<T> unmodifiableNavigableSet(NavigableSet<T> source) {
        return ((TreeSet<T>) source).readOnly();
    }

    public static <K, V> SortedMap<K, V> unmodifiableSortedMap(SortedMap<K, ? extends V> source) {
        return unmodifiableNavigableMap((NavigableMap<K, ? extends V>) source);
    }

    public static <K, V> NavigableMap<K, V> unmodifiableNavigableMap(
            NavigableMap<K, ? extends V> source) {
        return ((TreeView<K, V>) source).readOnly();
    }

    public static <T> Collection<T> synchronizedCollection(Collection<T> source) {
        return new Locked.OfCollection<>(source);
    }

    public static <T> List<T> synchronizedList(List<T> source) {
        return new Locked.OfList<>(source);
    }

    public static <T> Set<T> synchronizedSet(Set<T> source) {
        return new Locked.OfSet<>(source);
    }

    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> source) {
        return new LockedMap<>(source);
    }

    public static <T> Set<T> newSetFromMap(Map<T, Boolean> map) {
        return new MapViews.Keys<T>(map) {
            public boolean add(T element) {
                return map.put(element, true) == null;
            }
        };
    }

    public static <T> Enumeration<T> enumeration(Collection<T> source) {
        Iterator<T> it = source.iterator();
        return new Enumeration<T>() {
            public boolean hasMoreElements() {
                return it.hasNext();
            }

            public T nextElement() {
                return it.next();
            }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> source) {
        ArrayList<T> list = new ArrayList<>();
        while (source.hasMoreElements()) {
            list.add(source.nextElement());
        }
        return list;
    }

    @SafeVarargs
    public static <T> boolean addAll(Collection<? super T> target, T... elements) {
        boolean changed = false;
        for (T element : elements) {
            changed |= target.add(element);
        }
        return changed;
    }

    public static <T> Comparator<T> reverseOrder() {
        return (a, b) -> ((Comparable<T>) b).compareTo(a);
    }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
        return order == null ? reverseOrder() : (a, b) -> order.compare(b, a);
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) {
        list.sort(null);
    }

    public static <T> void sort(List<T> list, Comparator<? super T> order) {
        list.sort(order);
    }

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return binarySearch((List<T>) list, key, null);
    }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        int low = 0;
        int high = list.size() - 1;
        while (low <= high) {
            int middle = low + high >>> 1;
            int side = MergeSort.compare(list.get(middle), key, order);
            if (side == 0) {
                return middle;
            }
            if (side < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    public static <T extends Object & Comparable<? super T>> T min(
            Collection<? extends T> elements) {
        return min(elements, null);
    }

    public static <T extends Object & Comparable<? super T>> T max(
            Collection<? extends T> elements) {
        return max(elements, null);
    }

    public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
        Iterator<? extends T> it = elements.iterator();
        T least = it.next();
        while (it.hasNext()) {
            T element = it.next();
            if (MergeSort.compare(element, least, order) < 0) {
                least = element;
            }
        }
        return least;
    }

    public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
        return Collections.<T>min(elements, reverseOrder(order));
    }

    public static int frequency(Collection<?> elements, Object wanted) {
        int count = 0;
        for (Object element : elements) {
            count += Objects.equals(wanted, element) ? 1 : 0;
        }
        return count;
    }

    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        for (Object element : a) {
            if (b.contains(element)) {
                return false;
            }
        }
        return true;
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> any = (List<Object>) list;
        any.set(i, any.set(j, any.get(i)));
    }

    public static void reverse(List<?> list) {
        for (int i = 0, j = list.size() - 1; i < j; i++, j--) {
            swap(list, i, j);
        }
    }

    public static void shuffle(List<?> list) {
        shuffle(list, new Random());
    }

    public static void shuffle(List<?> list, Random random) {
        for (int i = list.size(); i > 1; i--) {
            swap(list, i - 1, random.nextInt(i));
        }
    }

    public static void rotate(List<?> list, int distance) {
        Object[] old = list.toArray();
        for (int i = 0; i < old.length; i++) {
            ((List<Object>) list)
                    .set((i + Math.floorMod(distance, old.length)) % old.length, old[i]);
        }
    }

    public static <T> void fill(List<? super T> list, T value) {
        list.replaceAll(old -> value);
    }

    public static <T> void copy(List<? super T> target, List<? extends T> source) {
        if (source.size() > target.size()) {
            throw new IndexOutOfBoundsException("Source does not fit in dest");
        }
        int index = 0;
        for (T element : source) {
            target.set(index++, element);
        }
    }

    public static <T> boolean replaceAll(List<T> list, T old, T value) {
        boolean found = list.contains(old);
        list.replaceAll(element -> Objects.equals(old, element) ? value : element);
        return found;
    }

    public static int indexOfSubList(List<?> list, List<?> part) {
        for (int i = 0; i + part.size() <= list.size(); i++) {
            if (list.subList(i, i + part.size()).equals(part)) {
                return i;
            }
        }
        return -1;
    }

    public static int lastIndexOfSubList(List<?> list, List<?> part) {
        for (int i = list.size() - part.size(); i >= 0; i--) {
            if (list.subList(i, i + part.size()).equals(part)) {
                return i;
            }
        }
        return -1;
    }
}
