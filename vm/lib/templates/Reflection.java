// These have no instances. Libraries make empty arrays of them in their static initializers.

//# for Name,kind in Field,class Method,class Type,interface
//# file java/lang/reflect/$Name$.java
package java.lang.reflect;

public $kind$ $Name$ {}
//# end

//# file java/lang/reflect/Array.java
package java.lang.reflect;

import jem.vm.Native;

/** The checks come in the order of OpenJDK's, and have its messages. */
public final class Array {
    private static final int MOST_DIMENSIONS = 255;

    private Array() {}

    public static Object newInstance(Class<?> component, int length) {
        if (length >= 0 && component == void.class) {
            throw new IllegalArgumentException();
        }
        Object array = Native.newArray(component, length);
        if (array == null && length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        if (array == null) {
            throw new NoClassDefFoundError(
                    component.getTypeName() + "[] is not linked into the program");
        }
        return array;
    }

    public static Object newInstance(Class<?> element, int... lengths) {
        if (lengths.length == 0 || lengths.length > MOST_DIMENSIONS) {
            throw new IllegalArgumentException();
        }
        Class<?> type = element;
        for (int length : lengths) {
            type = newInstance(type, Math.min(length, 0)).getClass();
        }
        return Native.newArrays(type, lengths);
    }

    public static int getLength(Object array) {
        if (!array.getClass().isArray()) {
            throw new IllegalArgumentException("Argument is not an array");
        }
        return Native.arrayLength(array);
    }

    public static Object get(Object array, int index) {
        checkIndex(array, index);
        //# for type in boolean byte char short int long float double
        if (array instanceof $type$[] elements) {
            return elements[index];
        }
        //# end
        return ((Object[]) array)[index];
    }

    public static void set(Object array, int index, Object value) {
        if (array instanceof Object[] elements) {
            checkIndex(array, index);
            if (value != null && !array.getClass().getComponentType().isInstance(value)) {
                throw new IllegalArgumentException("array element type mismatch");
            }
            elements[index] = value;
            return;
        }
        getLength(array);
        if (value == null) {
            throw new IllegalArgumentException();
        }
        checkIndex(array, index);
        //# for type in boolean byte char short int long float double
        if (array instanceof $type$[] elements) {
            elements[index] = $type$From(value);
        }
        //# end
    }

    //# for type,Type in boolean,Boolean byte,Byte char,Char short,Short int,Int long,Long
    //#     float,Float double,Double
    public static $type$ get$Type$(Object array, int index) {
        return $type$From(get(ofPrimitives(array), index));
    }

    public static void set$Type$(Object array, int index, $type$ value) {
        set(ofPrimitives(array), index, value);
    }

    //# end
    // Each of these unboxes and widens. A value is converted once, so it is rounded only once.

    //# for type in boolean byte char short int long float double
    private static $type$ $type$From(Object value) {
        //# if $type$ in boolean
        if (value instanceof Boolean box) {
            return box;
        }
        //# fi
        //# if $type$ in byte short int long float double
        if (value instanceof Byte box) {
            return box;
        }
        //# fi
        //# if $type$ in char int long float double
        if (value instanceof Character box) {
            return box;
        }
        //# fi
        //# if $type$ in short int long float double
        if (value instanceof Short box) {
            return box;
        }
        //# fi
        //# if $type$ in int long float double
        if (value instanceof Integer box) {
            return box;
        }
        //# fi
        //# if $type$ in long float double
        if (value instanceof Long box) {
            return box;
        }
        //# fi
        //# if $type$ in float double
        if (value instanceof Float box) {
            return box;
        }
        //# fi
        //# if $type$ in double
        if (value instanceof Double box) {
            return box;
        }
        //# fi
        throw new IllegalArgumentException("argument type mismatch");
    }

    //# end
    private static Object ofPrimitives(Object array) {
        getLength(array);
        if (array instanceof Object[]) {
            throw new IllegalArgumentException("Argument is not an array of primitive type");
        }
        return array;
    }

    private static void checkIndex(Object array, int index) {
        if (getLength(array) <= index || index < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
    }
}
