package workloads.heap;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;
import workloads.natives.TestNative;
import workloads.numeric.BioMaxima;
import workloads.numeric.InfinitePrime;

/** Runs the small workloads in random order, with a call of System.gc() now and then. */
public final class GcTest {
    private static final int PROGRAMS = 5;
    private static final int RUNS_PER_FULL_COLLECTION = 40;

    private GcTest() {}

    private static Checksum run(int program) {
        switch (program) {
            case 0:
                return InfinitePrime.run(2);
            case 1:
                return new BioMaxima().evolve(3);
            case 2:
                return TestNative.run(4);
            case 3:
                return ArrayNew.run(4);
            default:
                return GcBench.run(5);
        }
    }

    public static void main(String[] args) {
        int runs = Arguments.size(args);
        int[] firstResults = new int[PROGRAMS];
        for (int program = 0; program < PROGRAMS; program++) {
            firstResults[program] = run(program).value();
        }
        Rng rng = new Rng(3);
        Backlog<Ballast> ballast = Backlog.scaled(16 * runs, 400);
        Checksum results = new Checksum();
        for (int i = 1; i <= runs; i++) {
            int program = rng.below(PROGRAMS);
            int result = run(program).value();
            Check.equal(firstResults[program], result, "the result of a repeated program");
            results.add(result);
            for (int piece = 0; piece < 16; piece++) {
                ballast.add(new Ballast(rng.below(140)));
            }
            if (i % RUNS_PER_FULL_COLLECTION == 0) {
                System.gc();
            }
        }
        results.add(ballast.drain().value());
        System.out.println(runs + " programs, " + results);
    }
}
