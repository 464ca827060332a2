package workloads.numeric;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Climbs a function with many local maxima by a genetic algorithm. The highest value is 0. */
public final class BioMaxima {
    private static final int POPULATION = 32;
    private static final int ELITE = 5;
    private static final int GENES = 8;
    private static final int GENE_BITS = 12;

    private static final class Solution {
        final int[] genes;
        final int score;

        Solution(int[] genes) {
            this.genes = genes;
            score = score(genes);
        }
    }

    /** Solutions in order, the best first. */
    private static final class Generation implements Backlog.Item {
        final Solution[] ranked = new Solution[POPULATION];
        int count;

        void insert(Solution solution) {
            int at = count++;
            for (; at > 0 && ranked[at - 1].score < solution.score; at--) {
                ranked[at] = ranked[at - 1];
            }
            ranked[at] = solution;
        }

        @Override
        public void finish(Checksum results) {
            for (Solution solution : ranked) {
                Check.equal(score(solution.genes), solution.score, "an ancestor's score");
                results.add(solution.score);
            }
        }
    }

    private final Rng rng = new Rng(1);
    private Generation current = new Generation();

    public BioMaxima() {
        while (current.count < POPULATION) {
            int[] genes = new int[GENES];
            for (int i = 0; i < GENES; i++) {
                genes[i] = rng.below(1 << GENE_BITS);
            }
            current.insert(new Solution(genes));
        }
    }

    /** A paraboloid with a sawtooth on it. */
    static int score(int[] genes) {
        int score = 0;
        for (int i = 0; i < GENES; i++) {
            int distance = genes[i] - 431 * (i + 1);
            score -= distance * distance + 300 * (distance & 31);
        }
        return score;
    }

    private Solution breed() {
        int[] genes = current.ranked[rng.below(POPULATION / 2)].genes.clone();
        int cut = rng.below(GENES);
        System.arraycopy(current.ranked[rng.below(POPULATION)].genes, cut, genes, cut, GENES - cut);
        genes[rng.below(GENES)] ^= 1 << rng.below(GENE_BITS);
        return new Solution(genes);
    }

    private int best() {
        return current.ranked[0].score;
    }

    public Checksum evolve(int generations) {
        Backlog<Generation> ancestors = Backlog.scaled(generations, 64);
        for (int i = 0; i < generations; i++) {
            Generation next = new Generation();
            while (next.count < POPULATION) {
                next.insert(next.count < ELITE ? current.ranked[next.count] : breed());
            }
            Check.that(next.ranked[0].score >= best(), "the best score never falls");
            ancestors.add(current);
            current = next;
        }
        return ancestors.drain();
    }

    public static void main(String[] args) {
        int generations = Arguments.size(args);
        BioMaxima search = new BioMaxima();
        System.out.println("best random score " + search.best());
        Checksum results = search.evolve(generations);
        System.out.println("best of " + generations + " generations " + search.best());
        System.out.println(results);
    }
}
