package java.lang.reflect;

import jem.vm.Image;

/** Only constructors without parameters can be reflected, and access is not checked. */
public final class Constructor<T> {
    private final Class<T> type;

    /** For Class. */
    public Constructor(Class<T> type) {
        this.type = type;
    }

    public Class<T> getDeclaringClass() {
        return type;
    }

    public String getName() {
        return type.getName();
    }

    public int getParameterCount() {
        return 0;
    }

    public void setAccessible(boolean accessible) {}

    public T newInstance(Object... arguments)
            throws InstantiationException, IllegalAccessException, InvocationTargetException {
        if (arguments != null && arguments.length > 0) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        T instance = Image.allocate(type);
        try {
            Image.construct(instance);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
        return instance;
    }
}
