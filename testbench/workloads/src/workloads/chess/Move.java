package workloads.chess;

/** A move between two squares of a {@link Position}. */
final class Move {
    final int from;
    final int to;
    /** The piece that stands on the target afterwards: not the one that left, in a promotion. */
    final int piece;
    /** How promising the move looks. The search tries high ones first. */
    int priority;

    Move(int from, int to, int piece, int priority) {
        this.from = from;
        this.to = to;
        this.piece = piece;
        this.priority = priority;
    }

    private static String name(int square) {
        return String.valueOf((char) ('a' + (square & 7))) + (1 + (square >> 4));
    }

    @Override
    public String toString() {
        return name(from) + name(to);
    }
}
