// These have no instances. Libraries make empty arrays of them in their static initializers.

//# for Name,kind in Field,class Method,class Type,interface
//# file java/lang/reflect/$Name$.java
package java.lang.reflect;

public $kind$ $Name$ {}
//# end

//# file java/lang/reflect/Array.java
package java.lang.reflect;

import jem.vm.Native;

public final class Array {
    private Array() {}

    public static Object newInstance(Class<?> component, int length) {
        Object array = Native.newArray(component, length);
        if (array == null) {
            throw new NoClassDefFoundError(
                    component.getName() + "[] is not linked into the program");
        }
        return array;
    }

    public static int getLength(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return Native.arrayLength(array);
    }

    public static Object get(Object array, int index) {
        //# for type in boolean byte char short int long float double
        if (array instanceof $type$[] elements) {
            return elements[index];
        }
        //# end
        return ((Object[]) array)[index];
    }

    public static void set(Object array, int index, Object value) {
        //# for type in boolean byte char short int long float double
        if (array instanceof $type$[] elements) {
            elements[index] = ($type$) value;
            return;
        }
        //# end
        ((Object[]) array)[index] = value;
    }
}
