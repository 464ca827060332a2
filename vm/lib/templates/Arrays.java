//# file java/util/Arrays.java
package java.util;

import java.io.Serializable;
import java.util.function.*;
import java.util.stream.*;
import jem.vm.Native;

public class Arrays {
    private Arrays() {}

    private static void checkRange(int length, int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        }
        if (from < 0 || to > length) {
            throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
        }
    }

    private static int lengthOf(int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        return to - from;
    }

    //# for type,Box in boolean,Boolean byte,Byte char,Character short,Short int,Integer long,Long
    //#     float,Float double,Double Object,Objects
    public static void fill($type$[] array, $type$ value) {
        for (int i = array.length - 1; i >= 0; i--) {
            array[i] = value;
        }
    }

    public static void fill($type$[] array, int from, int to, $type$ value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) {
            array[i] = value;
        }
    }

    public static int hashCode($type$[] array) {
        if (array == null) {
            return 0;
        }
        int sum = 1;
        for ($type$ element : array) {
            sum = 31 * sum + $Box$.hashCode(element);
        }
        return sum;
    }

    public static String toString($type$[] array) {
        if (array == null) {
            return "null";
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length; i++) {
            text.append(i > 0 ? ", " : "").append(array[i]);
        }
        return text.append(']').toString();
    }

    public static boolean equals($type$[] a, $type$[] b) {
        return a == b || a != null && b != null && a.length == b.length && mismatch(a, b) < 0;
    }

    public static boolean equals($type$[] a, int aFrom, int aTo, $type$[] b, int bFrom, int bTo) {
        return mismatch(a, aFrom, aTo, b, bFrom, bTo) < 0;
    }

    public static int mismatch($type$[] a, $type$[] b) {
        return mismatch(a, 0, a.length, b, 0, b.length);
    }

    public static int mismatch($type$[] a, int aFrom, int aTo, $type$[] b, int bFrom, int bTo) {
        checkRange(a.length, aFrom, aTo);
        checkRange(b.length, bFrom, bTo);
        int common = Math.min(aTo - aFrom, bTo - bFrom);
        for (int i = 0; i < common; i++) {
            //# if $type$ in boolean byte char short int long
            boolean same = a[aFrom + i] == b[bFrom + i];
            //# fi
            //# if $type$ in float double
            boolean same = $Box$.compare(a[aFrom + i], b[bFrom + i]) == 0;
            //# fi
            //# if $type$ in Object
            boolean same = Objects.equals(a[aFrom + i], b[bFrom + i]);
            //# fi
            if (!same) {
                return i;
            }
        }
        return aTo - aFrom == bTo - bFrom ? -1 : common;
    }

    //# if $type$ in boolean byte char short int long float double
    public static $type$[] copyOf($type$[] array, int length) {
        $type$[] copy = new $type$[length];
        System.arraycopy(array, 0, copy, 0, length < array.length ? length : array.length);
        return copy;
    }

    public static $type$[] copyOfRange($type$[] array, int from, int to) {
        $type$[] copy = new $type$[lengthOf(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static int compare($type$[] a, $type$[] b) {
        if (a == null || b == null) {
            return a == b ? 0 : a == null ? -1 : 1;
        }
        int i = mismatch(a, b);
        return i >= 0 && i < a.length && i < b.length
                ? $Box$.compare(a[i], b[i])
                : a.length - b.length;
    }
    //# fi

    //# if $type$ in byte char short int long float double
    public static void sort($type$[] array) {
        QuickSort.sort(array, 0, array.length);
    }

    public static void sort($type$[] array, int from, int to) {
        checkRange(array.length, from, to);
        QuickSort.sort(array, from, to);
    }

    public static void parallelSort($type$[] array) {
        sort(array);
    }

    public static int binarySearch($type$[] array, $type$ key) {
        return binarySearch(array, 0, array.length, key);
    }

    public static int binarySearch($type$[] array, int from, int to, $type$ key) {
        checkRange(array.length, from, to);
        int low = from;
        int high = to - 1;
        while (low <= high) {
            int middle = low + high >>> 1;
            int side =
                    array[middle] < key
                            ? -1
                            : array[middle] > key ? 1 : $Box$.compare(array[middle], key);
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
    //# fi
    //# end

    //# for type,Type,Generator in int,Int,IntUnaryOperator long,Long,IntToLongFunction
    //#     double,Double,IntToDoubleFunction
    public static void setAll($type$[] array, $Generator$ generator) {
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.applyAs$Type$(i);
        }
    }

    public static $Type$Stream stream($type$[] array) {
        return $Type$Stream.of(array);
    }

    public static $Type$Stream stream($type$[] array, int from, int to) {
        checkRange(array.length, from, to);
        return $Type$Stream.of(copyOfRange(array, from, to));
    }
    //# end

    public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.apply(i);
        }
    }

    public static <T> Stream<T> stream(T[] array) {
        return new ArrayView<>(array).stream();
    }

    public static <T> Stream<T> stream(T[] array, int from, int to) {
        return new ArrayView<>(array).subList(from, to).stream();
    }

    public static <T> T[] copyOf(T[] array, int length) {
        T[] copy = Native.newArrayLike(array, length);
        System.arraycopy(array, 0, copy, 0, length < array.length ? length : array.length);
        return copy;
    }

    @SuppressWarnings("unchecked")
    public static <T, U> T[] copyOf(U[] array, int length, Class<? extends T[]> type) {
        Object copy =
                (Object) type == Object[].class
                        ? new Object[length]
                        : Native.newArray(type.getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, Math.min(length, array.length));
        return (T[]) copy;
    }

    public static <T> T[] copyOfRange(T[] array, int from, int to) {
        T[] copy = Native.newArrayLike(array, lengthOf(from, to));
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static <T, U> T[] copyOfRange(U[] array, int from, int to, Class<? extends T[]> type) {
        return copyOf(copyOfRange(array, from, to), to - from, type);
    }

    public static void sort(Object[] array) {
        sort(array, null);
    }

    public static void sort(Object[] array, int from, int to) {
        sort(array, from, to, null);
    }

    public static <T> void sort(T[] array, Comparator<? super T> order) {
        MergeSort.sort(array, 0, array.length, order);
    }

    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        MergeSort.sort(array, from, to, order);
    }

    public static <T extends Comparable<? super T>> void parallelSort(T[] array) {
        sort(array);
    }

    public static <T> void parallelSort(T[] array, Comparator<? super T> order) {
        sort(array, order);
    }

    public static int binarySearch(Object[] array, Object key) {
        return binarySearch(array, key, null);
    }

    public static int binarySearch(Object[] array, int from, int to, Object key) {
        return binarySearch(array, from, to, key, null);
    }

    public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
        return Collections.binarySearch(new ArrayView<>(array), key, order);
    }

    public static <T> int binarySearch(
            T[] array, int from, int to, T key, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        int index = Collections.binarySearch(new ArrayView<>(array).subList(from, to), key, order);
        return index < 0 ? index - from : index + from;
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, T[] b) {
        int i = mismatch(a, b);
        return i >= 0 && i < a.length && i < b.length
                ? Comparator.nullsFirst(Comparator.<T>naturalOrder()).compare(a[i], b[i])
                : a.length - b.length;
    }

    public static boolean deepEquals(Object[] a, Object[] b) {
        if (a == null || b == null || a.length != b.length) {
            return a == b;
        }
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i] && !elementsEqual(a[i], b[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean elementsEqual(Object a, Object b) {
        //# for type in boolean byte char short int long float double
        if (a instanceof $type$[] x && b instanceof $type$[] y) {
            return equals(x, y);
        }
        //# end
        return a instanceof Object[] x && b instanceof Object[] y
                ? deepEquals(x, y)
                : a != null && a.equals(b);
    }

    public static int deepHashCode(Object[] array) {
        if (array == null) {
            return 0;
        }
        int sum = 1;
        for (Object element : array) {
            sum = 31 * sum + elementHash(element);
        }
        return sum;
    }

    private static int elementHash(Object element) {
        //# for type in boolean byte char short int long float double
        if (element instanceof $type$[] array) {
            return hashCode(array);
        }
        //# end
        return element instanceof Object[] array ? deepHashCode(array) : Objects.hashCode(element);
    }

    public static String deepToString(Object[] array) {
        return describe(array, new ArrayList<>());
    }

    private static String describe(Object element, List<Object> enclosing) {
        //# for type in boolean byte char short int long float double
        if (element instanceof $type$[] array) {
            return toString(array);
        }
        //# end
        if (!(element instanceof Object[])) {
            return String.valueOf(element);
        }
        if (enclosing.contains(element)) {
            return "[...]";
        }
        StringJoiner text = new StringJoiner(", ", "[", "]");
        enclosing.add(element);
        for (Object inner : (Object[]) element) {
            text.add(describe(inner, enclosing));
        }
        enclosing.remove(element);
        return text.toString();
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> List<T> asList(T... array) {
        return new ArrayView<>(array);
    }

    static final class ArrayView<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final E[] array;

        ArrayView(E[] array) {
            this.array = Objects.requireNonNull(array);
        }

        public int size() {
            return array.length;
        }

        public E get(int index) {
            return array[index];
        }

        public E set(int index, E element) {
            E old = array[index];
            array[index] = element;
            return old;
        }

        public Iterator<E> iterator() {
            return new Iterator<E>() {
                private int next;

                public boolean hasNext() {
                    return next < array.length;
                }

                public E next() {
                    if (next == array.length) {
                        throw new NoSuchElementException();
                    }
                    return array[next++];
                }
            };
        }

        public Object[] toArray() {
            return copyOf(array, array.length, Object[].class);
        }

        public void sort(Comparator<? super E> order) {
            Arrays.sort(array, order);
        }
    }
}
