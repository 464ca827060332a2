package java.util;

public final class Spliterators {
    private Spliterators() {}

    public static <T> Spliterator<T> spliteratorUnknownSize(
            Iterator<? extends T> source, int characteristics) {
        return action -> {
            boolean more = source.hasNext();
            if (more) {
                action.accept(source.next());
            }
            return more;
        };
    }
}
