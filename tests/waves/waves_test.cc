// Captures, read back with GTKWave's own converter.
#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <sstream>

#include "tests/support/command.h"
#include "tests/support/json.h"

using testing::HasSubstr;

namespace {

constexpr long long CYCLE_PS = 8000; // at 125 MHz
const std::string CORE = "TOP.jem_core.";

// Signals are named without their bit ranges.
class Waveform {
  public:
    Waveform(const Sandbox &box, const std::string &fst) {
        std::istringstream text(box.run({"fst2vcd", fst}).out);
        read_names(text);
        std::string code;
        for (std::string word; text >> word;) {
            if (word[0] == '#') {
                end = std::stoll(word.substr(1));
                begin = begin < 0 ? end : begin;
            } else if (word[0] == 'b' && text >> code) {
                changes_[code][end] = word.substr(1);
            } else if (word[0] == '0' || word[0] == '1') {
                changes_[word.substr(1)][end] = word.substr(0, 1);
            }
        }
    }

    std::string bits(const std::string &name, long long time) const {
        return std::prev(changes_.at(codes.at(name)).upper_bound(time))->second;
    }
    long long at(const std::string &name, long long cycle) const {
        return std::stoll(bits(name, cycle * CYCLE_PS), nullptr, 2);
    }

    std::map<std::string, std::string> codes;
    long long begin = -1;
    long long end = -1;

  private:
    void read_names(std::istream &text) {
        std::vector<std::string> scopes = {""};
        std::string kind;
        std::string code;
        std::string name;
        for (std::string word; text >> word && word != "$enddefinitions";) {
            if (word == "$scope" && text >> kind >> name) {
                scopes.push_back(scopes.back() + name + ".");
            } else if (word == "$upscope") {
                scopes.pop_back();
            } else if (word == "$var" && text >> kind >> word >> code >> name) {
                codes[scopes.back() + name] = code;
            }
        }
    }

    std::map<std::string, std::map<long long, std::string>> changes_;
};

Outcome on_workload(const Sandbox &box, const char *command, std::vector<std::string> words) {
    words.insert(words.begin(), {command, "lost-object", "--heap=96k"});
    words.insert(words.end(), {"--", "400"});
    return box.jemsim(words);
}

long long listed_cycle(const std::string &listing, long long trap) {
    std::istringstream lines(listing);
    for (std::string line; std::getline(lines, line);) {
        long long number = 0;
        long long cycle = 0;
        if (std::istringstream(line) >> number >> cycle && number == trap) {
            return cycle;
        }
    }
    return -1;
}

// The named markers' times, from A on.
std::vector<long long> markers_of(const std::string &layout) {
    std::istringstream line(layout.substr(layout.find("\n*") + 2));
    double skipped = 0;
    line >> skipped >> skipped;
    return {std::istream_iterator<long long>(line), {}};
}

} // namespace

TEST(Waves, TheTrapIsAtItsListedCycle) {
    const Sandbox box;
    const Outcome listing = on_workload(box, "waves", {});
    EXPECT_THAT(listing.out, HasSubstr("LostObject.java:"));
    const long long cycle = listed_cycle(listing.out, 900);
    ASSERT_EQ(on_workload(box, "waves", {"--trap=900"}).status, 0);
    const Waveform wave(box, "jemsim-out/lost-object-trap-900.fst");
    const std::string barrier = CORE + "u_commit.u_lsu.u_barrier.";
    EXPECT_EQ(wave.at("run.cycle", cycle), cycle);
    EXPECT_EQ(wave.at(barrier + "trap_o", cycle - 1), 0);
    EXPECT_EQ(wave.at(barrier + "trap_o", cycle), 1);
    EXPECT_GE(wave.at(barrier + "holder", cycle), wave.at(barrier + "jbcr_i", cycle));
    for (long long each = cycle - 100; each < cycle + 90; each++) {
        ASSERT_EQ(wave.at("model.valid", each), wave.at(CORE + "rvfi_valid_o", each)) << each;
        if (wave.at("model.valid", each) != 0) {
            ASSERT_EQ(wave.at("model.pc", each), wave.at(CORE + "rvfi_pc_o", each)) << each;
        }
    }
    const auto markers = markers_of(box.read("jemsim-out/lost-object-trap-900.gtkw"));
    EXPECT_LT(markers.at(0), markers.at(1));
    EXPECT_EQ(markers.at(1), cycle * CYCLE_PS);
    EXPECT_EQ(markers.at(2), (cycle + 3) * CYCLE_PS);
    EXPECT_EQ(wave.at(CORE + "m_insn", markers.at(3) / CYCLE_PS) & 0x707F, 0x0B); // retj
    EXPECT_EQ(markers.at(4), -1);
}

TEST(Waves, EverySignalOfTheLayoutExistsAndIsShown) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--trap=1"}).status, 0);
    const Waveform wave(box, "jemsim-out/lost-object-trap-1.fst");
    const std::string saved = box.read("jemsim-out/lost-object-trap-1.gtkw");
    std::istringstream rows(box.read(SOURCE_DIR "/waves/core.layout"));
    int count = 0;
    for (std::string row; std::getline(rows, row);) {
        if (row.empty() || row[0] == '#' || row.rfind("or ", 0) == 0 ||
            row.find('|') == row.rfind('|')) {
            continue;
        }
        std::istringstream paths(row.substr(row.rfind('|') + 1));
        for (std::string path; paths >> path; count++) {
            path = (path[0] == '.' ? "TOP.jem_core" : "") + path.substr(0, path.find('/'));
            EXPECT_EQ(wave.codes.count(path.substr(0, path.find('['))), 1U) << path;
            EXPECT_NE(saved.find(path), std::string::npos) << path;
        }
    }
    EXPECT_GT(count, 50);
    EXPECT_THAT(box.read("jemsim-out/lost-object-trap-1.instructions"),
                HasSubstr("aputfield_quick"));
    EXPECT_THAT(saved, testing::Not(HasSubstr(box.path(""))));
}

// Data lines mean nothing outside their handshake, and hold whatever came before.
TEST(Waves, AResumedCaptureEqualsOneFromReset) {
    const Sandbox box;
    std::vector<std::string> words = {"--trap=700", "--wait-states=random", "--interrupts=300"};
    ASSERT_EQ(on_workload(box, "waves", words).status, 0);
    words.insert(words.end(), {"--from-reset", "--out=whole"});
    ASSERT_EQ(on_workload(box, "waves", words).status, 0);
    const Waveform resumed(box, "jemsim-out/lost-object-trap-700.fst");
    const Waveform whole(box, "whole/lost-object-trap-700.fst");
    ASSERT_EQ(resumed.end, whole.end);
    const std::pair<const char *, const char *> compared[] = {
        {"TOP.ibus_req_o", "TOP.clk_i"},
        {"TOP.dbus_req_o", "TOP.clk_i"},
        {"TOP.rvfi_valid_o", "TOP.clk_i"},
        {"TOP.irq_", "TOP.clk_i"},
        {"TOP.ibus_", "TOP.ibus_req_o"},
        {"TOP.dbus_addr_o", "TOP.dbus_req_o"},
        {"TOP.dbus_ws", "TOP.dbus_req_o"},
        {"TOP.dbus_r", "TOP.dbus_req_o"},
        {"TOP.dbus_wdata_o", "TOP.dbus_wstrb_o"},
        {"TOP.rvfi_", "TOP.rvfi_valid_o"},
        {"TOP.jem_core.u_regfile.x_q", "TOP.clk_i"},
        {"TOP.jem_core.u_commit.u_csr.mcycle_q", "TOP.clk_i"},
        {"TOP.jem_core.u_commit.u_csr.minstret_q", "TOP.clk_i"},
    };
    for (const auto &[prefix, when] : compared) {
        int count = 0;
        for (const auto &[name, code] : whole.codes) {
            for (long long time = resumed.end - 200 * CYCLE_PS - CYCLE_PS / 2;
                 name.rfind(prefix, 0) == 0 && time < resumed.end; time += CYCLE_PS) {
                if (whole.bits(when, time).find('1') != std::string::npos) {
                    ASSERT_EQ(resumed.bits(name, time), whole.bits(name, time)) << name << time;
                    count++;
                }
            }
        }
        EXPECT_GT(count, 0) << prefix;
    }
}

TEST(Waves, TracingAWholeRunChangesNoCycle) {
    const Sandbox box;
    box.jemsim({"run", "random-risc", "--engine=rtl", "--json=plain.json"});
    const long long cycles = Json(box.read("plain.json"))["cycles"].integer();
    const Outcome traced = box.jemsim(
        {"waves", "random-risc", "--cycles=0:" + std::to_string(cycles), "--json=traced.json"});
    ASSERT_EQ(traced.status, 0) << traced.err;
    EXPECT_EQ(Json(box.read("traced.json"))["cycles"].integer(), cycles);
}

TEST(Waves, AFailureLeavesTheCyclesAroundIt) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "run", {"--fault=jbcr-link-clobber", "--json=r.json"}).status, 3);
    const Json failure = Json(box.read("r.json"))["failure"];
    const long long cycle = failure["cycle"].integer();
    const Waveform wave(box, failure["waves"].text());
    EXPECT_LT(wave.begin, (cycle - 100) * CYCLE_PS);
    EXPECT_GT(wave.end, (cycle + 50) * CYCLE_PS);
    EXPECT_EQ(wave.at("run.mismatch", cycle), 0);
    EXPECT_EQ(wave.at("run.mismatch", cycle + 1), 1);
    EXPECT_EQ(wave.at(CORE + "rvfi_jbcr_o", cycle + 1), wave.at("model.rd_value", cycle + 1));
    EXPECT_EQ(wave.at("model.jbcr", cycle + 1), wave.at(CORE + "rvfi_jbcr_o", cycle));
}

TEST(Waves, APauseAndARangeAtAnotherClockRate) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--pause=2", "--json=p.json"}).status, 0);
    const Json pause = Json(box.read("p.json"))["capture"];
    const Waveform paused(box, pause["waves"].text());
    for (const char *edge : {"first_cycle", "last_cycle"}) {
        EXPECT_EQ(paused.at("TOP.dbus_addr_o", pause[edge].integer()), 0xFFFFF80C) << edge;
    }
    ASSERT_EQ(on_workload(box, "waves", {"--cycles=300000:300050", "--mhz=3", "--vcd"}).status, 0);
    const Waveform slow(box, "jemsim-out/lost-object-cycles-300000-300050.fst");
    EXPECT_EQ(std::stoll(slow.bits("run.cycle", 100000000000), nullptr, 2), 300000); // 0.1 s
    EXPECT_EQ(std::stoll(slow.bits("run.cycle", 100016666666), nullptr, 2), 300050);
    EXPECT_THAT(box.read("jemsim-out/lost-object-cycles-300000-300050.vcd"), HasSubstr("$var"));
}

TEST(Waves, APictureNeedsNoDisplay) {
    const Sandbox box;
    const Outcome outcome = box.run({"env", "-u", "DISPLAY", JEMSIM, "waves", "barrier-hazards",
                                     "--trap=3", "--png", "--out=a [b] $c"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const std::string picture = box.read("a [b] $c/barrier-hazards-trap-3.png");
    EXPECT_EQ(picture.substr(1, 3), "PNG");
    EXPECT_GT(picture.size(), 50000U);
}

TEST(Waves, AFullDiskLeavesNothingBehind) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--trap=1", "--out=built"}).status, 0);
    const Outcome outcome = box.run(
        {"sh", "-c", "ulimit -f 8; exec \"$@\"", "sh", JEMSIM, "waves", "lost-object", "--trap=1"});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("lost-object-trap-1.fst: cannot write"));
    for (const auto &left : std::filesystem::directory_iterator(box.path("jemsim-out"))) {
        EXPECT_EQ(left.path().extension(), ".lock");
    }
}

TEST(Waves, WhatTheRunLacksIsBadInput) {
    const Sandbox box;
    EXPECT_THAT(on_workload(box, "waves", {"--trap=1e9"}).err, HasSubstr("the run has only"));
    EXPECT_EQ(on_workload(box, "waves", {"--trap=1", "--gc=mark-sweep"}).status, 2);
    EXPECT_EQ(on_workload(box, "waves", {"--trap=0"}).status, 2);
    EXPECT_EQ(on_workload(box, "waves", {"--png"}).status, 2);
    EXPECT_EQ(on_workload(box, "waves", {"--trap=900", "--max-cycles=1000"}).status, 4);
}

TEST(Checkpoints, ASavedOneEndsAsTheWholeRunDoes) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--trap=900", "--save-checkpoint=c"}).status, 0);
    const Outcome whole = on_workload(box, "run", {"--engine=model", "--json=whole.json"});
    const Outcome rest = on_workload(box, "run", {"--checkpoint=c", "--json=rest.json"});
    EXPECT_EQ(rest.status, 0) << rest.err;
    EXPECT_EQ(rest.out, whole.out);
    for (const char *key : {"cycles", "barrier"}) {
        EXPECT_EQ(Json(box.read("rest.json"))[key].dump(),
                  Json(box.read("whole.json"))[key].dump());
    }
    EXPECT_EQ(on_workload(box, "waves", {"--checkpoint=c", "--trap=1000"}).status, 0);
    EXPECT_THAT(on_workload(box, "waves", {"--checkpoint=c", "--trap=5"}).err,
                HasSubstr("before the checkpoint"));
    EXPECT_THAT(on_workload(box, "run", {"--checkpoint=c", "--wait-states=3"}).err,
                HasSubstr("that it was saved with"));
}

TEST(Checkpoints, DamagedOnesAreRefused) {
    const Sandbox box;
    ASSERT_EQ(box.jemsim({"waves", "barrier-hazards", "--trap=99", "--save-checkpoint=c"}).status,
              0);
    const std::string good = box.read("c");
    auto changed = [&](size_t at, char byte) {
        return std::string(good).replace(at, 1, 1, byte);
    };
    const std::string damaged[] = {
        "",
        good.substr(0, 30),
        good.substr(0, good.size() - 1),
        changed(good.find('\n') - 1, '9'),
        changed(good.find("\"pauses\": 0") + 10, '1'),
        changed(good.size() / 2, static_cast<char>(~good[good.size() / 2])),
    };
    for (const std::string &bytes : damaged) {
        box.write("damaged", bytes);
        const Outcome outcome = box.jemsim({"run", "barrier-hazards", "--checkpoint=damaged"});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr("damaged: "));
    }
}

TEST(Layouts, RowsThatTheRtlLacksAreNamedAndPortsStandIn) {
    const Sandbox box;
    std::string renamed = box.read(SOURCE_DIR "/waves/core.layout");
    for (size_t at; (at = renamed.find("u_barrier")) != std::string::npos;) {
        renamed.replace(at, strlen("u_barrier"), "u_fence");
    }
    box.write("renamed.layout", renamed);
    const Outcome outcome = on_workload(box, "waves", {"--trap=1", "--layout=renamed.layout"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("Barrier compare: holder (.u_commit.u_lsu.u_fence.holder"));
    const std::string saved = box.read("jemsim-out/lost-object-trap-1.gtkw");
    EXPECT_THAT(saved, HasSubstr("-no holder\n"));
    EXPECT_THAT(saved, HasSubstr("+{port: JBCR} TOP.jem_core.rvfi_jbcr_o[31:0]\n"));
}

TEST(Layouts, OneThatGtkWaveSavedKeepsItsTracesAtTheNewMoment) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--trap=1"}).status, 0);
    box.write("mine.gtkw", box.read("jemsim-out/lost-object-trap-1.gtkw") + "TOP.gone[1:0]\n");
    ASSERT_EQ(on_workload(box, "waves", {"--trap=2"}).status, 0);
    const std::string usual = box.read("jemsim-out/lost-object-trap-2.gtkw");
    const Outcome outcome = on_workload(box, "waves", {"--trap=2", "--layout=mine.gtkw"});
    EXPECT_EQ(box.read("jemsim-out/lost-object-trap-2.gtkw"), usual + "TOP.gone[1:0]\n");
    EXPECT_THAT(outcome.err, HasSubstr("waveform:\n    TOP.gone[1:0]\nGive"));
}

TEST(Layouts, AFaultyOneIsRefusedBeforeTheRun) {
    const Sandbox box;
    for (const char *line : {"hexx | a | .clk_i", "hex | a", "or bit | a | .clk_i", "clk_i"}) {
        box.write("bad.layout", std::string("open | Mine\n") + line);
        const Outcome outcome = on_workload(box, "run", {"--layout=bad.layout"});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr("bad.layout:2: "));
    }
}

// Each cycle of the pause belongs to one function, whose name `run.source` spells out.
TEST(Layouts, APauseShowsItsPhasesAndFunctions) {
    const Sandbox box;
    ASSERT_EQ(on_workload(box, "waves", {"--pause=2", "--json=p.json"}).status, 0);
    const Json pause = Json(box.read("p.json"))["capture"];
    const Waveform wave(box, pause["waves"].text());
    const std::string saved = box.read("jemsim-out/lost-object-pause-2.gtkw");
    EXPECT_THAT(saved, HasSubstr("+{roots "));
    EXPECT_THAT(saved, testing::Not(HasSubstr("[markername] Btrap")));
    const long long first = pause["first_cycle"].integer();
    const long long last = pause["last_cycle"].integer();
    EXPECT_EQ(wave.at("run.functions", first - 1), 0);
    EXPECT_EQ(wave.at("run.functions", last + 1), 0);
    std::map<std::string, std::string> function_of_bit;
    for (long long time = (first + 1) * CYCLE_PS; time <= last * CYCLE_PS; time += CYCLE_PS) {
        const std::string bits = wave.bits("run.functions", time);
        const std::string source = wave.bits("run.source", time);
        ASSERT_EQ(std::count(bits.begin(), bits.end(), '1'), 1) << time;
        if (bits[0] == '0') { // The top bit is shared.
            ASSERT_EQ(function_of_bit.emplace(bits, source).first->second, source) << time;
        }
    }
    EXPECT_GT(function_of_bit.size(), 3U);
}
