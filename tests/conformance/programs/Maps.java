import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;

/** Maps and sets under random operations. Printing them shows the order of iteration. */
public class Maps {
    enum Colour {
        RED,
        GREEN {},
        BLUE
    }

    public static void main(String[] arguments) {
        int rounds = Show.rounds(arguments, 150);
        for (Map<String, Integer> map :
                List.<Map<String, Integer>>of(
                        new HashMap<>(),
                        new HashMap<>(2, 0.5f),
                        new LinkedHashMap<>(),
                        new LinkedHashMap<>(4, 0.75f, true),
                        new Hashtable<>(),
                        new TreeMap<>(),
                        new TreeMap<>(Comparator.reverseOrder()))) {
            exercise(map, new Random(1), rounds);
        }
        collisions();
        navigation(new Random(2), rounds / 5);
        views();
        special();
    }

    static void exercise(Map<String, Integer> map, Random random, int rounds) {
        int digest = 0;
        for (int i = 0; i < rounds; i++) {
            String key = "k" + random.nextInt(20 + i / 2);
            int value = i;
            Integer result =
                    switch (random.nextInt(9)) {
                        case 0, 1 -> map.put(key, value);
                        case 2 -> map.remove(key);
                        case 3 -> map.merge(key, value, Integer::sum);
                        case 4 -> map.computeIfAbsent(key, String::length);
                        case 5 ->
                                map.compute(key, (k, old) -> old == null ? (Integer) value : null);
                        case 6 -> map.putIfAbsent(key, value);
                        case 7 -> map.computeIfPresent(key, (k, old) -> old + 1);
                        default -> map.getOrDefault(key, -1);
                    };
            digest =
                    digest * 31
                            + Objects.hashCode(result)
                            + (i % 10 == 0 ? map.keySet().toString().hashCode() : 0);
        }
        List<String> visited = new ArrayList<>();
        map.forEach((key, value) -> visited.add(key));
        map.values().removeIf(value -> value % 2 == 0);
        Show.line(
                digest,
                visited,
                map,
                map.hashCode(),
                new HashMap<>(map),
                new Hashtable<>(map).clone(),
                new HashSet<>(map.values()),
                map.equals(new TreeMap<>(map)));
        Show.failures(
                () -> {
                    for (String key : map.keySet()) {
                        map.put(key + "'", 0);
                    }
                });
    }

    static void collisions() {
        Set<Integer> set = new HashSet<>();
        Map<Integer, Integer> merged = new HashMap<>();
        for (int i = 9; i >= 0; i--) {
            set.add(i * 16);
            merged.merge(i * 16, 1, Integer::sum);
            Show.line(set, merged);
        }
        set.add(null);
        Show.line(
                set,
                new HashSet<>(List.of(1.5, 'c', 7L, true, "s", List.of(1))),
                new LinkedHashSet<>(List.of(3, 1, 3, 2)).clone());
    }

    static void navigation(Random random, int rounds) {
        TreeSet<Integer> all = new TreeSet<>();
        for (int i = 0; i < rounds; i++) {
            random.ints(6, 0, 60).forEach(all::add);
            random.ints(4, 0, 60).forEach(all::remove);
            int low = random.nextInt(40);
            int probe = random.nextInt(60);
            NavigableSet<Integer> range =
                    all.subSet(low, random.nextBoolean(), low + 20, random.nextBoolean());
            NavigableSet<Integer> view = i % 2 == 0 ? range : range.descendingSet();
            Show.line(
                    view,
                    view.size(),
                    view.lower(probe),
                    view.floor(probe),
                    view.ceiling(probe),
                    view.higher(probe),
                    view.pollFirst(),
                    Show.outcome(() -> view.headSet(probe, true)),
                    Show.outcome(() -> view.tailSet(probe)),
                    Show.outcome(() -> view.add(probe)));
        }
        TreeMap<String, Integer> map = new TreeMap<>(Map.of("a", 1, "c", 3, "e", 5));
        Show.line(
                all,
                map.firstEntry(),
                map.floorEntry("d"),
                map.descendingMap().toString(),
                map.headMap("c").toString(),
                map.descendingKeySet().first(),
                map.pollLastEntry(),
                map.lastKey());
        Show.failures(
                () -> new TreeMap<>().firstKey(),
                () -> map.subMap("c", "a"),
                () -> map.firstEntry().setValue(1),
                () -> map.keySet().add("x"),
                () -> Collections.unmodifiableSortedMap(map).headMap("z").remove("a"));
    }

    static void views() {
        Map<String, Integer> map = new HashMap<>(Map.of("one", 1, "two", 2, "six", 6));
        for (Map.Entry<String, Integer> entry : map.entrySet()) {
            entry.setValue(entry.getValue() * 10);
        }
        Show.line(
                map.keySet().remove("one"),
                map.entrySet().contains(Map.entry("two", 20)),
                map.remove("six", 6),
                map.replace("six", 60, 61),
                map.containsValue(61),
                map.keySet().retainAll(Set.of("six")),
                map);
        Map<Integer, Integer> recent =
                new LinkedHashMap<>(16, 0.75f, true) {
                    protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
                        return size() > 3;
                    }
                };
        for (int key : new int[] {1, 2, 3, 1, 4, 5, 1}) {
            recent.merge(key, 1, Integer::sum);
        }
        Show.line(recent);
        Show.failures(
                () -> Collections.unmodifiableMap(map).entrySet().iterator().next().setValue(0),
                () -> map.computeIfAbsent("a", key -> map.put("b", 1)));
    }

    static void special() {
        Map<Colour, String> names = new EnumMap<>(Colour.class);
        names.put(Colour.BLUE, "b");
        names.put(Colour.GREEN, "g");
        Show.line(
                names,
                EnumSet.complementOf(EnumSet.of(Colour.GREEN)),
                EnumSet.range(Colour.GREEN, Colour.BLUE),
                EnumSet.allOf(Colour.class).contains(Colour.RED),
                Colour.valueOf("GREEN").compareTo(Colour.BLUE),
                Show.outcome(() -> Colour.valueOf("PINK")));
        Map<String, Integer> identities = new IdentityHashMap<>();
        Map<String, Integer> weak = new WeakHashMap<>();
        for (int i = 0; i < 20; i++) {
            identities.put(new String("same"), i);
            weak.put("dropped" + i, i);
        }
        weak.put("kept", 1);
        for (int i = 0; i < 100 && weak.size() > 2; i++) {
            System.gc();
            Thread.yield();
        }
        Show.line(identities.size(), identities.get("same"), weak.size() <= 2, weak.get("kept"));
    }
}
