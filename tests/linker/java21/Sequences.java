import java.util.*;
import java.util.function.Supplier;

/** The supertypes that Java 21 gave the collections, both named and inferred. */
public class Sequences {
    static void attempt(Supplier<Object> action) {
        try {
            System.out.println(action.get());
        } catch (RuntimeException e) {
            System.out.println(e.getClass().getName());
        }
    }

    static void ends(SequencedCollection<Integer> items) {
        attempt(items::getFirst);
        attempt(items::removeLast);
        items.addAll(List.of(3, 1, 2, 4));
        attempt(
                () -> {
                    items.addFirst(2);
                    items.addLast(1);
                    return items;
                });
        System.out.println(items.getFirst() + " " + items.getLast());
        System.out.println(items.removeFirst() + " " + items.removeLast() + " " + items);
    }

    public static void main(String[] arguments) {
        List.of(
                        new ArrayList<Integer>(),
                        new LinkedList<Integer>(),
                        new ArrayDeque<Integer>(),
                        new Vector<Integer>(),
                        new ArrayList<Integer>().reversed(),
                        new LinkedHashSet<Integer>(),
                        new TreeSet<Integer>(),
                        new TreeSet<Integer>().reversed())
                .forEach(items -> ends(items));
        for (var map : List.of(new TreeMap<String, Long>(), new LinkedHashMap<String, Long>())) {
            System.out.println(map.firstEntry() + " " + map.pollLastEntry());
            List.of("b", "c", "a").forEach(key -> map.put(key, 1L));
            System.out.println(map.firstEntry() + " " + map.lastEntry());
            System.out.println(map.pollFirstEntry() + " " + map.pollLastEntry() + " " + map);
        }
        var set = arguments.length > 0 ? new TreeSet<String>() : new LinkedHashSet<String>();
        System.out.println(set.add("inferred") + " " + set.getLast());
        System.out.println(new TreeMap<>(Map.of(1, 2, 3, 4)).reversed());
    }
}
