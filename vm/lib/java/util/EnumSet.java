package java.util;

import java.io.Serializable;

public class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {
    private final Class<E> type;
    private final EnumMap<E, E> members;

    private EnumSet(Class<E> type) {
        this.type = type;
        members = new EnumMap<>(type);
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
        return new EnumSet<>(type);
    }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
        EnumSet<E> set = noneOf(type);
        Collections.addAll(set, type.getEnumConstants());
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> others) {
        return others.clone();
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> others) {
        if (others instanceof EnumSet) {
            return ((EnumSet<E>) others).clone();
        }
        if (others.isEmpty()) {
            throw new IllegalArgumentException("Collection is empty");
        }
        EnumSet<E> set = of(others.iterator().next());
        set.addAll(others);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> others) {
        EnumSet<E> set = allOf(others.type);
        set.removeAll(others);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> range(E from, E to) {
        if (from.compareTo(to) > 0) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        EnumSet<E> set = allOf(from.getDeclaringClass());
        set.removeIf(member -> member.compareTo(from) < 0 || member.compareTo(to) > 0);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a) {
        return noneOf(a.getDeclaringClass()).with(a);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b) {
        return of(a).with(b);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) {
        return of(a, b).with(c);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) {
        return of(a, b, c).with(d);
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) {
        return of(a, b, c, d).with(e);
    }

    @SafeVarargs
    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = of(first);
        for (E member : rest) {
            set.add(member);
        }
        return set;
    }

    private EnumSet<E> with(E member) {
        add(member);
        return this;
    }

    public int size() {
        return members.size();
    }

    public boolean contains(Object member) {
        return members.containsKey(member);
    }

    public boolean add(E member) {
        return members.put(member, member) == null;
    }

    public boolean remove(Object member) {
        return members.remove(member) != null;
    }

    public Iterator<E> iterator() {
        return members.keySet().iterator();
    }

    public EnumSet<E> clone() {
        EnumSet<E> copy = noneOf(type);
        copy.addAll(this);
        return copy;
    }
}
