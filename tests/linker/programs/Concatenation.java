/** Every type of operand, and the characters that mean something in a recipe. */
public class Concatenation {
    static final String CONSTANT = "con" + "stant";

    static class Silent {
        @Override
        public String toString() {
            return null;
        }
    }

    public static void main(String[] arguments) {
        boolean z = true;
        byte b = -3;
        char c = '\u00e9';
        short s = -300;
        int i = Integer.MIN_VALUE;
        long j = Long.MAX_VALUE;
        float f = 1.25e7f;
        double d = -0.0;
        String none = null;
        Object nothing = null;
        Integer boxed = 7;
        System.out.println(z + "|" + b + "|" + (int) c + "|" + s + "|" + i + j + f + d);
        System.out.println(none + nothing + boxed + new Silent() + (char) (b + 100));
        System.out.println(("\1" + i + "\2" + b + "\0" + c + "\ud83d\ude00").hashCode());
        System.out.println(("" + new char[0]).startsWith("[C@"));

        String empty = "";
        System.out.println((empty + CONSTANT == CONSTANT) + " " + ("constant" == CONSTANT));
        System.out.println((empty + CONSTANT).intern() == Other.same());
        System.out.println(arguments.length + " " + (arguments[0] == "constant") + arguments[0]);

        Object grown = "x";
        grown += "y" + j;
        none += d;
        System.out.println(grown + none);
    }

    static class Other {
        static String same() {
            return "constant";
        }
    }
}
