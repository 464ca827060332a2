package java.util;

import jem.vm.Native;

/** The stable sort of objects. It needs a buffer of half the range, and none for a short one. */
final class MergeSort {
    private static final int SHORT_RANGE = 16;

    private MergeSort() {}

    /** A null order is the natural one. */
    @SuppressWarnings("unchecked")
    static <T> int compare(T a, T b, Comparator<? super T> order) {
        return order == null ? ((Comparable<T>) a).compareTo(b) : order.compare(a, b);
    }

    @SuppressWarnings("unchecked")
    static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        T[] buffer = to - from <= SHORT_RANGE ? null : Native.newArrayLike(array, (to - from) / 2);
        sort(
                array,
                from,
                to,
                order != null ? order : (a, b) -> ((Comparable<T>) a).compareTo(b),
                buffer);
    }

    private static <T> void sort(
            T[] array, int from, int to, Comparator<? super T> order, T[] buffer) {
        if (to - from <= SHORT_RANGE) {
            insertEach(array, from, to, order);
            return;
        }
        int middle = from + to >>> 1;
        sort(array, from, middle, order, buffer);
        sort(array, middle, to, order, buffer);
        if (order.compare(array[middle], array[middle - 1]) >= 0) {
            return;
        }
        int count = middle - from;
        System.arraycopy(array, from, buffer, 0, count);
        int left = 0;
        int right = middle;
        int next = from;
        while (left < count && right < to) {
            array[next++] =
                    order.compare(array[right], buffer[left]) < 0 ? array[right++] : buffer[left++];
        }
        System.arraycopy(buffer, left, array, next, count - left);
    }

    private static <T> void insertEach(T[] array, int from, int to, Comparator<? super T> order) {
        for (int i = from + 1; i < to; i++) {
            T element = array[i];
            int low = from;
            for (int high = i; low < high; ) {
                int middle = low + high >>> 1;
                if (order.compare(element, array[middle]) < 0) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            if (low < i) {
                System.arraycopy(array, low, array, low + 1, i - low);
                array[low] = element;
            }
        }
    }
}
