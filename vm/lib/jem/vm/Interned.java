package jem.vm;

import java.lang.ref.WeakReference;

/** The strings that String.intern returns: the image's, and a weak table of all others. */
final class Interned {
    private static final int FIRST_BUCKETS = 16;

    private static Entry[] buckets = new Entry[FIRST_BUCKETS];
    private static int count;

    private Interned() {}

    private static final class Entry extends WeakReference<String> {
        final int hash;
        Entry next;

        Entry(String text) {
            super(text);
            hash = text.hashCode();
        }
    }

    static String intern(String text) {
        String literal = findInImage(text);
        return literal != null ? literal : findOrAdd(text);
    }

    private static String findInImage(String text) {
        String[] strings = Image.strings();
        int low = 0;
        int high = strings.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            int order = strings[middle].compareTo(text);
            if (order == 0) {
                return strings[middle];
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return null;
    }

    private static synchronized String findOrAdd(String text) {
        int hash = text.hashCode();
        Entry first = buckets[hash & (buckets.length - 1)];
        for (Entry entry = first; entry != null; entry = entry.next) {
            String known = entry.hash == hash ? entry.get() : null;
            if (text.equals(known)) {
                return known;
            }
        }
        if (count >= 2 * buckets.length) {
            rebuild();
        }
        add(new Entry(text));
        return text;
    }

    private static void add(Entry entry) {
        int index = entry.hash & (buckets.length - 1);
        entry.next = buckets[index];
        buckets[index] = entry;
        count++;
    }

    /** Drops the entries of reclaimed strings, and sizes the table for the rest. */
    private static void rebuild() {
        int live = 0;
        for (Entry first : buckets) {
            for (Entry entry = first; entry != null; entry = entry.next) {
                live += entry.refersTo(null) ? 0 : 1;
            }
        }
        int size = FIRST_BUCKETS;
        while (size < live) {
            size *= 2;
        }
        Entry[] old = buckets;
        buckets = new Entry[size];
        count = 0;
        for (Entry entry : old) {
            while (entry != null) {
                Entry next = entry.next;
                if (!entry.refersTo(null)) {
                    add(entry);
                }
                entry = next;
            }
        }
    }
}
