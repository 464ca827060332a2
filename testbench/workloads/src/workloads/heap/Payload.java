package workloads.heap;

import workloads.common.Check;

/** An object that can tell whether it, or the array that only it refers to, was overwritten. */
final class Payload {
    private static final int SCRAMBLE = 0x2545f491;

    private final int id;
    private final int[] seal;

    Payload(int id) {
        this.id = id;
        seal = new int[] {~id, id * SCRAMBLE};
    }

    int checkedId() {
        Check.that(seal.length == 2 && seal[0] == ~id && seal[1] == id * SCRAMBLE,
                "a payload is intact");
        return id;
    }

    /** Returns a young object to take this one's place. */
    Payload renewed() {
        return new Payload(checkedId());
    }
}
