package workloads.chess;

import java.util.Arrays;

/**
 * A chess position that does not change once it is made. A square is 16 * rank + file, so it is off
 * the board if it has a bit of 0x88 set. White's pieces are positive and Black's negative.
 */
final class Position {
    static final int PAWN = 1;
    static final int KNIGHT = 2;
    static final int BISHOP = 3;
    static final int ROOK = 4;
    static final int QUEEN = 5;
    static final int KING = 6;
    static final int OFF_BOARD = 0x88;
    static final int RANK = 16;
    static final int[] VALUES = {0, 100, 300, 320, 500, 900, 0};
    static final int[] JUMPS = {-33, -31, -18, -14, 14, 18, 31, 33};
    /** The four straight directions, and then the four diagonal ones. */
    static final int[] DIRECTIONS = {-16, -1, 1, 16, -17, -15, 15, 17};

    /** Where the rooks start, in the order of the castling bits and of FEN's letters KQkq. */
    private static final int[] CORNERS = {0x07, 0x00, 0x77, 0x70};
    private static final int[] CENTRALITY = {0, 2, 5, 8, 8, 5, 2, 0};
    private static final int NO_SQUARE = -1;

    final byte[] board;
    /** 1 if White is to move, and -1 if Black is. */
    final int side;
    int enPassant = NO_SQUARE;
    /** The king of the side to move. */
    int king;
    private int otherKing;
    private int castling;
    private int whiteScore;
    private int hash;

    /** Takes the placement and castling fields of a FEN record. White is to move. */
    Position(String placement, String rights) {
        board = new byte[8 * RANK];
        side = 1;
        int square = 7 * RANK;
        for (char letter : placement.toCharArray()) {
            int piece = "kqrbnp.PNBRQK".indexOf(letter) - KING;
            if (letter == '/') {
                square -= RANK + 8;
            } else if (piece < -KING) {
                square += letter - '0';
            } else {
                king = piece == KING ? square : king;
                otherKing = piece == -KING ? square : otherKing;
                put(square++, piece);
            }
        }
        for (char letter : rights.toCharArray()) {
            castling |= 1 << "KQkq".indexOf(letter);
        }
    }

    /** Makes the position after a move. */
    Position(Position before, Move move) {
        board = before.board.clone();
        side = -before.side;
        king = before.otherKing;
        otherKing = move.from == before.king ? move.to : before.king;
        castling = before.castling;
        whiteScore = before.whiteScore;
        hash = before.hash;

        int kind = board[move.from] * before.side;
        int step = move.to - move.from;
        put(move.from, 0);
        put(move.to, move.piece);
        if (kind == PAWN && move.to == before.enPassant) {
            put(move.to + side * RANK, 0);
        } else if (kind == PAWN && step == 2 * RANK * before.side) {
            enPassant = move.from + step / 2;
        } else if (kind == KING && (step == 2 || step == -2)) {
            put(step > 0 ? move.to + 1 : move.to - 2, 0);
            put(move.from + step / 2, ROOK * before.side);
        }
        if (castling != 0) {
            revokeCastling();
        }
    }

    private void revokeCastling() {
        for (int i = 0; i < CORNERS.length; i++) {
            int owner = i < 2 ? 1 : -1;
            int kingHome = CORNERS[i] & 0x70 | 4;
            if (board[CORNERS[i]] != ROOK * owner || board[kingHome] != KING * owner) {
                castling &= ~(1 << i);
            }
        }
    }

    private void put(int square, int piece) {
        int old = board[square];
        if (old != 0) {
            whiteScore -= worth(old, square);
        }
        if (piece != 0) {
            whiteScore += worth(piece, square);
        }
        hash += (piece - old) * (square * square * 31 + square + 1);
        board[square] = (byte) piece;
    }

    private static int worth(int piece, int square) {
        int kind = piece < 0 ? -piece : piece;
        int bonus = kind == KING ? 0 : CENTRALITY[square & 7] + CENTRALITY[square >> 4];
        return piece < 0 ? -VALUES[kind] - bonus : VALUES[kind] + bonus;
    }

    /** Returns the static score, for the side to move. */
    int score() {
        return side * whiteScore;
    }

    boolean hasCastlingRight(boolean kingSide) {
        return (castling >> ((side > 0 ? 0 : 2) + (kingSide ? 0 : 1)) & 1) != 0;
    }

    boolean inCheck() {
        return isAttacked(king, -side);
    }

    /** Tells whether the side that has just moved kept its king safe. */
    boolean isLegal() {
        return !isAttacked(otherKing, side);
    }

    boolean isAttacked(int square, int attacker) {
        for (int i = 0; i < DIRECTIONS.length; i++) {
            int jump = square + JUMPS[i];
            if ((jump & OFF_BOARD) == 0 && board[jump] == KNIGHT * attacker) {
                return true;
            }
            int direction = DIRECTIONS[i];
            int at = square + direction;
            while ((at & OFF_BOARD) == 0 && board[at] == 0) {
                at += direction;
            }
            int kind = (at & OFF_BOARD) == 0 ? board[at] * attacker : 0;
            if (kind == QUEEN || kind == (i < 4 ? ROOK : BISHOP)) {
                return true;
            }
            if (at == square + direction
                    && (kind == KING || kind == PAWN && i >= 4 && direction * attacker < 0)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int hashCode() {
        return hash + side;
    }

    @Override
    public boolean equals(Object object) {
        if (!(object instanceof Position)) {
            return false;
        }
        Position other = (Position) object;
        return hash == other.hash && side == other.side && castling == other.castling
                && enPassant == other.enPassant && Arrays.equals(board, other.board);
    }
}
