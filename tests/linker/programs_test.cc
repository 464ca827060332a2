// What linked programs do, against OpenJDK.
#include <algorithm>
#include <filesystem>

#include "tests/linker/link_rig.h"
#include "vm/image.h"

namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;
namespace fs = std::filesystem;

class JavacOutput : public LinkRig, public testing::WithParamInterface<std::string> {};

TEST_P(JavacOutput, PrintsWhatOpenJdkPrints) {
    Outcome outcome = run({kClasses, "--main", GetParam(), "--", "constant"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.out, contents(kPrograms + "/" + GetParam() + ".expected"));
    EXPECT_EQ(outcome.err.empty(), GetParam() != "Stale") << outcome.err;
}

INSTANTIATE_TEST_SUITE_P(Linker, JavacOutput,
                         testing::Values("ArrayStores", "Calls", "Concatenation", "Initializers",
                                         "Lambdas", "NamedNulls", "Records", "Stale"),
                         [](const auto &info) { return info.param; });

class Programs : public LinkRig {
  protected:
    void expect_as_on_openjdk(const ClassWriter &writer, const std::string &expected) {
        Outcome outcome = run({box.write("T.class", writer.bytes())});
        EXPECT_EQ(outcome.err, "");
        EXPECT_EQ(outcome.out, expected);
        EXPECT_EQ(box.run({"java", "-Xint", "-cp", box.path(""), "T"}).out, expected);
    }

    // A class whose main method prints a number that it has from another class.
    static Bytes caller(const std::string &name, const std::string &other) {
        ClassWriter writer(name);
        Bytes call = ops({JEM_OP_INVOKESTATIC}) + writer.member(other, "get", "()I");
        return writer.main({call + writer.print() + ops({JEM_OP_RETURN})}).bytes();
    }

    static Bytes giver(const std::string &name, int number) {
        return ClassWriter(name)
            .method("get", "()I", {ops({JEM_OP_BIPUSH, number, JEM_OP_IRETURN})})
            .bytes();
    }
};

TEST_F(Programs, WarnOnceOfEachMissingThingAndNameItsCaller) {
    std::string warnings = run({kClasses + "/Stale.class"}).err;
    EXPECT_THAT(warnings, HasSubstr("warning: missing class near.Removed, needed by "
                                    "Stale.lambda$main$0 (Stale.java:23)\n"));
    EXPECT_THAT(warnings, HasSubstr("missing method void near.Api.removed(), needed by Stale."));
    EXPECT_THAT(warnings, HasSubstr("missing field near.Api.removedField, needed by Stale."));
    EXPECT_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 10) << warnings;
}

TEST_F(Programs, BranchesReachAcrossCodeThatHasGrown) {
    ClassWriter writer("T");
    // Each return of a synchronized method grows by two bytes, and the branches pass 32 KiB.
    Bytes exits = repeat(ops({JEM_OP_ILOAD_1, JEM_OP_IFGE, 0, 4, JEM_OP_RETURN}), 6000);
    Bytes body = exits + ops({JEM_OP_ILOAD_1}) + writer.print() + ops({JEM_OP_IINC, 1, 1});
    Bytes test = ops({JEM_OP_ILOAD_1, JEM_OP_ICONST_2, JEM_OP_IF_ICMPGE}) + u2(body.size() + 6);
    Bytes back = ops({JEM_OP_GOTO}) + u2(-(test.size() + body.size()));
    writer.method(
        "main", "([Ljava/lang/String;)V",
        {ops({JEM_OP_ICONST_0, JEM_OP_ISTORE_1}) + test + body + back + ops({JEM_OP_RETURN})},
        0x29);
    expect_as_on_openjdk(writer, "0\n1\n");
}

TEST_F(Programs, ReturnsDropWhatIsLeftOnTheStack) {
    ClassWriter writer("T");
    Bytes litter = ops({JEM_OP_ICONST_5, JEM_OP_DCONST_1, JEM_OP_ACONST_NULL});
    writer.method("none", "()V", {litter + ops({JEM_OP_RETURN})});
    writer.method("one", "()I", {litter + ops({JEM_OP_ICONST_2, JEM_OP_IRETURN})});
    writer.method("two", "()J", {litter + ops({JEM_OP_LCONST_1, JEM_OP_LRETURN}), 8, 300}, 0x29);
    Bytes code = ops({JEM_OP_BIPUSH, 40, JEM_OP_INVOKESTATIC}) + writer.member("T", "none", "()V");
    code += ops({JEM_OP_INVOKESTATIC}) + writer.member("T", "one", "()I") + ops({JEM_OP_IADD});
    code += ops({JEM_OP_INVOKESTATIC}) + writer.member("T", "two", "()J");
    writer.main({code + ops({JEM_OP_L2I, JEM_OP_IADD}) + writer.print() + ops({JEM_OP_RETURN})});
    expect_as_on_openjdk(writer, "43\n");
}

TEST_F(Programs, SubroutinesKeepTheLocalsOfEachCaller) {
    ClassWriter writer("T");
    writer.version = 46;
    Bytes subroutine = ops({JEM_OP_ASTORE_2, JEM_OP_IINC, 3, 5, JEM_OP_RET, 2});
    Bytes code = ops({JEM_OP_GOTO, 0, 9}) + subroutine + ops({JEM_OP_ICONST_0, JEM_OP_ISTORE_3});
    auto call = [&code] {
        code += ops({JEM_OP_JSR}) + u2(3 - code.size());
    };
    code += ops({JEM_OP_ICONST_1, JEM_OP_ISTORE_1});
    call();
    code += ops({JEM_OP_ILOAD_1}) + writer.print() + ops({JEM_OP_FCONST_2, JEM_OP_FSTORE_1});
    call();
    code += ops({JEM_OP_FLOAD_1, JEM_OP_F2I, JEM_OP_ILOAD_3, JEM_OP_IADD}) + writer.print();
    expect_as_on_openjdk(writer.main({code + ops({JEM_OP_RETURN})}), "1\n12\n");
}

TEST_F(Programs, AClassInAPackageIsFoundByFileOrByAnyFolderAroundIt) {
    box.write("a b/\u00e9/p/q/Main.class", caller("p/q/Main", "p/r/Other"));
    box.write("a b/\u00e9/p/r/Other.class", giver("p/r/Other", 7));
    for (const char *program :
         {"a b", "a b/\u00e9", "a b/\u00e9/p/q/", "a b/\u00e9/p/q/Main.class"}) {
        EXPECT_EQ(run({program}).out, "7\n") << program;
        EXPECT_EQ(run({program, "--main", "p.q.Main"}).out, "7\n") << program;
    }
    box.write("flat/Renamed.class", caller("p/Main", "p/Other"));
    box.write("flat/Other.class", giver("p/Other", 8));
    EXPECT_EQ(run({"flat/Renamed.class"}).out, "8\n");
}

TEST_F(Programs, JarsFollowTheirManifests) {
    jar("lib/a b.jar",
        {{"Other.class", giver("Other", 1)}, {"META-INF/MANIFEST.MF", "Class-Path: ../app.jar\n"}});
    jar("app.jar", {{"p/Main.class", caller("p/Main", "Other")},
                    {"Second.class", ClassWriter("Second").main().bytes()},
                    {"META-INF/MANIFEST.MF", "main-class: p.M\r\n ain\r\n"
                                             "Class-Path: absent.jar lib/a%20b.jar\r\n\r\n"
                                             "Main-Class: Second\r\n"}});
    EXPECT_EQ(run({"app.jar"}).out, "1\n");
    jar("plain.jar", {{"Main.class", caller("Main", "Other")}}, ZIP_CM_STORE);
    box.write("first/Other.class", giver("Other", 2));
    EXPECT_EQ(run({"plain.jar", "--cp", "first:lib/a b.jar"}).out, "2\n");
}

TEST_F(Programs, TheGuestReadsResourcesAndOnlyTheFilesInsideItsFolder) {
    jar("outside.jar", {{"note.txt", "secret"}});
    jar("app/lib/data.jar", {{"note.txt", "resource"}});
    jar("app/app.jar", {{"META-INF/MANIFEST.MF", "Class-Path: .. ../outside.jar lib/data.jar\n"}});
    box.write("note.txt", "secret");
    box.write("secret", "secret");
    box.write("open/sub/\u00e9.txt", "file");
    fs::create_symlink("sub/\u00e9.txt", box.path("open/inward"));
    fs::create_symlink("../secret", box.path("open/outward"));
    fs::create_directory_symlink("..", box.path("open/up"));
    Outcome outcome =
        run({kClasses + "/Reader.class", "--cp=app/app.jar", "--files=open", "--", "sub/\u00e9.txt",
             "inward", "outward", "up/secret", "../secret", box.path("secret")});
    EXPECT_EQ(outcome.out, "resource\nfile\nfile\nabsent\nabsent\nabsent\nabsent\n") << outcome.err;
}

TEST_F(Programs, TheImageDependsOnNeitherPathNorPackaging) {
    Files files;
    for (const auto &entry : fs::recursive_directory_iterator(kClasses)) {
        if (entry.is_regular_file()) {
            files[fs::relative(entry.path(), kClasses)] = contents(entry.path());
        }
    }
    for (auto file = files.rbegin(); file != files.rend(); ++file) {
        box.write("copy/" + file->first, file->second);
    }
    Bytes original = link(kClasses, "Initializers").ram();
    EXPECT_TRUE(link(box.path("copy"), "Initializers").ram() == original);
    EXPECT_TRUE(link(jar("all.jar", files), "Initializers").ram() == original);
    EXPECT_FALSE(link(box.path("copy"), "Calls").ram() == original);
}

struct Bytecode {
    code_place place;
    int opcode;
    int before; // the opcode of the bytecode before it
};

std::vector<Bytecode> bytecodes_of(const Linked &linked) {
    std::vector<Bytecode> all;
    image_memory memory = image_get_memory(linked.result.get());
    uint32_t start = image_symbol(linked.result.get(), VM_SYMBOL_IMAGE);
    for (uint32_t pc = start; pc < start + memory.ram_bytes; pc++) {
        code_place place;
        if (image_locate(linked.result.get(), pc, &place) && place.opcode >= 0) {
            all.push_back({place, memory.ram[pc % memory.ram_bytes],
                           memory.ram[(pc - 1) % memory.ram_bytes]});
        }
    }
    return all;
}

TEST_F(Programs, CallsAreBoundAndFieldsQuickened) {
    Linked linked = link(kClasses + "/Quickened.class");
    std::vector<std::string> rows;
    for (const Bytecode &unit : bytecodes_of(linked)) {
        if (unit.place.function == std::string("Quickened.main") &&
            unit.place.opcode >= JEM_OP_GETSTATIC) {
            EXPECT_STREQ(unit.place.file, "Quickened.java");
            rows.push_back(
                ops({static_cast<int>(unit.place.line), unit.place.opcode, unit.opcode}));
        }
    }
    // The line, the opcode in the class file, and the opcode in the image.
    EXPECT_THAT(rows, testing::IsSupersetOf({
                          ops({40, JEM_OP_INVOKESPECIAL, JEM_OP_POP}),
                          ops({41, JEM_OP_PUTFIELD, JEM_OP_PUTFIELD_QUICK}),
                          ops({42, JEM_OP_PUTFIELD, JEM_OP_PUTFIELD2_QUICK}),
                          ops({43, JEM_OP_PUTFIELD, JEM_OP_APUTFIELD_QUICK}),
                          ops({44, JEM_OP_PUTSTATIC, JEM_OP_PUTSTATIC}),
                          ops({45, JEM_OP_INVOKEVIRTUAL, JEM_OP_APUTFIELD_QUICK}),
                          ops({46, JEM_OP_INVOKEINTERFACE, JEM_OP_INVOKESTATIC}),
                          ops({47, JEM_OP_GETSTATIC, VM_OP_GUARD}),
                      }));
}

TEST_F(Programs, CollectionsStoreWithoutATypeCheck) {
    std::vector<std::string> checked;
    std::vector<std::string> proven;
    Linked linked = link(kClasses + "/Quickened.class");
    for (const Bytecode &unit : bytecodes_of(linked)) {
        if (unit.opcode == JEM_OP_AASTORE) {
            (unit.before == VM_OP_CHECK_STORE ? checked : proven).emplace_back(unit.place.function);
        }
    }
    EXPECT_THAT(checked, Contains("Quickened.fill"));
    for (const char *user : {"ArrayList.add", "HashMap.", "ArrayDeque.add", "Vector.add"}) {
        EXPECT_THAT(proven, Contains(HasSubstr(user)));
        EXPECT_THAT(checked, Not(Contains(HasSubstr(user))));
    }
}

TEST_F(Programs, ClassesFieldsAndStaticsHaveNames) {
    Linked linked = link(kClasses + "/Quickened.class");
    const image *result = linked.result.get();
    const gc_config *config = image_gc_config(result);
    std::vector<std::string> statics;
    statics.reserve(config->static_count);
    for (uint32_t i = 0; i < config->static_count; i++) {
        statics.emplace_back(image_static_name(result, config->statics + 4 * i));
    }
    EXPECT_THAT(statics, Contains("Quickened.root"));

    Bytes ram = linked.ram();
    vm_boot boot;
    ram.copy(reinterpret_cast<char *>(&boot), sizeof boot,
             image_symbol(result, VM_SYMBOL_BOOT) % ram.size());
    EXPECT_STREQ(image_class_name(result, boot.main_class), "Quickened");
    EXPECT_STREQ(image_field_name(result, boot.main_class, 12), "wide");
    EXPECT_STREQ(image_field_name(result, boot.main_class, 20), "reference");
    EXPECT_EQ(image_field_name(result, boot.main_class, 24), nullptr);
    EXPECT_EQ(image_class_name(result, boot.main_class + 4), nullptr);
}

TEST_F(Programs, ABareProgramGetsRamInWhichItsSegmentsLieApart) {
    box.write("bare.s", ".globl _start\n"
                        "_start: li a0, 1\n sw a0, tohost, a1\n"
                        ".data\n"
                        "tohost: .word 0\n");
    ASSERT_EQ(box.run({"riscv64-unknown-elf-gcc", "-march=rv32im", "-mabi=ilp32", "-nostdlib",
                       "-Wl,-n,-Ttext=0x80000000,-Tdata=0x81000000", "bare.s", "-o", "bare"})
                  .status,
              0);
    Linked linked = load_elf(box.path("bare"));
    image_memory memory = image_get_memory(linked.result.get());
    EXPECT_EQ(memory.boot_address, 0x80000000);
    EXPECT_EQ(memory.tohost, 0x81000000);
    EXPECT_EQ(memory.ram_bytes, 32U << 20);
    EXPECT_EQ(image_gc_config(linked.result.get()), nullptr);
    EXPECT_EQ(run({"bare"}).status, 0);
}

TEST_F(Programs, FirmwareFunctionsHaveLines) {
    Linked linked = load_elf(FIRMWARE);
    uint32_t address = image_symbol(linked.result.get(), "gc_init");
    code_place place;
    ASSERT_TRUE(image_locate(linked.result.get(), address + 4, &place));
    EXPECT_STREQ(place.function, "gc_init");
    EXPECT_EQ(place.start, address);
    EXPECT_FALSE(place.java);
    EXPECT_THAT(place.file, testing::MatchesRegex("[a-z0-9_]+\\.[ch]"));
    EXPECT_GT(place.line, 0U);
    EXPECT_FALSE(image_locate(linked.result.get(), 0, &place));
}

} // namespace
