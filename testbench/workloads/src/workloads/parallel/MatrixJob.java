package workloads.parallel;

import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Multiplies two matrices, and checks by Freivalds' method that (AB)v = A(Bv). */
final class MatrixJob extends Job {
    private static final int ORDER = 12;

    private final int[][] left;
    private final int[][] right;
    private int[][] product;

    MatrixJob(Rng rng) {
        left = randomMatrix(rng);
        right = randomMatrix(rng);
    }

    private static int[][] randomMatrix(Rng rng) {
        int[][] matrix = new int[ORDER][ORDER];
        for (int[] row : matrix) {
            int bits = rng.below(Integer.MAX_VALUE);
            for (int i = 0; i < ORDER; i++) {
                row[i] = bits >> 2 * i & 0xff | 1;
            }
        }
        return matrix;
    }

    @Override
    void compute() {
        product = new int[ORDER][ORDER];
        for (int i = 0; i < ORDER; i++) {
            int[] row = left[i];
            for (int j = 0; j < ORDER; j++) {
                int sum = 0;
                for (int k = 0; k < ORDER; k++) {
                    sum += row[k] * right[k][j];
                }
                product[i][j] = sum;
            }
        }
    }

    private static int[] times(int[][] matrix, int[] vector) {
        int[] result = new int[ORDER];
        for (int i = 0; i < ORDER; i++) {
            for (int k = 0; k < ORDER; k++) {
                result[i] += matrix[i][k] * vector[k];
            }
        }
        return result;
    }

    @Override
    void verify(Checksum results) {
        int[] probe = left[0];
        int[] expected = times(left, times(right, probe));
        int[] actual = times(product, probe);
        for (int i = 0; i < ORDER; i++) {
            Check.equal(expected[i], actual[i], "an element of the probed product");
            results.add(actual[i]);
        }
    }
}
