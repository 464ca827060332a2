package java.util;

/** An AVL tree. A node keeps its key for life, so entries and iterators survive removals. */
final class Tree<K, V> {
    static final class Node<K, V> extends BasicEntry<K, V> {
        Node<K, V> parent;
        Node<K, V> left;
        Node<K, V> right;
        int height;
    }

    final Comparator<? super K> order;
    Node<K, V> root;
    int size;
    int modCount;

    Tree(Comparator<? super K> order) {
        this.order = order;
    }

    @SuppressWarnings("unchecked")
    int compare(Object a, Object b) {
        return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((K) a, (K) b);
    }

    /** Casts once for a whole search. */
    @SuppressWarnings("unchecked")
    private Comparable<K> comparable(Object key) {
        return order == null
                ? (Comparable<K>) Objects.requireNonNull(key)
                : other -> order.compare((K) key, other);
    }

    Node<K, V> find(Object key) {
        Comparable<K> wanted = comparable(key);
        Node<K, V> node = root;
        while (node != null) {
            int side = wanted.compareTo(node.key);
            if (side == 0) {
                break;
            }
            node = side < 0 ? node.left : node.right;
        }
        return node;
    }

    /** The node nearest to the key, above or below it. */
    Node<K, V> nearest(Object key, boolean above, boolean inclusive) {
        Node<K, V> best = null;
        for (Node<K, V> node = root; node != null; ) {
            int side = compare(key, node.key);
            if (side == 0 && inclusive) {
                return node;
            }
            if (above ? side < 0 : side > 0) {
                best = node;
            }
            node = side < 0 || side == 0 && !above ? node.left : node.right;
        }
        return best;
    }

    static <K, V> Node<K, V> extreme(Node<K, V> top, boolean highest) {
        Node<K, V> last = null;
        for (Node<K, V> node = top; node != null; node = highest ? node.right : node.left) {
            last = node;
        }
        return last;
    }

    static <K, V> Node<K, V> neighbour(Node<K, V> node, boolean above) {
        Node<K, V> child = above ? node.right : node.left;
        if (child != null) {
            return extreme(child, !above);
        }
        while (node.parent != null && node == (above ? node.parent.right : node.parent.left)) {
            node = node.parent;
        }
        return node.parent;
    }

    V put(K key, V value) {
        Node<K, V> parent = null;
        // With nothing to compare it with, the first key still has to be comparable.
        Comparable<K> wanted = comparable(key);
        int side = root == null ? wanted.compareTo(key) : 0;
        for (Node<K, V> node = root; node != null; node = side < 0 ? node.left : node.right) {
            side = wanted.compareTo(node.key);
            if (side == 0) {
                return node.setValue(value);
            }
            parent = node;
        }
        Node<K, V> added = new Node<>();
        added.key = key;
        added.value = value;
        added.parent = parent;
        added.height = 1;
        if (parent == null) {
            root = added;
        } else if (side < 0) {
            parent.left = added;
        } else {
            parent.right = added;
        }
        size++;
        modCount++;
        rebalance(parent);
        return null;
    }

    void remove(Node<K, V> node) {
        Node<K, V> shrunk = node.parent;
        if (node.left == null || node.right == null) {
            replace(node, node.left != null ? node.left : node.right);
        } else {
            Node<K, V> heir = extreme(node.right, false);
            shrunk = heir.parent == node ? heir : heir.parent;
            replace(heir, heir.right);
            replace(node, heir);
            setLeft(heir, node.left);
            setRight(heir, node.right);
            heir.height = node.height;
        }
        size--;
        modCount++;
        rebalance(shrunk);
    }

    void clear() {
        root = null;
        size = 0;
        modCount++;
    }

    private void replace(Node<K, V> old, Node<K, V> node) {
        Node<K, V> parent = old.parent;
        if (parent == null) {
            root = node;
        } else if (parent.left == old) {
            parent.left = node;
        } else {
            parent.right = node;
        }
        if (node != null) {
            node.parent = parent;
        }
    }

    private void setLeft(Node<K, V> parent, Node<K, V> child) {
        parent.left = child;
        if (child != null) {
            child.parent = parent;
        }
    }

    private void setRight(Node<K, V> parent, Node<K, V> child) {
        parent.right = child;
        if (child != null) {
            child.parent = parent;
        }
    }

    /** Brings a node's height up to date, and returns by how much its right side is taller. */
    private static int measure(Node<?, ?> node) {
        int left = node.left == null ? 0 : node.left.height;
        int right = node.right == null ? 0 : node.right.height;
        node.height = 1 + (left > right ? left : right);
        return right - left;
    }

    private void rebalance(Node<K, V> start) {
        for (Node<K, V> node = start; node != null; node = node.parent) {
            int oldHeight = node.height;
            int tilt = measure(node);
            if (tilt == 2 || tilt == -2) {
                Node<K, V> child = tilt > 0 ? node.right : node.left;
                if (measure(child) * tilt < 0) {
                    child = tilt > 0 ? child.left : child.right;
                    lift(child);
                }
                lift(child);
                node = child;
            }
            if (node.height == oldHeight) {
                return;
            }
        }
    }

    /** Rotates a node above its parent. */
    private void lift(Node<K, V> node) {
        Node<K, V> parent = node.parent;
        replace(parent, node);
        if (parent.left == node) {
            setLeft(parent, node.right);
            setRight(node, parent);
        } else {
            setRight(parent, node.left);
            setLeft(node, parent);
        }
        measure(parent);
        measure(node);
    }
}
