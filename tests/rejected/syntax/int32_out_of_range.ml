(* CHECK: line 4, characters 8-22: *)
(* CHECK: Error: Integer literal exceeds the range of representable integers of type int32 *)
let x = 0xFFFF_FFFFl
let y = 0x1_0000_0000l
