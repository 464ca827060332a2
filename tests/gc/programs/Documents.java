import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Parses one JSON text again and again into lists and maps, and keeps the latest results. */
public final class Documents {
    private static final int DOCUMENT_BYTES = 28_600;

    private final String text;
    private int at;

    private Documents(String text) {
        this.text = text;
    }

    private static void write(StringBuilder text, int depth) {
        if (depth == 0) {
            int number = Load.random(100_000);
            text.append(number % 2 == 0 ? "\"v" + number + '"' : String.valueOf(number));
            return;
        }
        boolean isList = depth % 2 == 0;
        for (int i = 0; i < 6; i++) {
            text.append(i > 0 ? ',' : isList ? '[' : '{').append(isList ? "" : "\"k" + i + "\":");
            write(text, depth - 1);
        }
        text.append(isList ? ']' : '}');
    }

    private Object parse() {
        int start = at++;
        char first = text.charAt(start);
        if (first == '"') {
            at = text.indexOf('"', at) + 1;
            return text.substring(start + 1, at - 1);
        }
        if (first == '[') {
            List<Object> list = new ArrayList<>();
            do {
                list.add(parse());
            } while (text.charAt(at++) == ',');
            return list;
        }
        return first == '{' ? parseMembers() : parseNumber(first - '0');
    }

    private Object parseMembers() {
        Map<Object, Object> map = new HashMap<>();
        do {
            Object key = parse();
            at++;
            map.put(key, parse());
        } while (text.charAt(at++) == ',');
        return map;
    }

    private Object parseNumber(int firstDigit) {
        int number = firstDigit;
        for (char digit; (digit = text.charAt(at)) >= '0' && digit <= '9'; at++) {
            number = 10 * number + digit - '0';
        }
        return number;
    }

    public static void main(String[] args) {
        StringBuilder builder = new StringBuilder();
        write(builder, 3);
        String text = builder.toString();
        Object[] kept = new Object[Load.liveBytes(args) / DOCUMENT_BYTES];
        for (int i = 0; i < 10 * kept.length; i++) {
            kept[i % kept.length] = new Documents(text).parse();
        }
        for (Object document : kept) {
            Load.require(document.equals(kept[0]), "a document has changed");
        }
        Load.finish();
    }
}
