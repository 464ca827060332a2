// A Yosys techmap: ABC knows only assertions, and a cover is reached where its opposite fails.
module \$cover (
    input A,
    input EN
);
  \$assert _TECHMAP_REPLACE_ (
      .A (!A),
      .EN(EN)
  );
endmodule
