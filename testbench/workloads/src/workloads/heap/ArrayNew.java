package workloads.heap;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Allocates arrays of every type, and checks that they start as zeros and keep their contents. */
public final class ArrayNew implements Backlog.Item {
    private static final int MAX_LENGTH = 48;

    private final int seed;
    private final boolean[] booleans;
    private final byte[] bytes;
    private final char[] chars;
    private final short[] shorts;
    private final int[] ints;
    private final long[] longs;
    private final float[] floats;
    private final double[] doubles;
    private final int[][][] cube;
    private final Payload[] objects;

    private ArrayNew(int length, int seed) {
        this.seed = seed;
        booleans = new boolean[length];
        bytes = new byte[length];
        chars = new char[length];
        shorts = new short[length];
        ints = new int[length];
        longs = new long[length];
        floats = new float[length];
        doubles = new double[length];
        cube = new int[2][3][length];
        objects = new Payload[length];
        for (int i = 0; i < length; i++) {
            Check.that(isBlank(i), "a new array holds zeros");
            fill(i, seed * (i + 1));
        }
    }

    private boolean isBlank(int i) {
        return !booleans[i] && (bytes[i] | chars[i] | shorts[i] | ints[i] | cube[1][2][i]) == 0
                && longs[i] == 0 && floats[i] == 0 && doubles[i] == 0 && objects[i] == null;
    }

    private void fill(int i, int value) {
        booleans[i] = (value & 1) != 0;
        bytes[i] = (byte) value;
        chars[i] = (char) value;
        shorts[i] = (short) value;
        ints[i] = value;
        longs[i] = (long) value << 20;
        floats[i] = value;
        doubles[i] = value;
        cube[i & 1][i % 3][i] = value;
        objects[i] = i % 8 == 0 ? new Payload(value) : null;
    }

    private boolean holds(int i, int value) {
        return booleans[i] == ((value & 1) != 0) && bytes[i] == (byte) value
                && chars[i] == (char) value && shorts[i] == (short) value && ints[i] == value
                && longs[i] == (long) value << 20 && floats[i] == (float) value
                && doubles[i] == value && cube[i & 1][i % 3][i] == value
                && (i % 8 == 0 ? objects[i].checkedId() == value : objects[i] == null);
    }

    @Override
    public void finish(Checksum results) {
        for (int i = 0; i < ints.length; i++) {
            Check.that(holds(i, seed * (i + 1)), "an array keeps its contents");
        }
        results.add(bytes);
    }

    public static Checksum run(int sets) {
        Rng rng = new Rng(2);
        Backlog<ArrayNew> backlog = Backlog.scaled(sets, 64);
        for (int i = 0; i < sets; i++) {
            backlog.add(new ArrayNew(rng.below(MAX_LENGTH), rng.below(Integer.MAX_VALUE)));
        }
        return backlog.drain();
    }

    public static void main(String[] args) {
        int sets = Arguments.size(args);
        System.out.println(sets + " sets of arrays, " + run(sets));
    }
}
