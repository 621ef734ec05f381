(* CHECK: line 4, characters 8-27: *)
(* CHECK: Error: Integer literal exceeds the range of representable integers of type int *)
let x = -4611686018427387904
let y = 4611686018427387905
