// The server, spoken to without GDB.
#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "server.h"

using testing::HasSubstr;

namespace {

TEST(Protocol, MalformedPacketsGetAnErrorAndChangeNothing) {
    const Sandbox box;
    Server server(box, {"random-risc"});
    const Client client(server);
    const std::string registers = client.ask("g");
    const std::string memory = client.ask("m0,40");
    for (const std::string &packet : std::vector<std::string>{"m",
                                                              "m0",
                                                              "m0,",
                                                              "mzz,4",
                                                              "m0,4x",
                                                              "m0,ffffffff",
                                                              "m100000000,4",
                                                              "mfffff810,4",
                                                              "M0,4:00",
                                                              "M0,1:0011",
                                                              "M0,1:zz",
                                                              "M0,ffffffff:00",
                                                              "p",
                                                              "p1000",
                                                              "P1=00",
                                                              "P1",
                                                              "P0=01000000",
                                                              "P20=01000000",
                                                              "G00",
                                                              "g0",
                                                              "Z",
                                                              "Z9,0,4",
                                                              "Z2,0,0",
                                                              "Z2,0,ffffffff",
                                                              "z0,0",
                                                              "c0",
                                                              "s,",
                                                              "bcx",
                                                              "Czz",
                                                              "qRcmd,6",
                                                              "qRcmd,zz",
                                                              "kx",
                                                              "qXfer:features:read:other.xml:0,10",
                                                              "qXfer:features:read:target.xml:0",
                                                              std::string("m0,4\0", 5),
                                                              "m" + std::string(100000, '0')}) {
        EXPECT_EQ(client.ask(packet), "E01") << packet.substr(0, 40);
    }
    EXPECT_EQ(client.ask("vUnheardOf"), "");
    EXPECT_EQ(client.ask("qXfer:features:read:target.xml:ffffffff,ffffffff"), "l");
    EXPECT_EQ(client.ask("g"), registers);
    EXPECT_EQ(client.ask("m0,40"), memory);
    EXPECT_EQ(client.ask("D"), "OK");
    EXPECT_EQ(server.wait(), 0) << server.log();
}

TEST(Protocol, DamagedFramesAreRefusedAndRepliesRepeated) {
    const Sandbox box;
    const Server server(box, {"random-risc"});
    const Client client(server);
    client.send_raw("$k#00");
    EXPECT_EQ(client.next_byte(), '-');
    client.send_raw("noise$cut short" + Client::framed("?"));
    EXPECT_EQ(client.next_byte(), '+');
    EXPECT_EQ(client.receive(), "T05");
    client.send_raw("-");
    EXPECT_EQ(client.receive(), "T05");
}

TEST(Protocol, TheRunWaitsForAnotherClientAndAKilledOneNeverPasses) {
    const Sandbox box;
    Server server(box, {"random-risc"});
    std::string pc;
    {
        const Client first(server);
        EXPECT_EQ(first.ask("s"), "T05");
        pc = first.ask("p20");
        first.send_raw("$m0,");
    }
    const Client second(server);
    EXPECT_EQ(second.ask("p20"), pc);
    EXPECT_EQ(second.ask("vKill;1"), "OK");
    EXPECT_EQ(server.wait(), 4);
}

TEST(Protocol, ListensOnLoopbackOnlyAndNamesAPortInUse) {
    const Sandbox box;
    const Server server(box, {"random-risc"});
    std::array<char, 64> listening{};
    snprintf(listening.data(), listening.size(), " 0100007F:%04X 00000000:0000 0A ",
             std::stoi(server.port));
    std::ostringstream sockets;
    sockets << std::ifstream("/proc/net/tcp").rdbuf();
    EXPECT_THAT(sockets.str(), HasSubstr(listening.data()));

    const Outcome second = box.jemsim({"run", "random-risc", "--gdb", server.port});
    EXPECT_EQ(second.status, 2);
    EXPECT_THAT(second.err, HasSubstr("port " + server.port + ": Address already in use"));
}

} // namespace
