import static org.objectweb.asm.Opcodes.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes Rare.class, a program of the bytecodes that javac seldom or never emits. */
public class WriteRare {
    private static final int WIDE_LOCAL = 300;
    private static final int BEYOND_SHORT_BRANCH = 33_000;

    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private MethodVisitor code;

    private void emit(int... opcodes) {
        for (int opcode : opcodes) {
            code.visitInsn(opcode);
        }
    }

    /** Pops and prints that many ints. */
    private void print(int count) {
        for (int i = 0; i < count; i++) {
            code.visitFieldInsn(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
            emit(SWAP);
            code.visitMethodInsn(INVOKEVIRTUAL, "java/io/PrintStream", "println", "(I)V", false);
        }
    }

    private void shuffles() {
        emit(ICONST_1, ICONST_2, SWAP, DUP_X1, ICONST_3, DUP_X2);
        print(5);
        emit(ICONST_M1, ICONST_5, ICONST_0, ICONST_2, DUP2_X2);
        print(6);
        emit(ICONST_1, ICONST_2, ICONST_3, DUP2_X1, ICONST_4, DUP2, POP2);
        print(6);
    }

    private void throughLocals(int store, int load) {
        for (int local : new int[] {0, 1, 2, 3, 4, WIDE_LOCAL}) {
            code.visitVarInsn(store, local);
            code.visitVarInsn(load, local);
        }
    }

    private void locals() {
        code.visitLdcInsn(100_000);
        throughLocals(ISTORE, ILOAD);
        code.visitIincInsn(WIDE_LOCAL, -30_000);
        code.visitVarInsn(ILOAD, WIDE_LOCAL);
        emit(LCONST_1);
        throughLocals(LSTORE, LLOAD);
        emit(L2I, FCONST_2);
        throughLocals(FSTORE, FLOAD);
        emit(F2I, DCONST_1);
        throughLocals(DSTORE, DLOAD);
        emit(D2I, ICONST_5);
        code.visitIntInsn(NEWARRAY, T_INT);
        throughLocals(ASTORE, ALOAD);
        emit(ARRAYLENGTH);
        print(6);
    }

    /** Enough constants that the last need ldc_w. */
    private void constants() {
        emit(ICONST_0);
        for (int i = 0; i < 256; i++) {
            code.visitLdcInsn(100_000 + i);
            emit(IADD);
        }
        print(1);
    }

    private void subroutine(Label start, int local) {
        code.visitLabel(start);
        code.visitVarInsn(ASTORE, local);
        code.visitIntInsn(SIPUSH, local);
        print(1);
        code.visitVarInsn(RET, local);
    }

    private void subroutines() {
        Label start = new Label();
        Label near = new Label();
        Label far = new Label();
        Label done = new Label();
        code.visitJumpInsn(GOTO, start);
        subroutine(near, 0);
        code.visitLabel(start);
        emit(NOP);
        code.visitJumpInsn(JSR, near);
        code.visitJumpInsn(JSR, far);
        emit(ICONST_0);
        code.visitJumpInsn(IFEQ, done);
        for (int i = 0; i < BEYOND_SHORT_BRANCH; i++) {
            emit(NOP);
        }
        code.visitJumpInsn(GOTO, done);
        subroutine(far, WIDE_LOCAL);
        code.visitLabel(done);
    }

    private void main() {
        shuffles();
        locals();
        constants();
        emit(ICONST_5);
        code.visitMethodInsn(INVOKESTATIC, "Rare", "untidy", "()F", false);
        emit(F2I);
        print(2);
        subroutines();
        emit(RETURN);
    }

    private void method(String name, String descriptor, Runnable body) {
        code = type.visitMethod(ACC_PUBLIC | ACC_STATIC, name, descriptor, null, null);
        body.run();
        code.visitMaxs(0, 0);
    }

    private byte[] build() {
        type.visit(V1_4, ACC_PUBLIC, "Rare", null, "java/lang/Object", null);
        // It leaves operands behind, which its caller must not see.
        method("untidy", "()F", () -> emit(ICONST_1, LCONST_0, FCONST_2, FRETURN));
        method("main", "([Ljava/lang/String;)V", this::main);
        return type.toByteArray();
    }

    public static void main(String[] args) throws IOException {
        Files.write(Path.of(args[0], "Rare.class"), new WriteRare().build());
    }
}
