// Copies of the RTL with one edit, as a user would make them.
#ifndef TESTS_COMMAND_EDITED_RTL_H
#define TESTS_COMMAND_EDITED_RTL_H

#include <filesystem>

#include "tests/support/command.h"

struct Edit {
    std::string file;
    std::string before;
    std::string after;
};

// A load spends one cycle more in X.
inline const Edit SLOWER_LOADS = {
    "jem_execute.sv", "  assign interlock = m_late_i && needs_m_result;",
    "  logic waited_q;\n"
    "  always_ff @(posedge clk_i) waited_q <= rst_ni && valid_q && !issue_o && !flush_i;\n"
    "  assign interlock = m_late_i && needs_m_result ||\n"
    "                     !java_q && insn_q[6:0] == 7'h03 && !waited_q;"};

// The barrier stops trapping once the cycle counter has passed 2^21.
inline const Edit LATE_BUG = {"jem_csr.sv", "assign jbcr_o = jbcr_q;",
                              "assign jbcr_o = mcycle_q[21] ? '1 : jbcr_q;"};

inline std::string edited_rtl(const Sandbox &box, const Edit &edit) {
    const std::string folder = "my rtl/";
    std::filesystem::copy(SOURCE_DIR "/rtl", box.path(folder));
    box.replace(folder + edit.file, edit.before, edit.after);
    return box.path(folder);
}

#endif
