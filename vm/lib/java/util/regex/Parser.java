package java.util.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** Turns a regular expression into nodes, by recursive descent. */
final class Parser {
    /** A chain of nodes, whose last has no successor yet. */
    private static final class Piece {
        final Node first;
        final Node last;

        Piece(Node first, Node last) {
            this.first = first;
            this.last = last;
        }

        Piece(Node only) {
            this(only, only);
        }

        Piece then(Piece rest) {
            last.next = rest.first;
            return new Piece(first, rest.last);
        }

        Node ended() {
            last.next = new Node.End();
            return first;
        }
    }

    private static final int END = -1;

    /** The letters of the flags, in the order of their bits. */
    private static final String FLAG_LETTERS = "dixm-su";

    private final String regex;
    private final List<String> groupNames;
    private int flags;
    private int position;

    Parser(String regex, int flags, List<String> groupNames) {
        this.regex = unquote(regex);
        this.flags = flags;
        this.groupNames = groupNames;
    }

    /** Rewrites \Q...\E as escapes. */
    private static String unquote(String regex) {
        if (!regex.contains("\\Q")) {
            return regex;
        }
        StringBuilder plain = new StringBuilder();
        boolean quoting = false;
        for (int i = 0; i < regex.length(); i++) {
            char c = regex.charAt(i);
            if (regex.startsWith(quoting ? "\\E" : "\\Q", i)) {
                quoting = !quoting;
                i++;
            } else if (quoting) {
                plain.append(c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "").append(c);
            } else if (c == '\\' && i + 1 < regex.length()) {
                plain.append(c).append(regex.charAt(++i));
            } else {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    Node parse() {
        groupNames.add(null);
        Piece whole = choice();
        if (peek() != END) {
            throw error("Unmatched closing ')'");
        }
        return whole.ended();
    }

    private PatternSyntaxException error(String description) {
        return new PatternSyntaxException(description, regex, position - 1);
    }

    private boolean has(int flag) {
        return (flags & flag) != 0;
    }

    private int peek() {
        for (boolean comment = false; position < regex.length(); position++) {
            int c = regex.codePointAt(position);
            comment = c == '#' || comment && c != '\n';
            if (!has(Pattern.COMMENTS) || !comment && c > ' ') {
                return c;
            }
        }
        return END;
    }

    private int take() {
        int c = position < regex.length() ? regex.codePointAt(position) : END;
        position += Character.charCount(c);
        return c;
    }

    private boolean accept(int c) {
        boolean found = peek() == c;
        position += found ? 1 : 0;
        return found;
    }

    private String takeUntil(char closer) {
        int end = regex.indexOf(closer, position);
        if (end < 0) {
            throw error("Missing '" + closer + "'");
        }
        String text = regex.substring(position, end);
        position = end + 1;
        return text;
    }

    private Piece choice() {
        Piece branch = sequence();
        if (peek() != '|') {
            return branch;
        }
        Node.Choice choice = new Node.Choice();
        Node join = new Node.Pass();
        while (branch != null) {
            choice.branches.add(branch.first);
            branch.last.next = join;
            branch = accept('|') ? sequence() : null;
        }
        return new Piece(choice, join);
    }

    private Piece sequence() {
        Piece all = null;
        while (peek() != END && peek() != '|' && peek() != ')') {
            Piece piece = repeated(atom());
            all = all == null ? piece : all.then(piece);
        }
        return all != null ? all : new Piece(new Node.Pass());
    }

    private Piece repeated(Piece atom) {
        if (accept('*')) {
            return repeat(atom, 0, Integer.MAX_VALUE);
        }
        if (accept('+')) {
            return repeat(atom, 1, Integer.MAX_VALUE);
        }
        if (accept('?')) {
            return repeat(atom, 0, 1);
        }
        if (!accept('{')) {
            return atom;
        }
        int min = number(10, 9);
        int max = !accept(',') ? min : peek() == '}' ? Integer.MAX_VALUE : number(10, 9);
        if (min < 0 || max < min || !accept('}')) {
            throw error("Illegal repetition");
        }
        return repeat(atom, min, max);
    }

    /** Returns -1 if there is no digit. */
    private int number(int radix, int mostDigits) {
        int value = -1;
        for (int i = 0; i < mostDigits && Character.digit(peek(), radix) >= 0; i++) {
            value = Math.max(value, 0) * radix + Character.digit(take(), radix);
        }
        return value;
    }

    private Piece repeat(Piece atom, int min, int max) {
        Node.Mode mode =
                accept('?')
                        ? Node.Mode.LAZY
                        : accept('+') ? Node.Mode.POSSESSIVE : Node.Mode.GREEDY;
        if (atom.first == atom.last
                && atom.first instanceof Node.Run run
                && run.min == 1
                && run.max == 1) {
            run.min = min;
            run.max = max;
            run.mode = mode;
            return atom;
        }
        Node.Loop loop = new Node.Loop(atom.first, min, max, mode == Node.Mode.LAZY);
        atom.last.next = loop.again;
        return new Piece(
                mode == Node.Mode.POSSESSIVE
                        ? new Node.Look(new Piece(loop).ended(), '>', false)
                        : loop);
    }

    private Piece atom() {
        int c = take();
        switch (c) {
            case '(':
                return group();
            case '[':
                return run(bracketed());
            case '.':
                return run(
                        has(Pattern.DOTALL) ? any -> true : other -> !CharClasses.isLineEnd(other));
            case '^':
                return new Piece(new Node.Anchor(has(Pattern.MULTILINE) ? c : 'A'));
            case '$':
                return new Piece(new Node.Anchor(has(Pattern.MULTILINE) ? c : 'Z'));
            case '\\':
                return escape();
            case '*':
            case '+':
            case '?':
                throw error("Dangling meta character '" + (char) c + "'");
            case '{':
                throw error("Illegal repetition");
            default:
                return run(range(c, c));
        }
    }

    private static Piece run(IntPredicate members) {
        return new Piece(new Node.Run(members));
    }

    private IntPredicate range(int low, int high) {
        IntPredicate exact = c -> c >= low && c <= high;
        if (!has(Pattern.CASE_INSENSITIVE)) {
            return exact;
        }
        int limit = has(Pattern.UNICODE_CASE) ? Integer.MAX_VALUE : 128;
        return exact.or(
                c ->
                        c < limit
                                && (exact.test(Character.toLowerCase(c))
                                        || exact.test(Character.toUpperCase(c))));
    }

    private Piece group() {
        if (!accept('?')) {
            return capture(null);
        }
        boolean behind = accept('<');
        if (peek() == '=' || peek() == '!' || !behind && peek() == '>') {
            int kind = take();
            return new Piece(new Node.Look(body(flags).ended(), kind, behind));
        }
        if (behind) {
            return capture(takeUntil('>'));
        }
        int outerFlags = flags;
        for (boolean on = true; peek() != ':' && peek() != ')'; ) {
            int letter = take();
            if (FLAG_LETTERS.indexOf(letter) < 0) {
                throw error("Unknown inline modifier");
            }
            on &= letter != '-';
            int flag = 1 << FLAG_LETTERS.indexOf(letter);
            flags = on ? flags | flag : flags & ~flag;
        }
        return take() == ':' ? body(outerFlags) : new Piece(new Node.Pass());
    }

    private Piece capture(String name) {
        int index = 2 * groupNames.size();
        groupNames.add(name);
        return new Piece(new Node.Mark(index))
                .then(body(flags))
                .then(new Piece(new Node.Mark(index + 1)));
    }

    private Piece body(int outerFlags) {
        Piece body = choice();
        if (take() != ')') {
            throw error("Unclosed group");
        }
        flags = outerFlags;
        return body;
    }

    private Piece escape() {
        int c = take();
        if ("AzZGbB".indexOf(c) >= 0) {
            return new Piece(new Node.Anchor(c));
        }
        if (c == 'R') {
            return new Parser("\\r\\n|\\v", 0, groupNames).choice();
        }
        if (c >= '1' && c <= '9' || c == 'k' && accept('<')) {
            int group = c == 'k' ? groupNames.indexOf(takeUntil('>')) : c - '0';
            if (group < 0) {
                throw error("named capturing group does not exist");
            }
            return new Piece(new Node.Backreference(group, has(Pattern.CASE_INSENSITIVE)));
        }
        IntPredicate members = escapedClass(c);
        if (members != null) {
            return run(members);
        }
        int literal = escapedCharacter(c);
        return run(range(literal, literal));
    }

    private IntPredicate escapedClass(int c) {
        if (c != 'p' && c != 'P') {
            return CharClasses.escaped(c);
        }
        String name = accept('{') ? takeUntil('}') : String.valueOf((char) take());
        IntPredicate members = CharClasses.named(name);
        if (members == null) {
            throw error("Unknown character property name {" + name + "}");
        }
        return c == 'p' ? members : members.negate();
    }

    private int escapedCharacter(int c) {
        int named = "tnrfae".indexOf(c);
        int value =
                named >= 0
                        ? "\t\n\r\f\7\33".charAt(named)
                        : switch (c) {
                            case '0' -> number(8, 3);
                            case 'u' -> number(16, 4);
                            case 'x' ->
                                    accept('{')
                                            ? Integer.parseInt(takeUntil('}'), 16)
                                            : number(16, 2);
                            case 'c' -> take() ^ 64;
                            default -> c < 128 && Character.isLetterOrDigit(c) ? -1 : c;
                        };
        if (value < 0) {
            throw error("Illegal/unsupported escape sequence");
        }
        return value;
    }

    private IntPredicate bracketed() {
        boolean negated = accept('^');
        IntPredicate members = union();
        while (regex.startsWith("&&", position)) {
            position += 2;
            members = members.and(union());
        }
        position++;
        return negated ? members.negate() : members;
    }

    private IntPredicate union() {
        IntPredicate members = member();
        while (peek() != ']' && !regex.startsWith("&&", position)) {
            members = members.or(member());
        }
        return members;
    }

    private IntPredicate member() {
        if (peek() == END) {
            throw error("Unclosed character class");
        }
        int low = take();
        if (low == '[') {
            return bracketed();
        }
        if (low == '\\') {
            int c = take();
            IntPredicate members = escapedClass(c);
            if (members != null) {
                return members;
            }
            low = escapedCharacter(c);
        }
        if (regex.startsWith("-]", position) || regex.startsWith("-[", position) || !accept('-')) {
            return range(low, low);
        }
        int high = accept('\\') ? escapedCharacter(take()) : take();
        if (high < low) {
            throw error("Illegal character range");
        }
        return range(low, high);
    }
}
