package java.lang;

public class InheritableThreadLocal<T> extends ThreadLocal<T> {
    protected T childValue(T parentValue) {
        return parentValue;
    }

    @Override
    @SuppressWarnings("unchecked")
    void copyToChild(Object value, Thread child) {
        addTo(child).value = childValue((T) value);
    }
}
