package workloads.chess;

import java.util.ArrayList;

/** Lists the moves of a position, those that leave the king in check included. */
final class MoveGenerator {
    private final ArrayList<Move> moves = new ArrayList<>(40);
    private final Position position;
    private final byte[] board;
    private final int side;

    private MoveGenerator(Position position) {
        this.position = position;
        board = position.board;
        side = position.side;
    }

    static Move[] movesOf(Position position) {
        return new MoveGenerator(position).generate();
    }

    private Move[] generate() {
        for (int from = 0; from < board.length; from = (from + 9) & ~8) {
            int kind = board[from] * side;
            if (kind == Position.PAWN) {
                addPawnMoves(from);
            } else if (kind > 0) {
                addPieceMoves(from, kind);
            }
        }
        addCastling(1, 2);
        addCastling(-1, 3);
        return moves.toArray(new Move[moves.size()]);
    }

    private void add(int from, int to, int kind) {
        int victim = Position.VALUES[-board[to] * side];
        moves.add(new Move(from, to, kind * side, victim == 0 ? 0 : victim - kind));
    }

    private void addPieceMoves(int from, int kind) {
        int[] steps = kind == Position.KNIGHT ? Position.JUMPS : Position.DIRECTIONS;
        boolean slides = kind != Position.KNIGHT && kind != Position.KING;
        int end = kind == Position.ROOK ? 4 : 8;
        for (int i = kind == Position.BISHOP ? 4 : 0; i < end; i++) {
            int to = from + steps[i];
            while ((to & Position.OFF_BOARD) == 0 && board[to] * side <= 0) {
                add(from, to, kind);
                if (!slides || board[to] != 0) {
                    break;
                }
                to += steps[i];
            }
        }
    }

    private void addPawnMoves(int from) {
        int forward = side * Position.RANK;
        int ahead = from + forward;
        if (board[ahead] == 0) {
            addPawnMove(from, ahead);
            if (from >> 4 == (side > 0 ? 1 : 6) && board[ahead + forward] == 0) {
                add(from, ahead + forward, Position.PAWN);
            }
        }
        for (int to = ahead - 1; to <= ahead + 1; to += 2) {
            if ((to & Position.OFF_BOARD) == 0
                    && (board[to] * side < 0 || to == position.enPassant)) {
                addPawnMove(from, to);
            }
        }
    }

    private void addPawnMove(int from, int to) {
        if (to >> 4 != (side > 0 ? 7 : 0)) {
            add(from, to, Position.PAWN);
            return;
        }
        for (int kind = Position.QUEEN; kind >= Position.KNIGHT; kind--) {
            add(from, to, kind);
        }
    }

    private void addCastling(int direction, int squaresBetween) {
        if (!position.hasCastlingRight(direction > 0)) {
            return;
        }
        int king = position.king;
        for (int i = 1; i <= squaresBetween; i++) {
            if (board[king + i * direction] != 0) {
                return;
            }
        }
        if (!position.inCheck() && !position.isAttacked(king + direction, -side)) {
            add(king, king + 2 * direction, Position.KING);
        }
    }
}
