// No class of the library may go unrun by the programs that are compared with OpenJDK.
#include <gmock/gmock.h>
#include <jem/model.h>

#include <filesystem>
#include <fstream>
#include <memory>
#include <regex>
#include <set>

#include "tests/conformance/programs.h"
#include "vm/linker/linker.h"

namespace {

namespace fs = std::filesystem;
using Names = std::set<std::string>;
using Image = std::unique_ptr<image, decltype(&image_free)>;

const char *const LIBRARY = BUILD_DIR "/share/jemsim/lib";

// Matches what is checked elsewhere, or has no code that can run.
const std::regex EXEMPT(
    // The runtime's own classes and the references, which tests/runtime and tests/gc run.
    "jem\\..*|java\\.lang\\.ref\\..*"
    // Most of these come from one template.
    "|.*(Exception|Error|ThreadDeath)"
    // These have only what Java 21 added, which tests/linker runs.
    "|java\\.util\\.(Ends|Sequenced.*|Navigable.*|SortedSet)"
    // These have no instances, or only an empty constructor, which the linker leaves out.
    "|java\\.lang\\.(invoke\\..*|reflect\\.(Field|Method)|SecurityManager|Record)"
    "|java\\.util\\.Dictionary|java\\.security\\.AccessControlContext");

std::string outermost(const std::string &name) {
    return name.substr(0, name.find('$'));
}

Image link(const std::string &program) {
    link_request request = {};
    request.firmware = BUILD_DIR "/share/jemsim/firmware/semispace.elf";
    request.library = LIBRARY;
    request.program = CLASSES;
    request.main_class = program.c_str();
    request.files = SOURCES;
    request.gc.heap_bytes = 16 << 20;
    request.gc.window_bytes = 8 << 10;
    request.mhz = 1; // so that sleeping takes few cycles
    char error[LINK_ERROR_BYTES] = "";
    Image linked(image_link(&request, error), image_free);
    EXPECT_STREQ(error, "");
    return linked;
}

// The addresses of the bytecodes that trapped. Every return is among them.
std::set<uint32_t> run(const image_memory &memory) {
    const jem_config config = {1, memory.ram_bytes, memory.boot_address, 0, 0};
    const std::unique_ptr<jem_model, decltype(&jem_destroy)> model(jem_create(&config),
                                                                   jem_destroy);
    jem_write_ram(model.get(), 0, memory.ram, memory.ram_bytes);
    std::set<uint32_t> places;
    jem_retirement last = {};
    while (last.mem_write == 0 || last.mem_addr != JEM_IO_EXIT) {
        const jem_goal next_trap = {JEM_NEVER, 0, JEM_NEVER};
        jem_run(model.get(), &next_trap, &last);
        if (last.java != 0) {
            places.insert(last.pc);
        }
    }
    return places;
}

void add_classes_run_by(const std::string &program, Names &names) {
    const Image linked = link(program);
    ASSERT_NE(linked, nullptr);
    for (const uint32_t pc : run(image_get_memory(linked.get()))) {
        code_place place;
        if (image_locate(linked.get(), pc, &place)) {
            const std::string function = place.function;
            names.insert(outermost(function.substr(0, function.rfind('.'))));
        }
    }
}

Names classes_with_code() {
    Names names;
    for (const auto &file : fs::recursive_directory_iterator(LIBRARY)) {
        if (!file.is_regular_file()) {
            continue;
        }
        std::ifstream stream(file.path());
        const std::string bytes(std::istreambuf_iterator<char>(stream), {});
        if (bytes.find(std::string("\1\0\4Code", 7)) != std::string::npos) {
            std::string name = fs::relative(file.path(), LIBRARY).replace_extension();
            std::replace(name.begin(), name.end(), '/', '.');
            names.insert(outermost(name));
        }
    }
    return names;
}

TEST(Coverage, EveryClassOfTheLibraryRuns) {
    Names run;
    for (const std::string &program : programs()) {
        add_classes_run_by(program, run);
    }
    for (const std::string &name : classes_with_code()) {
        EXPECT_TRUE(run.count(name) == 1 || std::regex_match(name, EXEMPT))
            << name << " is run by no program";
    }
}

} // namespace
