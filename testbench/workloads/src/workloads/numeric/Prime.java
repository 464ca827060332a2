package workloads.numeric;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;

/** Finds the first primes by trial division, one object each, and checks them with a sieve. */
public final class Prime implements Backlog.Item {
    private static final class Link {
        final int prime;
        Link next;

        Link(int prime) {
            this.prime = prime;
        }
    }

    private final Link first = new Link(2);
    private Link last = first;

    public Prime(int count) {
        int found = 1;
        for (int candidate = 3; found < count; candidate += 2) {
            if (isPrime(candidate)) {
                last.next = new Link(candidate);
                last = last.next;
                found++;
            }
        }
    }

    private boolean isPrime(int candidate) {
        for (Link link = first; link.prime * link.prime <= candidate; link = link.next) {
            if (candidate % link.prime == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void finish(Checksum results) {
        int limit = last.prime;
        int[] composite = new int[limit / 32 + 1];
        Link link = first;
        for (int n = 2; n <= limit; n++) {
            if ((composite[n >> 5] >> n & 1) == 0) {
                Check.equal(n, link.prime, "the next prime");
                results.add(n);
                link = link.next;
                for (int multiple = 2 * n; multiple <= limit; multiple += n) {
                    composite[multiple >> 5] |= 1 << multiple;
                }
            }
        }
        Check.that(link == null, "the list holds only primes");
    }

    public static void main(String[] args) {
        int count = Arguments.size(args);
        Prime primes = new Prime(count);
        Checksum results = new Checksum();
        primes.finish(results);
        System.out.println("prime number " + count + " is " + primes.last.prime + ", " + results);
    }
}
