import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.Vector;

/** Lists, queues, Arrays, Collections and BitSet, mostly under random operations. */
public class Lists {
    public static void main(String[] arguments) {
        int rounds = Show.rounds(arguments, 150);
        for (List<Integer> list :
                List.<List<Integer>>of(
                        new ArrayList<>(),
                        new LinkedList<>(),
                        new Vector<>(),
                        new ArrayList<>(List.of(1, 2, 3)).subList(1, 2),
                        Collections.synchronizedList(new ArrayList<>()))) {
            exercise(list, new Random(1), rounds);
        }
        for (Queue<Integer> queue :
                List.<Queue<Integer>>of(
                        new ArrayDeque<>(),
                        new LinkedList<>(),
                        new PriorityQueue<>(),
                        new PriorityQueue<>(Comparator.comparing(n -> n % 7)))) {
            exercise(queue, new Random(2), rounds);
        }
        errors();
        legacy();
        arrays(new Random(3));
        utilities();
        bits(new Random(4), rounds / 5);
    }

    static void exercise(List<Integer> list, Random random, int rounds) {
        int digest = 0;
        for (int i = 0; i < rounds; i++) {
            int value = random.nextInt(30);
            int index = random.nextInt(list.size() + 1);
            switch (index == list.size() ? 0 : random.nextInt(list.size() > 40 ? 10 : 8)) {
                case 0 -> list.add(index, value);
                case 1 -> list.addAll(index, List.of(value, i));
                case 2 -> digest += list.set(index, value);
                case 3 -> digest += list.remove(index);
                case 4 -> list.remove((Integer) value);
                case 5 -> list.add(value);
                case 6 -> edit(list.listIterator(index), value);
                case 7 -> list.subList(index, list.size()).sort(null);
                case 8 -> list.subList(index / 2, index).clear();
                default -> list.removeIf(n -> n % 5 == value % 5);
            }
            digest = digest * 31 + list.indexOf(value) + list.lastIndexOf(value);
        }
        Show.line(
                list,
                digest,
                list.hashCode(),
                list.equals(new LinkedList<>(list)),
                list.toArray(new Integer[0]));
    }

    static void edit(ListIterator<Integer> it, int value) {
        it.next();
        it.add(value);
        it.previous();
        it.set(it.nextIndex());
        it.previous();
        it.remove();
        it.add(it.previousIndex());
    }

    static void exercise(Queue<Integer> queue, Random random, int rounds) {
        int digest = 0;
        for (int i = 0; i < rounds; i++) {
            int value = random.nextInt(40);
            switch (random.nextInt(queue.size() > 30 ? 7 : 6)) {
                case 0, 1, 2 -> queue.offer(value);
                case 3 -> digest = digest * 31 + Objects.hash(queue.peek(), queue.poll());
                case 4 -> queue.remove(value);
                case 5 -> {
                    if (queue instanceof Deque<Integer> deque) {
                        deque.push(value);
                        deque.addFirst(i);
                        deque.removeLastOccurrence(value / 2);
                        digest += deque.pollLast() + deque.descendingIterator().next();
                    }
                }
                default -> queue.removeIf(n -> n % 3 == 0);
            }
        }
        Show.line(queue, digest, new PriorityQueue<>(queue));
    }

    static void errors() {
        for (List<Integer> list :
                List.<List<Integer>>of(
                        new ArrayList<>(List.of(1, 2, 3)),
                        new LinkedList<>(List.of(1, 2, 3)),
                        new Vector<>(List.of(1, 2, 3)),
                        Arrays.asList(1, 2, 3),
                        Collections.unmodifiableList(new ArrayList<>(List.of(1))))) {
            Show.failures(
                    () -> list.get(3),
                    () -> list.set(7, 0),
                    () -> list.remove(3),
                    () -> list.add(5, 0),
                    () -> list.iterator().remove(),
                    () -> {
                        for (int n : list) {
                            list.add(n);
                        }
                    });
        }
        Show.failures(
                () -> List.of(1).add(2),
                () -> List.of(1, null),
                () -> List.of(1).sort(null),
                () -> Set.of(1, 1),
                () -> Map.of(1, 2, 1, 3),
                () -> Map.of().clear(),
                () -> new ArrayDeque<>().pop(),
                () -> new LinkedList<>().getFirst(),
                () -> new ArrayList<>().iterator().next(),
                () -> new ArrayList<>(-1),
                () -> new Stack<>().pop(),
                () -> new Vector<>().elementAt(0),
                () -> new Vector<>().firstElement(),
                () -> Arrays.fill(new int[1], 0, 2, 0),
                () -> Arrays.copyOfRange(new int[1], 1, 0),
                () -> Optional.empty().get(),
                () -> Objects.checkIndex(2, 2));
        Show.failureKinds(
                () -> List.of(1, 2, 3).get(3),
                () -> new PriorityQueue<>().add(new Object()),
                () -> new ArrayDeque<>().add(null),
                () -> Arrays.sort(new Object[] {1, "a"}));
    }

    static void legacy() {
        Stack<String> stack = new Stack<>();
        for (String word : "a b c d e f g h i j k".split(" ")) {
            stack.push(word);
        }
        stack.insertElementAt("z", 1);
        stack.removeElement("c");
        stack.removeElementAt(0);
        stack.setElementAt("y", 2);
        Show.line(
                stack.pop(),
                stack.search("b"),
                stack.capacity(),
                stack.lastElement(),
                stack.indexOf("y", 1),
                stack.clone(),
                Collections.list(stack.elements()));
        stack.setSize(2);
        stack.setSize(3);
        Show.line(stack);
    }

    static void arrays(Random random) {
        for (int length : new int[] {0, 1, 17, 70}) {
            int[] ints = random.ints(length, -20, 20).toArray();
            double[] doubles =
                    Arrays.stream(ints).mapToDouble(n -> n % 3 / (double) (n % 5)).toArray();
            Integer[] boxes = Arrays.stream(ints).boxed().toArray(Integer[]::new);
            Arrays.sort(boxes, Comparator.comparingInt(n -> n / 8));
            Arrays.sort(doubles);
            Arrays.sort(ints);
            Show.line(
                    ints,
                    doubles,
                    boxes,
                    Arrays.binarySearch(ints, 3),
                    Arrays.binarySearch(doubles, -0.0),
                    Arrays.hashCode(doubles),
                    Arrays.copyOfRange(ints, length / 2, length + 1),
                    Arrays.mismatch(ints, new int[] {-20}),
                    Arrays.compare(ints, new int[1]));
        }
        Object[] nested = {new int[] {1}, new String[][] {{"a"}, null}, null};
        Show.line(
                Arrays.deepHashCode(nested),
                Arrays.deepEquals(nested, nested.clone()),
                Objects.deepEquals(new char[1], new char[1]),
                Arrays.copyOf(nested, 1, Object[].class));
        nested[2] = nested;
        Show.line(nested);
    }

    static void utilities() {
        List<Integer> list = new ArrayList<>(List.of(5, 3, 9, 1, 7, 3));
        Collections.shuffle(list, new Random(5));
        Collections.rotate(list, -2);
        Collections.reverse(list);
        Collections.replaceAll(list, 3, 4);
        Show.line(
                list,
                Collections.max(list),
                Collections.min(list, Comparator.reverseOrder()),
                Collections.frequency(list, 4),
                Collections.indexOfSubList(list, list.subList(2, 4)),
                Collections.disjoint(list, Set.of(2)),
                Collections.nCopies(2, "x"),
                Collections.singletonMap(1, 2),
                Collections.emptyList());
        list.add(null);
        list.sort(Comparator.nullsLast(Comparator.<Integer>naturalOrder().reversed()));
        Show.line(
                list,
                Collections.binarySearch(List.of(1, 3, 5), 4),
                Optional.of(2).map(n -> n * 2).filter(n -> n > 3),
                Optional.empty().or(() -> Optional.of("x")));
    }

    static void bits(Random random, int rounds) {
        BitSet set = new BitSet();
        for (int i = 0; i < rounds; i++) {
            int from = random.nextInt(150);
            int to = from + random.nextInt(70);
            switch (i % 5) {
                case 0 -> set.set(from, to);
                case 1 -> set.flip(from, to);
                case 2 -> set.clear(from, to);
                case 3 -> set.xor(set.get(from, to));
                default -> set.flip(from);
            }
            Show.line(
                    set.toLongArray(),
                    set.length(),
                    set.cardinality(),
                    set.nextSetBit(from),
                    set.nextClearBit(to),
                    set.previousSetBit(from),
                    set.hashCode(),
                    BitSet.valueOf(set.toByteArray()).equals(set));
        }
        Show.line(set, set.stream().sum());
    }
}
