package workloads.numeric;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Checksum;

/** Lists the first hundred or so primes over and over, and checks each list some rounds later. */
public final class InfinitePrime {
    private InfinitePrime() {}

    public static Checksum run(int rounds) {
        Backlog<Prime> lists = Backlog.scaled(rounds, 12);
        for (int round = 0; round < rounds; round++) {
            lists.add(new Prime(100 + round % 7));
        }
        return lists.drain();
    }

    public static void main(String[] args) {
        int rounds = Arguments.size(args);
        System.out.println(rounds + " lists of primes, " + run(rounds));
    }
}
