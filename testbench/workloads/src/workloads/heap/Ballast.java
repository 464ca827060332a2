package workloads.heap;

import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;

/** Data that is kept only so that it is promoted, which drives the old generation's cycles. */
final class Ballast implements Backlog.Item {
    private final int[] words;

    Ballast(int extraWords) {
        words = new int[1 + extraWords];
        words[extraWords] = ~extraWords;
    }

    @Override
    public void finish(Checksum results) {
        Check.equal(-words.length, words[words.length - 1], "the last word of the ballast");
        results.add(words.length);
    }
}
