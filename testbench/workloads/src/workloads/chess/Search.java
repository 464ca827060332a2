package workloads.chess;

/** Alpha-beta search. A table keeps the move lists of recent positions, the best move first. */
final class Search {
    static final int MATE = 100000;

    private static final int INFINITY = 2 * MATE;

    private final Position[] positions;
    private final Move[][] moveLists;
    /** What the last search chose, or null if the game is over. */
    Move choice;
    int nodes;

    Search(int tableSize) {
        positions = new Position[tableSize];
        moveLists = new Move[tableSize][];
    }

    /** Returns the score for the side to move. A mate counts MATE plus the depth left over. */
    int run(Position position, int depth) {
        return alphaBeta(position, depth, -INFINITY, INFINITY);
    }

    private Move[] movesOf(Position position) {
        int slot = (position.hashCode() >>> 1) % positions.length;
        if (!position.equals(positions[slot])) {
            positions[slot] = position;
            moveLists[slot] = MoveGenerator.movesOf(position);
        }
        return moveLists[slot];
    }

    /** Swaps the most promising of the remaining moves into place. */
    private static Move select(Move[] moves, int index) {
        int best = index;
        for (int i = index + 1; i < moves.length; i++) {
            if (moves[i].priority > moves[best].priority) {
                best = i;
            }
        }
        Move move = moves[best];
        if (best != index) {
            moves[best] = moves[index];
            moves[index] = move;
        }
        return move;
    }

    private int alphaBeta(Position position, int depth, int alpha, int beta) {
        nodes++;
        if (depth == 0) {
            return position.score();
        }
        Move[] moves = movesOf(position);
        Move bestMove = null;
        int best = -INFINITY;
        for (int i = 0; i < moves.length && best < beta; i++) {
            Move move = select(moves, i);
            Position next = new Position(position, move);
            if (next.isLegal()) {
                int score = -alphaBeta(next, depth - 1, -beta, best > alpha ? -best : -alpha);
                if (score > best) {
                    best = score;
                    bestMove = move;
                }
            }
        }
        choice = bestMove;
        if (bestMove == null) {
            return position.inCheck() ? -MATE - depth : 0;
        }
        bestMove.priority += 1000;
        return best;
    }
}
