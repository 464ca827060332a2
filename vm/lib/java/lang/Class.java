package java.lang;

import java.io.InputStream;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Type;
import java.util.Objects;
import jem.vm.Image;
import jem.vm.Initialization;

/** The linker makes every instance, for the classes that it links. */
public final class Class<T> implements Serializable, Type {
    private static final int INTERFACE = 0x0200;
    private static final int SYNTHETIC = 0x1000;
    private static final int ANNOTATION = 0x2000;
    private static final int ENUM = 0x4000;

    /** The address of the vm_class. */
    private int record;

    private Class() {}

    public static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, null);
    }

    public static Class<?> forName(String name, boolean initialize, ClassLoader loader)
            throws ClassNotFoundException {
        Class<?> found = Image.findClass(Objects.requireNonNull(name), false);
        if (found == null) {
            throw new ClassNotFoundException(name);
        }
        if (initialize) {
            Initialization.ensure(found);
        }
        return found;
    }

    public T newInstance() throws InstantiationException, IllegalAccessException {
        T instance = Image.allocate(this);
        Image.construct(instance);
        return instance;
    }

    public Constructor<T> getConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return getDeclaredConstructor(parameters);
    }

    public Constructor<T> getDeclaredConstructor(Class<?>... parameters)
            throws NoSuchMethodException {
        if (parameters != null && parameters.length > 0) {
            throw new NoSuchMethodException(
                    getName() + ".<init>: only constructors without parameters can be reflected");
        }
        if (Image.constructor(this) == 0) {
            throw new NoSuchMethodException(getName() + ".<init>()");
        }
        return new Constructor<>(this);
    }

    public ClassLoader getClassLoader() {
        return Image.isFromLibrary(this) ? null : ClassLoader.getSystemClassLoader();
    }

    public native String getName();

    public native String getSimpleName();

    public String getTypeName() {
        return isArray() ? getComponentType().getTypeName() + "[]" : getName();
    }

    public String getCanonicalName() {
        if (isArray()) {
            String component = getComponentType().getCanonicalName();
            return component == null ? null : component + "[]";
        }
        if (!isNested()) {
            return getName();
        }
        String name = getName();
        for (int at = name.indexOf('$'); at >= 0; at = name.indexOf('$', at + 1)) {
            if (at + 1 < name.length() && name.charAt(at + 1) <= '9') {
                return null;
            }
        }
        return name.replace('$', '.');
    }

    public String getPackageName() {
        if (isArray()) {
            return getComponentType().getPackageName();
        }
        int dot = getName().lastIndexOf('.');
        return isPrimitive() ? "java.lang" : getName().substring(0, Math.max(dot, 0));
    }

    public native int getModifiers();

    public native Class<? super T> getSuperclass();

    public Class<?>[] getInterfaces() {
        int count = 0;
        while (interfaceAt(this, count) != null) {
            count++;
        }
        Class<?>[] interfaces = new Class<?>[count];
        for (int i = 0; i < count; i++) {
            interfaces[i] = interfaceAt(this, i);
        }
        return interfaces;
    }

    public native Class<?> getComponentType();

    public Class<?> componentType() {
        return getComponentType();
    }

    public native boolean isPrimitive();

    public boolean isArray() {
        return getComponentType() != null;
    }

    public boolean isInterface() {
        return (getModifiers() & INTERFACE) != 0;
    }

    public boolean isAnnotation() {
        return (getModifiers() & ANNOTATION) != 0;
    }

    public boolean isSynthetic() {
        return (getModifiers() & SYNTHETIC) != 0;
    }

    public boolean isEnum() {
        return (getModifiers() & ENUM) != 0 && getSuperclass() == Enum.class;
    }

    public boolean isRecord() {
        return getSuperclass() == Record.class;
    }

    public boolean isAnonymousClass() {
        return getSimpleName().isEmpty();
    }

    public boolean isMemberClass() {
        return isNested() && !isAnonymousClass() && beforeSimpleName() == '$';
    }

    public boolean isLocalClass() {
        return isNested() && !isAnonymousClass() && beforeSimpleName() != '$';
    }

    /** Null also if that class was not linked. */
    public Class<?> getEnclosingClass() {
        int dollar = getName().lastIndexOf('$', getName().length() - getSimpleName().length() - 1);
        return isNested() && dollar > 0
                ? Image.findClass(getName().substring(0, dollar), false)
                : null;
    }

    public Class<?> getDeclaringClass() {
        return isMemberClass() ? getEnclosingClass() : null;
    }

    public native boolean isAssignableFrom(Class<?> other);

    public boolean isInstance(Object object) {
        return object != null && isAssignableFrom(object.getClass());
    }

    @SuppressWarnings("unchecked")
    public T cast(Object object) {
        if (object != null && !isInstance(object)) {
            throw new ClassCastException(
                    "Cannot cast " + object.getClass().getName() + " to " + getName());
        }
        return (T) object;
    }

    @SuppressWarnings("unchecked")
    public <U> Class<? extends U> asSubclass(Class<U> type) {
        if (!type.isAssignableFrom(this)) {
            throw new ClassCastException(toString());
        }
        return (Class<? extends U>) this;
    }

    @SuppressWarnings("unchecked")
    public T[] getEnumConstants() {
        if (!isEnum() || enumValues() == 0) {
            return null;
        }
        Initialization.ensure(this);
        return (T[]) Image.callForResult(enumValues());
    }

    public InputStream getResourceAsStream(String name) {
        String folder = getPackageName().replace('.', '/');
        String path =
                name.startsWith("/")
                        ? name.substring(1)
                        : folder.isEmpty() ? name : folder + "/" + name;
        return ClassLoader.getSystemResourceAsStream(path);
    }

    /** Assertions are off, as they are under plain {@code java}. */
    public boolean desiredAssertionStatus() {
        return false;
    }

    @Override
    public String toString() {
        return isPrimitive() ? getName() : (isInterface() ? "interface " : "class ") + getName();
    }

    /** For jem.vm: a direct interface, or null just after the last. */
    public static native Class<?> interfaceAt(Class<?> type, int index);

    private boolean isNested() {
        return !isArray() && !getName().equals(getSimpleName()) && beforeSimpleName() != '.';
    }

    /** A dot for a top-level class, a dollar for a member, and a digit for a local class. */
    private char beforeSimpleName() {
        return getName().charAt(getName().length() - getSimpleName().length() - 1);
    }

    private native int enumValues();
}
