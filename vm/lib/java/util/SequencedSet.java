package java.util;

/** From Java 21, as {@link SequencedCollection} is. */
public interface SequencedSet<E> extends SequencedCollection<E>, Set<E> {}
