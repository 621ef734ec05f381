(* RUN: not check *)
let partial x =
  match x with
  | Some y -> y [@inline]
(* CHECK: lines 3-4, characters 2-25: *)
(* CHECK-NEXT: 3 | ..match x with *)
(* CHECK-NEXT: 4 | | Some y -> y *)

let length = List.lenght
(* CHECK: line 9, characters 13-24: *)
(* CHECK-NEXT: 9 | let length = List.lenght *)
(* CHECK-NEXT: {{^ +\^{11}$}} *)
(* CHECK: Hint: Did you mean length? *)
