import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Builds one random graph after another, and searches each breadth first. */
public final class Graphs {
    private static final int EDGES_PER_VERTEX = 5;
    private static final int VERTEX_BYTES = 205;

    private static final class Vertex {
        final List<Edge> edges = new ArrayList<>();
        boolean seen;
    }

    private static final class Edge {
        final Vertex target;
        final int weight;

        Edge(Vertex target, int weight) {
            this.target = target;
            this.weight = weight;
        }
    }

    /** A ring of edges makes every vertex reachable. */
    private static Vertex build(int count) {
        Vertex[] vertices = new Vertex[count];
        for (int i = 0; i < count; i++) {
            vertices[i] = new Vertex();
        }
        for (int i = 0; i < EDGES_PER_VERTEX * count; i++) {
            Vertex target = vertices[i < count ? (i + 1) % count : Load.random(count)];
            vertices[i < count ? i : Load.random(count)].edges.add(new Edge(target, 1));
        }
        return vertices[0];
    }

    private static int totalWeight(Vertex first) {
        ArrayDeque<Vertex> queue = new ArrayDeque<>();
        first.seen = true;
        int total = 0;
        for (Vertex next = first; next != null; next = queue.poll()) {
            for (Edge edge : next.edges) {
                total += edge.weight;
                if (!edge.target.seen) {
                    edge.target.seen = true;
                    queue.add(edge.target);
                }
            }
        }
        return total;
    }

    public static void main(String[] args) {
        int count = Load.liveBytes(args) / VERTEX_BYTES;
        for (int round = 0; round < 8; round++) {
            Load.require(totalWeight(build(count)) == EDGES_PER_VERTEX * count, "wrong weight");
        }
        Load.finish();
    }
}
