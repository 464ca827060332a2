package workloads.parallel;

import java.util.Arrays;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Merge-sorts a shuffled arithmetic sequence. */
final class SortJob extends Job {
    private final int[] input;
    private final int stride;
    private int[] sorted;

    SortJob(Rng rng) {
        input = new int[48 + rng.below(48)];
        stride = 1 + rng.below(1000);
        for (int i = 0; i < input.length; i++) {
            int other = rng.below(i + 1);
            input[i] = input[other];
            input[other] = i * stride;
        }
    }

    @Override
    void compute() {
        sorted = sort(0, input.length);
    }

    private int[] sort(int start, int end) {
        if (end - start < 2) {
            return Arrays.copyOfRange(input, start, end);
        }
        int middle = (start + end) >>> 1;
        int[] left = sort(start, middle);
        int[] right = sort(middle, end);
        int[] merged = new int[end - start];
        int l = 0;
        int r = 0;
        for (int i = 0; i < merged.length; i++) {
            boolean takeLeft = r == right.length || l < left.length && left[l] <= right[r];
            merged[i] = takeLeft ? left[l++] : right[r++];
        }
        return merged;
    }

    @Override
    void verify(Checksum results) {
        for (int i = 0; i < input.length; i++) {
            Check.equal(i * stride, sorted[i], "a sorted element");
        }
        results.add(sorted[sorted.length - 1]);
    }
}
