package workloads.chess;

import workloads.common.Arguments;
import workloads.common.Check;
import workloads.common.Checksum;

/** Checks the move generator against known perft counts, and then plays against itself. */
public final class Chess {
    private static final String START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR";
    private static final int DEPTH = 3;
    private static final int PERFT_LEAVES_PER_PLY = 250;
    private static final int MAX_TABLE_SIZE = 127;

    private Chess() {}

    private static int perft(Position position, int depth) {
        int leaves = 0;
        for (Move move : MoveGenerator.movesOf(position)) {
            Position next = new Position(position, move);
            if (next.isLegal()) {
                leaves += depth == 1 ? 1 : perft(next, depth - 1);
            }
        }
        return leaves;
    }

    /** Checks the counts for depth 1, 2 and so on, as far as they are within the limit. */
    private static int checkPerft(int limit, String placement, String rights, int... counts) {
        Position position = new Position(placement, rights);
        int total = 0;
        for (int i = 0; i < counts.length && counts[i] <= limit; i++) {
            Check.equal(counts[i], perft(position, i + 1), "perft of " + placement);
            total += counts[i];
        }
        return total;
    }

    /** The usual test positions, which cover castling, en passant, promotion and pins. */
    private static int checkMoveGenerator(int limit) {
        return checkPerft(limit, START, "KQkq", 20, 400, 8902, 197281)
                + checkPerft(limit, "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R",
                        "KQkq", 48, 2039, 97862)
                + checkPerft(limit, "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8", "", 14, 191, 2812, 43238)
                + checkPerft(limit, "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1",
                        "kq", 6, 264, 9467, 422333)
                + checkPerft(limit, "rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R",
                        "KQ", 44, 1486, 62379);
    }

    private static void checkBackRankMate(Search search) {
        int score = search.run(new Position("6k1/5ppp/8/8/8/8/8/R3K3", ""), 2);
        Check.that(score >= Search.MATE, "the search sees a mate in one");
        Check.equal("a1a8", search.choice.toString(), "the mating move");
    }

    private static Checksum play(Search search, int plies) {
        Checksum game = new Checksum();
        Position position = new Position(START, "KQkq");
        for (int ply = 0; ply < plies; ply++) {
            for (int depth = 1; depth <= DEPTH; depth++) {
                game.add(search.run(position, depth));
            }
            if (search.choice == null) {
                position = new Position(START, "KQkq");
            } else {
                game.add(search.choice.toString());
                position = new Position(position, search.choice);
            }
        }
        return game;
    }

    public static void main(String[] args) {
        int plies = Arguments.size(args);
        System.out.println(checkMoveGenerator(plies * PERFT_LEAVES_PER_PLY) + " perft leaves");
        Search search = new Search(Math.min(10 * plies + 1, MAX_TABLE_SIZE));
        checkBackRankMate(search);
        Checksum game = play(search, plies);
        System.out.println(plies + " plies, " + search.nodes + " nodes, " + game);
    }
}
