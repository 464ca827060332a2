//# file java/util/QuickSort.java
package java.util;

/** Sorts primitives in place, and falls back on heapsort when the pivots turn out badly. */
final class QuickSort {
    private static final int SHORT_RANGE = 16;
    private static final int DEPTH_LIMIT = 48;

    private QuickSort() {}

    //# for type in byte char short int long float double
    //# if $type$ in byte char short int long
    static void sort($type$[] array, int from, int to) {
        partition(array, from, to - 1, DEPTH_LIMIT);
    }
    //# fi

    //# if $type$ in float double
    /** The comparison operators cannot place NaN, which goes last, nor -0.0, which precedes 0.0. */
    static void sort($type$[] array, int from, int to) {
        int end = to;
        int negativeZeros = 0;
        for (int i = to - 1; i >= from; i--) {
            $type$ value = array[i];
            if (value != value) {
                array[i] = array[--end];
                array[end] = value;
            } else if (value == 0 && 1 / value < 0) {
                negativeZeros++;
            }
        }
        partition(array, from, end - 1, DEPTH_LIMIT);
        for (int i = from, left = negativeZeros;
                negativeZeros > 0 && i < end && array[i] <= 0;
                i++) {
            if (array[i] == 0) {
                array[i] = left-- > 0 ? -0.0f : 0.0f;
            }
        }
    }
    //# fi

    private static void partition($type$[] array, int low, int high, int depth) {
        while (high - low >= SHORT_RANGE) {
            if (--depth < 0) {
                heapSort(array, low, high - low + 1);
                return;
            }
            $type$ pivot = array[low + high >>> 1];
            int i = low;
            int j = high;
            while (i <= j) {
                while (array[i] < pivot) {
                    i++;
                }
                while (array[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    $type$ value = array[i];
                    array[i++] = array[j];
                    array[j--] = value;
                }
            }
            partition(array, low, j, depth);
            low = i;
        }
        for (int i = low + 1; i <= high; i++) {
            $type$ value = array[i];
            int hole = i;
            for (; hole > low && array[hole - 1] > value; hole--) {
                array[hole] = array[hole - 1];
            }
            array[hole] = value;
        }
    }

    private static void heapSort($type$[] array, int base, int count) {
        for (int i = count / 2 - 1; i >= 0; i--) {
            sink(array, base, count, i, array[base + i]);
        }
        for (int last = count - 1; last > 0; last--) {
            $type$ value = array[base + last];
            array[base + last] = array[base];
            sink(array, base, last, 0, value);
        }
    }

    private static void sink($type$[] array, int base, int count, int hole, $type$ value) {
        for (int child = 2 * hole + 1; child < count; child = 2 * hole + 1) {
            if (child + 1 < count && array[base + child + 1] > array[base + child]) {
                child++;
            }
            if (array[base + child] <= value) {
                break;
            }
            array[base + hole] = array[base + child];
            hole = child;
        }
        array[base + hole] = value;
    }
    //# end
}
