// A testbench such as a user might have: it shares nothing with the exported one but the image, and
// gets its probe through `bind`. Its memory and its timer keep a time of their own, and its reset
// is long. A counter at COUNTER goes up by STEP with each read, and a store there sets it.
module own_testbench;

  localparam logic [31:0] COUNTER = 32'h4000_0000, STEP = 32'h0101_0107;

  logic clk_i = 1'b0, rst_ni = 1'b0;
  logic ibus_req_o, dbus_req_o, ibus_ready_i, dbus_ready_i;
  logic [31:0] ibus_addr_o, dbus_addr_o, dbus_wdata_o, dbus_rdata_i;
  logic [3:0] dbus_wstrb_o;
  logic [15:0] dice = 16'hACE1;
  logic [63:0] mtime = '0, mtimecmp = '1;
  logic [31:0] counter = '0;
  logic [31:0] boot_address, ram_bytes;
  bit [31:0] ram[1<<24];
  int exit_countdown = -1;

  jem_core u_core (
      .clk_i,
      .rst_ni,
      .boot_addr_i(boot_address),
      .ibus_req_o,
      .ibus_addr_o,
      .ibus_ready_i,
      .ibus_rdata_i(ram[ibus_addr_o%ram_bytes/4]),
      .dbus_req_o,
      .dbus_addr_o,
      .dbus_wstrb_o,
      .dbus_wdata_o,
      .dbus_ready_i,
      .dbus_rdata_i,
      .irq_timer_i(mtime >= mtimecmp),
      .irq_external_i(1'b0)
  );

  bind jem_core jem_probe u_probe (.*);

  initial begin
    if (!$value$plusargs("boot_address=%d", boot_address) ||
        !$value$plusargs("ram_bytes=%d", ram_bytes)) begin
      $fatal(1, "give +boot_address and +ram_bytes");
    end
    $readmemh("memory.hex", ram);
    #403 rst_ni = 1'b1;
  end

  always #5 clk_i = !clk_i;

  assign ibus_ready_i = ibus_req_o && dice[1:0] != '0;
  assign dbus_ready_i = dbus_req_o && dice[7];

  always_comb begin
    case (dbus_addr_o)
      COUNTER: dbus_rdata_i = counter;
      32'hFFFF_F810: dbus_rdata_i = mtime[31:0];
      32'hFFFF_F814: dbus_rdata_i = mtime[63:32];
      default: dbus_rdata_i = ram[dbus_addr_o%ram_bytes/4];
    endcase
  end

  always @(posedge clk_i) begin
    dice <= {dice[14:0], ^(dice & 16'hB400)};
    mtime <= mtime + 1;
    exit_countdown <= exit_countdown - 1;
    if (exit_countdown == 0) begin
      $finish;
    end
    if (rst_ni && dbus_ready_i && dbus_addr_o == COUNTER) begin
      counter <= dbus_wstrb_o != '0 ? dbus_wdata_o : counter + STEP;
    end else if (rst_ni && dbus_ready_i && dbus_wstrb_o != '0) begin
      case (dbus_addr_o)
        32'hFFFF_F808: exit_countdown <= 20;
        32'hFFFF_F818: mtimecmp[31:0] <= dbus_wdata_o;
        32'hFFFF_F81C: mtimecmp[63:32] <= dbus_wdata_o;
        default: begin
          for (int lane = 0; lane < 4; lane++) begin
            if (dbus_wstrb_o[lane] && dbus_addr_o < 32'hFFFF_F800) begin
              ram[dbus_addr_o%ram_bytes/4][8*lane+:8] <= dbus_wdata_o[8*lane+:8];
            end
          end
        end
      endcase
    end
  end

endmodule
