package workloads.heap;

import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Checksum;

/**
 * Builds binary trees of many sizes, top-down and bottom-up, beside a long-lived tree and array.
 * The plan is that of Ellis and Kovac's GCBench.
 */
public final class GcBench {
    private static final class Node {
        final int height;
        final int label;
        Node left;
        Node right;

        Node(int height, int label) {
            this.height = height;
            this.label = label;
        }
    }

    private GcBench() {}

    private static int nodes(int height) {
        return (2 << height) - 1;
    }

    /** Stores young children into parents that may be old by then. */
    private static Node topDown(Node node) {
        if (node.height > 0) {
            node.left = new Node(node.height - 1, 2 * node.label);
            node.right = new Node(node.height - 1, 2 * node.label + 1);
            topDown(node.left);
            topDown(node.right);
        }
        return node;
    }

    private static Node bottomUp(int height, int label) {
        if (height == 0) {
            return new Node(0, label);
        }
        Node left = bottomUp(height - 1, 2 * label);
        Node right = bottomUp(height - 1, 2 * label + 1);
        Node node = new Node(height, label);
        node.left = left;
        node.right = right;
        return node;
    }

    private static int countIntact(Node node, int label) {
        int count = node.label == label ? 1 : 0;
        if (node.height > 0) {
            count += countIntact(node.left, 2 * label) + countIntact(node.right, 2 * label + 1);
        }
        return count;
    }

    private static void verify(Node root, int height, Checksum results) {
        int count = countIntact(root, 1);
        Check.equal(nodes(height), count, "the number of intact nodes");
        results.add(count);
    }

    public static Checksum run(int height) {
        Checksum results = new Checksum();
        verify(bottomUp(height + 1, 1), height + 1, results);

        Node longLived = topDown(new Node(height, 1));
        double[] reciprocals = new double[nodes(height) / 2];
        for (int i = 0; i < reciprocals.length; i++) {
            reciprocals[i] = 1.0 / (i + 1);
        }
        for (int small = 4; small < height; small += 2) {
            for (int i = 2 * nodes(height + 1) / nodes(small); i > 0; i--) {
                verify(topDown(new Node(small, 1)), small, results);
                verify(bottomUp(small, 1), small, results);
            }
        }
        verify(longLived, height, results);
        for (int i = 0; i < reciprocals.length; i++) {
            Check.that(reciprocals[i] == 1.0 / (i + 1), "the long-lived array is intact");
        }
        return results;
    }

    public static void main(String[] args) {
        int height = Arguments.size(args);
        System.out.println("long-lived tree of " + nodes(height) + " nodes, " + run(height));
    }
}
