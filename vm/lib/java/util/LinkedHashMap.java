package java.util;

public class LinkedHashMap<K, V> extends HashMap<K, V> implements SequencedMap<K, V> {
    private static final class Link<K, V> extends Node<K, V> {
        Link<K, V> older;
        Link<K, V> newer;
    }

    private Link<K, V> oldest;
    private Link<K, V> newest;

    public LinkedHashMap() {}

    public LinkedHashMap(int capacity) {
        super(capacity);
    }

    public LinkedHashMap(int capacity, float loadFactor) {
        super(capacity, loadFactor);
    }

    public LinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {
        super(capacity, loadFactor);
        watched = accessOrder;
    }

    public LinkedHashMap(Map<? extends K, ? extends V> others) {
        copy(others);
    }

    protected boolean removeEldestEntry(Entry<K, V> eldest) {
        return false;
    }

    public Entry<K, V> lastEntry() {
        return newest == null ? null : Ends.copy(newest);
    }

    public void clear() {
        super.clear();
        oldest = null;
        newest = null;
    }

    Node<K, V> newNode() {
        Link<K, V> link = new Link<>();
        attach(link);
        return link;
    }

    void accessed(Node<K, V> node) {
        if (node != newest) {
            detach((Link<K, V>) node);
            attach((Link<K, V>) node);
            modCount++;
        }
    }

    void inserted() {
        if (removeEldestEntry(oldest) && oldest != null) {
            unlink(oldest);
        }
    }

    void unlink(Node<K, V> node) {
        super.unlink(node);
        detach((Link<K, V>) node);
    }

    Node<K, V> after(Node<K, V> node) {
        return node == null ? oldest : ((Link<K, V>) node).newer;
    }

    private void attach(Link<K, V> link) {
        link.older = newest;
        link.newer = null;
        if (newest == null) {
            oldest = link;
        } else {
            newest.newer = link;
        }
        newest = link;
    }

    private void detach(Link<K, V> link) {
        if (link.older == null) {
            oldest = link.newer;
        } else {
            link.older.newer = link.newer;
        }
        if (link.newer == null) {
            newest = link.older;
        } else {
            link.newer.older = link.older;
        }
    }
}
