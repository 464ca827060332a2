// Runs jem_board as it would on the bench: with nothing but a clock, a terminal and two LEDs.
module board_bench;

  localparam int BIT_NANOSECONDS = 1_000_000_000 / 115_200;
  localparam int PATIENCE_NANOSECONDS = 100_000_000;

  logic clk = 1'b0;
  logic uart, passed_n, failed_n;
  logic [7:0] received;

  jem_board u_board (
      .clk_100mhz_i(clk),
      .button_ni   (1'b1),
      .uart_tx_o   (uart),
      .passed_no   (passed_n),
      .failed_no   (failed_n)
  );

  initial forever #5 clk = !clk;

  initial
    forever begin
      @(negedge uart);
      #(BIT_NANOSECONDS / 2);
      repeat (8) #BIT_NANOSECONDS received = {uart, received[7:1]};
      $write("%c", received);
    end

  initial begin
    #1000 wait (!passed_n || !failed_n);
    if (passed_n) $fatal(1, "the program failed");
    $finish;
  end

  initial #PATIENCE_NANOSECONDS $fatal(1, "the program has not ended");

endmodule
