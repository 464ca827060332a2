package workloads.heap;

import workloads.common.Check;
import workloads.common.Checksum;

/** Checks that each of the payloads 0 to total - 1 is intact and in exactly one place. */
final class Census {
    private final boolean[] seen;
    private final Checksum results;
    private int found;

    Census(int total, Checksum results) {
        seen = new boolean[total];
        this.results = results;
    }

    void count(Payload payload) {
        int id = payload.checkedId();
        Check.that(id >= 0 && id < seen.length && !seen[id], "a payload is in one place only");
        seen[id] = true;
        found++;
        results.add(id);
    }

    void count(Payload[] payloads) {
        for (Payload payload : payloads) {
            if (payload != null) {
                count(payload);
            }
        }
    }

    void close() {
        Check.equal(seen.length, found, "the number of payloads");
    }
}
