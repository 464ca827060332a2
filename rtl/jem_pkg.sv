// Constants and types of the core. docs/reference/cpu.md is the specification.
package jem_pkg;

  localparam logic [4:0] STACK_SLOTS = 5'd16;

  localparam logic [4:0] REG_LINK = 5'd1;
  localparam logic [4:0] REG_POOL = 5'd26;
  localparam logic [4:0] REG_LOCALS = 5'd27;

  // The other four bits of a handle word are the collector's.
  localparam logic [31:0] HANDLE_ADDRESS = 32'h3FFF_FFFC;
  localparam logic [31:0] ARRAY_LENGTH_OFFSET = 32'd8;
  localparam logic [31:0] ARRAY_DATA_OFFSET = 32'd12;

  localparam logic [11:0] CSR_MSTATUS = 12'h300;
  localparam logic [11:0] CSR_MISA = 12'h301;
  localparam logic [11:0] CSR_MIE = 12'h304;
  localparam logic [11:0] CSR_MTVEC = 12'h305;
  localparam logic [11:0] CSR_MSCRATCH = 12'h340;
  localparam logic [11:0] CSR_MEPC = 12'h341;
  localparam logic [11:0] CSR_MCAUSE = 12'h342;
  localparam logic [11:0] CSR_MTVAL = 12'h343;
  localparam logic [11:0] CSR_MIP = 12'h344;
  localparam logic [11:0] CSR_JSR = 12'h7C0;
  localparam logic [11:0] CSR_JBCR = 12'h7C1;
  localparam logic [11:0] CSR_JTBA = 12'h7C2;
  localparam logic [11:0] CSR_JECR = 12'h7C3;
  localparam logic [11:0] CSR_MCYCLE = 12'hB00;
  localparam logic [11:0] CSR_MINSTRET = 12'hB02;
  localparam logic [11:0] CSR_MCYCLEH = 12'hB80;
  localparam logic [11:0] CSR_MINSTRETH = 12'hB82;
  localparam logic [11:0] CSR_CYCLE = 12'hC00;
  localparam logic [11:0] CSR_TIME = 12'hC01;
  localparam logic [11:0] CSR_INSTRET = 12'hC02;
  localparam logic [11:0] CSR_CYCLEH = 12'hC80;
  localparam logic [11:0] CSR_TIMEH = 12'hC81;
  localparam logic [11:0] CSR_INSTRETH = 12'hC82;
  localparam logic [11:0] CSR_MVENDORID = 12'hF11;
  localparam logic [11:0] CSR_MARCHID = 12'hF12;
  localparam logic [11:0] CSR_MIMPID = 12'hF13;
  localparam logic [11:0] CSR_MHARTID = 12'hF14;
  localparam logic [11:0] CSR_JOSP = 12'hFC0;

  // The low byte of mcause.
  localparam logic [7:0] CAUSE_FETCH_MISALIGNED = 8'd0;
  localparam logic [7:0] CAUSE_ILLEGAL = 8'd2;
  localparam logic [7:0] CAUSE_BREAKPOINT = 8'd3;
  localparam logic [7:0] CAUSE_LOAD_MISALIGNED = 8'd4;
  localparam logic [7:0] CAUSE_STORE_MISALIGNED = 8'd6;
  localparam logic [7:0] CAUSE_ECALL = 8'd11;
  localparam logic [7:0] CAUSE_STACK_FULL = 8'd24;
  localparam logic [7:0] CAUSE_STACK_EMPTY = 8'd25;
  localparam logic [7:0] CAUSE_IRQ_TIMER = 8'd7;
  localparam logic [7:0] CAUSE_IRQ_EXTERNAL = 8'd11;

  // Java trap numbers.
  localparam logic [7:0] TRAP_BARRIER = 8'd0;
  localparam logic [7:0] TRAP_NULL = 8'd1;
  localparam logic [7:0] TRAP_BOUNDS = 8'd2;
  localparam logic [7:0] TRAP_DIVIDE = 8'd3;
  localparam logic [7:0] TRAP_OVERFLOW = 8'd4;
  localparam logic [7:0] TRAP_UNDERFLOW = 8'd5;

  // Numbered as on rvfi_trap_o.
  typedef enum logic [1:0] {
    NO_TRAP,
    JAVA_TRAP,
    EXCEPTION,
    INTERRUPT
  } trap_kind_e;

  // A reason to trap that X can already see.
  typedef enum logic [2:0] {
    FAULT_NONE,
    FAULT_ILLEGAL,  // in Java mode, a bytecode that is not in hardware
    FAULT_ECALL,
    FAULT_EBREAK,
    FAULT_UNDERFLOW,
    FAULT_OVERFLOW,
    FAULT_TARGET  // a misaligned jump
  } fault_e;

  // The first and second stack operands are the deepest two that the instruction pops.
  typedef enum logic [2:0] {
    A_ZERO,
    A_RS1,  // s11 in Java mode
    A_RS2,  // s10 in Java mode
    A_FIRST,
    A_PC,
    A_DOUBLE_ONE  // the high word of 1.0
  } a_source_e;

  typedef enum logic [1:0] {
    B_ZERO,
    B_RS2,
    B_FIRST,
    B_SECOND
  } b_source_e;

  typedef enum logic [3:0] {
    ALU_ADD,
    ALU_SUB,
    ALU_SLL,
    ALU_SRL,
    ALU_SRA,
    ALU_SLT,
    ALU_SLTU,
    ALU_XOR,
    ALU_OR,
    ALU_AND,
    ALU_B,
    ALU_EXTEND_BYTE,
    ALU_EXTEND_HALF,
    ALU_ELEMENT,  // the offset of element b in an array
    ALU_LINK  // the address of the next instruction
  } alu_e;

  typedef enum logic [1:0] {
    FLOW_NEXT,
    FLOW_BRANCH,  // to pc + immediate, if the condition holds
    FLOW_JALR,
    FLOW_RETJ
  } flow_e;

  typedef enum logic [2:0] {
    IF_ALWAYS,
    IF_EQ,
    IF_NE,
    IF_LT,
    IF_GE,
    IF_GT,
    IF_LE
  } condition_e;

  // What M does with the instruction.
  typedef enum logic [3:0] {
    UNIT_ALU,  // writes the result that X computed
    UNIT_MEMORY,
    UNIT_MULTIPLY,
    UNIT_DIVIDE,
    UNIT_CSR,
    UNIT_PAIR,  // pushes the result, and a above it
    UNIT_SHUFFLE,  // dup_x1 to dup2_x2
    UNIT_MRET,
    UNIT_FENCE_I
  } unit_e;

  // What the ALU's result means to a memory access.
  typedef enum logic [1:0] {
    PLACE_ADDRESS,  // its address
    PLACE_FIELD,  // its offset in object a
    PLACE_ELEMENT  // its offset in array a, at index b
  } place_e;

  typedef enum logic [1:0] {
    ACCESS_LOAD,
    ACCESS_STORE,
    ACCESS_STORE_REFERENCE,  // behind the write barrier
    ACCESS_INCREMENT
  } access_e;

  localparam logic [1:0] SIZE_BYTE = 2'd0;
  localparam logic [1:0] SIZE_HALF = 2'd1;
  localparam logic [1:0] SIZE_WORD = 2'd2;
  localparam logic [1:0] SIZE_PAIR = 2'd3;

  // An instruction of either mode, decoded. All zeros is one that does nothing.
  typedef struct packed {
    fault_e     fault;
    // For X.
    a_source_e  a_source;
    b_source_e  b_source;
    logic       use_immediate;  // the ALU takes it in place of b
    alu_e       alu;
    flow_e      flow;
    condition_e condition;
    // For M.
    unit_e      unit;
    place_e     place;
    access_e    access;
    logic [1:0] size;
    logic       is_unsigned;    // for a load or a comparison
    logic [2:0] funct3;         // of a multiply or divide, as RISC-V has it
    logic [4:0] rd;
    logic       writes_stack;
    logic [4:0] pops;
    logic [4:0] pushes;
  } op_t;

endpackage
