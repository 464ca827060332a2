import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Each pattern against each text: every match with its groups, a split and a replacement. */
public class Regexes {
    static final String[] PATTERNS = {
        "",
        ",",
        "\\s+",
        "\\s*,\\s*",
        "a*",
        "a+?b",
        "a*+a",
        "(a|ab)(c|bcd)?",
        "(\\w+)@(\\w+)\\.com",
        "^\\w|\\w$",
        "(?m)^.",
        "(?m)$",
        "\\b(?!é)(?<!é)", // Java 19 stopped counting this letter as part of a word
        "(?i)AB[c-d]",
        "[^\\s\\d,a-c]+",
        "[a-z&&[^aeiou]]{2,3}",
        "(\\d{1,3})(?=(\\d{3})+\\b)",
        "(?<=,)\\s?(?!b)",
        "(?<!\\w)\\w",
        "(.)\\1",
        "(?<x>a)|(b)",
        "(?:ab?)*",
        "(a*)*b",
        "(a|b)+?c",
        "(?>a+)b",
        "((a)|b){2}",
        "\\p{Lu}\\p{Alpha}*|\\p{Punct}",
        "\\Q.c\\E|[.\\]-]",
        "(?s)d.+",
        "(?x) a  b # comment",
        "\\x41|\\u00e9|\\R",
        ".$"
    };
    static final String[] TEXTS = {
        "", "aab, abcd ,,Abc,", "Joe@site.com é\r\n1234567 \uD83D\uDE00\n"
    };

    public static void main(String[] arguments) {
        for (String regex : PATTERNS) {
            for (String text : TEXTS) {
                Show.line(
                        regex,
                        matches(Pattern.compile(regex).matcher(text)),
                        text.matches(regex),
                        List.of(text.split(regex)).hashCode(),
                        text.split(regex, -1).length,
                        text.replaceFirst(regex, "<$0>").hashCode());
            }
        }
        for (String text : new String[] {"", ",", ",a,,b,,", "a"}) {
            Show.line(
                    text.split(","),
                    text.split(",").length,
                    text.split(",", -1),
                    text.split(",", 2));
        }
        Matcher date = Pattern.compile("(?<year>\\d{4})-(\\d\\d)").matcher("2024-05 and 1999-12");
        Show.line(
                date.lookingAt(),
                date.group("year"),
                date.find(),
                date.start(2),
                date.replaceAll("$2/${year}\\$"),
                date.replaceAll(match -> "" + match.end()),
                date.reset().results().count(),
                "a:b:c".split(":", 2),
                Pattern.compile("a.", Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                        .matcher("A.")
                        .matches());
        Show.results(
                () -> date.reset().group(),
                () -> date.replaceAll("$7"),
                () -> date.replaceAll("$x"),
                () -> "".split("*"),
                () -> "".split("(a"),
                () -> "".split("[a"),
                () -> "".split("[z-a]"),
                () -> "".split("a)"));
    }

    static List<String> matches(Matcher matcher) {
        List<String> found = new ArrayList<>();
        while (matcher.find()) {
            String groups = matcher.start() + "-" + matcher.end();
            for (int i = 1; i <= matcher.groupCount(); i++) {
                groups += " " + matcher.group(i);
            }
            found.add(groups);
        }
        return found;
    }
}
