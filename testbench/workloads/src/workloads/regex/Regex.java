package workloads.regex;

import org.apache.regexp.RE;
import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/** Parses, splits and rewrites the lines of a generated server log with Jakarta Regexp. */
public final class Regex {
    private static final String[] METHODS = {"GET", "PUT", "POST"};
    private static final int LINES_PER_COMPILATION = 100;

    /** What a line was made from, and what the patterns made of it. */
    private static final class Entry implements Backlog.Item {
        String[] fields;
        String[] folders;
        String[] parsedFields;
        String[] parsedFolders;
        String maskedAddress;

        @Override
        public void finish(Checksum results) {
            compare(fields, parsedFields);
            compare(folders, parsedFolders);
            Check.equal("#.#.#.#", maskedAddress, "a masked address");
            for (String field : parsedFields) {
                results.add(field);
            }
        }

        private static void compare(String[] expected, String[] actual) {
            Check.equal(expected.length, actual.length, "the number of parts");
            for (int i = 0; i < expected.length; i++) {
                Check.equal(expected[i], actual[i], "a part of a line");
            }
        }
    }

    private final RE request =
            new RE("^(\\d+(?:\\.\\d+){3}) (GET|PUT|POST) /([a-z/]+) ([2-5]\\d\\d)$");
    private final RE slash = new RE("/");
    private final RE number = new RE("[0-9]+");

    private Regex() {}

    private Entry process(Rng rng) {
        Entry entry = new Entry();
        entry.folders = new String[] {rng.word(), rng.word()};
        String address = "10.0." + rng.below(256) + "." + rng.below(256);
        String method = METHODS[rng.below(METHODS.length)];
        String path = entry.folders[0] + "/" + entry.folders[1];
        String status = Integer.toString(200 + rng.below(400));
        entry.fields = new String[] {address, method, path, status};

        String line = address + " " + method + " /" + path + " " + status;
        if (rng.below(16) == 0) {
            Check.that(!request.match(line + "?"), "a damaged line does not match");
        }
        Check.that(request.match(line), "a log line matches");
        entry.parsedFields = new String[request.getParenCount() - 1];
        for (int i = 0; i < entry.parsedFields.length; i++) {
            entry.parsedFields[i] = request.getParen(i + 1);
        }
        entry.parsedFolders = slash.split(entry.parsedFields[2]);
        entry.maskedAddress = number.subst(entry.parsedFields[0], "#");
        return entry;
    }

    public static void main(String[] args) {
        int lines = Arguments.size(args);
        Rng rng = new Rng(7);
        Backlog<Entry> entries = Backlog.scaled(lines, 256);
        Regex patterns = null;
        for (int i = 0; i < lines; i++) {
            if (i % LINES_PER_COMPILATION == 0) {
                patterns = new Regex();
            }
            entries.add(patterns.process(rng));
        }
        System.out.println(lines + " log lines, " + entries.drain());
    }
}
