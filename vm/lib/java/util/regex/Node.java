package java.util.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A step of a backtracking match. A node succeeds only if all that follow it do, and one that fails
 * leaves the matcher as it found it.
 */
abstract class Node {
    enum Mode {
        GREEDY,
        LAZY,
        POSSESSIVE
    }

    Node next;

    abstract boolean match(Matcher m, int at);

    /** Ends a whole pattern, or a part that is matched on its own. */
    static final class End extends Node {
        boolean match(Matcher m, int at) {
            m.reached = at;
            return m.requiredEnd < 0 || at == m.requiredEnd;
        }
    }

    /** Joins branches, and stands for an empty one. */
    static final class Pass extends Node {
        boolean match(Matcher m, int at) {
            return next.match(m, at);
        }
    }

    /** Characters of one class, repeated without recursion. */
    static final class Run extends Node {
        private final IntPredicate members;
        int min = 1;
        int max = 1;
        Mode mode = Mode.GREEDY;

        Run(IntPredicate members) {
            this.members = members;
        }

        boolean match(Matcher m, int start) {
            int at = start;
            int count = 0;
            while (count < max && at < m.to) {
                if (mode == Mode.LAZY && count >= min && next.match(m, at)) {
                    return true;
                }
                int c = m.chars[at];
                if (c >= 0xd800 && isPair(m, at)) {
                    c = Character.toCodePoint(m.chars[at], m.chars[at + 1]);
                }
                if (!members.test(c)) {
                    if (mode == Mode.LAZY) {
                        return false;
                    }
                    break;
                }
                at += c > 0xffff ? 2 : 1;
                count++;
            }
            for (; count >= min; count--) {
                if (next.match(m, at)) {
                    return true;
                }
                if (mode != Mode.GREEDY) {
                    break;
                }
                at -= at - 2 >= start && m.chars[at - 2] >= 0xd800 && isPair(m, at - 2) ? 2 : 1;
            }
            return false;
        }

        private static boolean isPair(Matcher m, int at) {
            return at + 1 < m.to && Character.isSurrogatePair(m.chars[at], m.chars[at + 1]);
        }
    }

    static final class Choice extends Node {
        final List<Node> branches = new ArrayList<>();

        boolean match(Matcher m, int at) {
            for (int i = 0; i < branches.size(); i++) {
                if (branches.get(i).match(m, at)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The start or the end of a group. */
    static final class Mark extends Node {
        private final int index;

        Mark(int index) {
            this.index = index;
        }

        boolean match(Matcher m, int at) {
            int old = m.bounds[index];
            m.bounds[index] = at;
            if (next.match(m, at)) {
                return true;
            }
            m.bounds[index] = old;
            return false;
        }
    }

    static final class Backreference extends Node {
        private final int group;
        private final boolean ignoreCase;

        Backreference(int group, boolean ignoreCase) {
            this.group = group;
            this.ignoreCase = ignoreCase;
        }

        boolean match(Matcher m, int at) {
            if (2 * group >= m.bounds.length || m.bounds[2 * group + 1] < 0) {
                return false;
            }
            int length = m.bounds[2 * group + 1] - m.bounds[2 * group];
            if (length < 0 || length > m.to - at) {
                return false;
            }
            String wanted = new String(m.chars, m.bounds[2 * group], length);
            return wanted.regionMatches(ignoreCase, 0, new String(m.chars, at, length), 0, length)
                    && next.match(m, at + length);
        }
    }

    /** The rounds that a loop has made, on a stack of the loops around it. */
    static final class Round {
        final Round outer;
        final int count;
        final int start;

        Round(Round outer, int count, int start) {
            this.outer = outer;
            this.count = count;
            this.start = start;
        }
    }

    /** Repeats a body, which must end in {@link #again}. */
    static final class Loop extends Node {
        final Node again =
                new Node() {
                    boolean match(Matcher m, int at) {
                        return decide(
                                m, at, m.round.outer, at == m.round.start ? max : m.round.count);
                    }
                };
        private final Node body;
        private final int min;
        private final int max;
        private final boolean lazy;

        Loop(Node body, int min, int max, boolean lazy) {
            this.body = body;
            this.min = min;
            this.max = max;
            this.lazy = lazy;
        }

        boolean match(Matcher m, int at) {
            return decide(m, at, m.round, 0);
        }

        private boolean decide(Matcher m, int at, Round outer, int count) {
            boolean mayLeave = count >= min;
            return mayLeave && lazy && attempt(m, at, next, outer)
                    || count < max && attempt(m, at, body, new Round(outer, count + 1, at))
                    || mayLeave && !lazy && attempt(m, at, next, outer);
        }

        private static boolean attempt(Matcher m, int at, Node node, Round round) {
            Round old = m.round;
            m.round = round;
            boolean found = node.match(m, at);
            m.round = old;
            return found;
        }
    }

    /**
     * A body that is matched on its own and never entered again: lookaround, or an atomic group.
     */
    static final class Look extends Node {
        private final Node body;

        /** The character after "(?" or "(?<". */
        private final int kind;

        private final boolean behind;

        Look(Node body, int kind, boolean behind) {
            this.body = body;
            this.kind = kind;
            this.behind = behind;
        }

        boolean match(Matcher m, int at) {
            int required = m.requiredEnd;
            m.requiredEnd = behind ? at : -1;
            boolean found = false;
            for (int start = at; !found && start >= (behind ? m.from : at); start--) {
                found = body.match(m, start);
            }
            m.requiredEnd = required;
            return found == (kind != '!') && next.match(m, kind == '>' ? m.reached : at);
        }
    }

    /** A test of the position, named by its escape; '^' and '$' are those of multiline mode. */
    static final class Anchor extends Node {
        private final int kind;

        Anchor(int kind) {
            this.kind = kind;
        }

        boolean match(Matcher m, int at) {
            return holds(m, at) && next.match(m, at);
        }

        private boolean holds(Matcher m, int at) {
            switch (kind) {
                case 'A':
                    return at == m.from;
                case 'z':
                    return at == m.to;
                case 'G':
                    return at == m.previousEnd;
                case 'Z':
                    return at == m.to || endsLine(m, at) && at + (isCrLf(m, at) ? 2 : 1) == m.to;
                case '$':
                    return at == m.to || endsLine(m, at);
                case '^':
                    return at < m.to
                            && (at == m.from
                                    || CharClasses.isLineEnd(m.chars[at - 1])
                                            && !isCrLf(m, at - 1));
                default:
                    return isWord(m, at - 1) != isWord(m, at) == (kind == 'b');
            }
        }

        private static boolean endsLine(Matcher m, int at) {
            return CharClasses.isLineEnd(m.chars[at]) && !isCrLf(m, at - 1);
        }

        private static boolean isCrLf(Matcher m, int at) {
            return at >= 0 && at + 1 < m.to && m.chars[at] == '\r' && m.chars[at + 1] == '\n';
        }

        private static boolean isWord(Matcher m, int at) {
            return at >= m.from
                    && at < m.to
                    && (m.chars[at] == '_' || Character.isLetterOrDigit(m.chars[at]));
        }
    }
}
