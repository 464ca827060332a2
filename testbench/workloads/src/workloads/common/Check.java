package workloads.common;

import java.util.Arrays;

/** Checks that throw when a workload has computed a wrong result. */
public final class Check {
    private Check() {}

    public static void that(boolean holds, String claim) {
        if (!holds) {
            throw new IllegalStateException("check failed: " + claim);
        }
    }

    public static void equal(int expected, int actual, String what) {
        if (expected != actual) {
            that(false, what + " is " + actual + ", expected " + expected);
        }
    }

    public static void equal(String expected, String actual, String what) {
        if (!expected.equals(actual)) {
            that(false, what + " is " + actual + ", expected " + expected);
        }
    }

    public static void equal(byte[] expected, byte[] actual, String what) {
        if (!Arrays.equals(expected, actual)) {
            equal(Bytes.hex(expected), Bytes.hex(actual), what);
        }
    }
}
