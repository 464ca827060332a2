; The bytecodes that javac no longer emits, or emits only for methods that are too odd to write in Java.
.class public Rare
.super java/lang/Object

.method static print(I)V
    .limit stack 2
    .limit locals 1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static print(IIIIII)V
    .limit stack 1
    .limit locals 6
    iload_0
    invokestatic Rare/print(I)V
    iload_1
    invokestatic Rare/print(I)V
    iload_2
    invokestatic Rare/print(I)V
    iload_3
    invokestatic Rare/print(I)V
    iload 4
    invokestatic Rare/print(I)V
    iload 5
    invokestatic Rare/print(I)V
    return
.end method

.method static shuffles()V
    .limit stack 8
    .limit locals 0
    nop
    iconst_1
    iconst_2
    swap
    dup_x1
    iconst_3
    dup_x2
    iconst_4
    invokestatic Rare/print(IIIIII)V
    iconst_m1
    iconst_5
    iconst_0
    iconst_2
    dup2_x2
    invokestatic Rare/print(IIIIII)V
    iconst_1
    iconst_2
    iconst_3
    dup2_x1
    dup2
    pop2
    dup
    invokestatic Rare/print(IIIIII)V
    return
.end method

.method static subroutines()V
    .limit stack 2
    .limit locals 301
    jsr Near
    jsr Wide
    jsr_w Far
    goto_w Done
Near:
    astore_0
    bipush 11
    invokestatic Rare/print(I)V
    ret 0
Wide:
    astore 300
    sipush 1200
    invokestatic Rare/print(I)V
    ret 300
; module.mk repeats the next line, to put Far and Done beyond the reach of a short branch.
    nop ; 33000 times
Far:
    astore_1
    bipush 13
    invokestatic Rare/print(I)V
    ret 1
Done:
    return
.end method

.method static wideLocals()V
    .limit stack 4
    .limit locals 310
    ldc_w 100000
    istore 300
    iinc 300 -30000
    lconst_1
    lstore 301
    fconst_2
    fstore 303
    dconst_1
    dstore 304
    aconst_null
    astore 306
    aload 306
    pop
    iload 300
    lload 301
    l2i
    iadd
    fload 303
    f2i
    iadd
    dload 304
    d2i
    iadd
    invokestatic Rare/print(I)V
    return
.end method

.method static shortForms()V
    .limit stack 2
    .limit locals 5
    fconst_1
    fstore_0
    fload_0
    fstore_1
    fload_1
    fstore_2
    fload_2
    fstore_3
    fload_3
    f2i
    invokestatic Rare/print(I)V
    lconst_1
    lstore_0
    lload_0
    lstore_1
    lload_1
    lstore_2
    lload_2
    lstore_3
    lload_3
    l2i
    invokestatic Rare/print(I)V
    dconst_1
    dstore_0
    dload_0
    dstore_1
    dload_1
    dstore_2
    dload_2
    dstore_3
    dload_3
    d2i
    invokestatic Rare/print(I)V
    return
.end method

; Leaves operands behind, which its caller must not see.
.method static untidy()F
    .limit stack 4
    .limit locals 0
    iconst_1
    lconst_0
    fconst_2
    freturn
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1
    invokestatic Rare/shuffles()V
    invokestatic Rare/subroutines()V
    invokestatic Rare/wideLocals()V
    invokestatic Rare/shortForms()V
    bipush 40
    invokestatic Rare/untidy()F
    f2i
    iadd
    invokestatic Rare/print(I)V
    return
.end method
